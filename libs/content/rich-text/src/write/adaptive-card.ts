import type { Severity } from '@tocsin/domain';
import type { Span } from '../document';
import type { Unit } from '../fit';
import { type LinkedContent, actionsOf } from './actions';
import { cut } from './cut';
import { type Passage, passagesOf } from './passages';

const CONTAINER_STYLES: Readonly<Record<Severity, string>> = {
  info: 'accent',
  warning: 'warning',
  critical: 'attention',
};
/** A card fills in `{{DATE(…)}}` and `{{TIME(…)}}`, unless the braces are in different runs. */
const INSIDE_FUNCTION = /(?<=\{)(?=\{(?:DATE|TIME)\()/;

/** The whole message as a card whose JSON is within `limit`. Text runs, unlike text blocks, are never read as Markdown. */
export function toAdaptiveCard(
  content: LinkedContent,
  limit: number,
  sizeOf: Unit,
): { card: object; truncated: boolean } {
  const size = (candidate: readonly Passage[]): number => sizeOf(JSON.stringify(toCard(content, candidate)));
  const { passages, truncated } = cut(passagesOf(content), limit, size);
  return { card: toCard(content, passages), truncated };
}

function toCard(content: LinkedContent, passages: readonly Passage[]): object {
  const { title, severity, resolved } = content;
  const heading = title?.trim()
    ? [{ type: 'RichTextBlock', inlines: toRuns({ text: title, bold: true }, { size: 'medium' }) }]
    : [];
  const actions = actionsOf(content).map(({ label, href }) => ({ type: 'Action.OpenUrl', title: label, url: href }));
  return {
    type: 'AdaptiveCard',
    $schema: 'http://adaptivecards.io/schemas/adaptive-card.json',
    version: '1.4',
    msteams: { width: 'Full' },
    body: [
      {
        type: 'Container',
        style: resolved ? 'good' : CONTAINER_STYLES[severity],
        bleed: true,
        items: [...heading, ...passages.map(toBlock)],
      },
    ],
    actions: actions.length > 0 ? actions : undefined,
  };
}

function toBlock({ spans, preformatted, quoted, tight }: Passage): object {
  return {
    type: 'RichTextBlock',
    spacing: tight ? 'none' : undefined,
    inlines: spans.flatMap((span) => toRuns(preformatted ? { ...span, code: true } : span, { isSubtle: quoted })),
  };
}

function toRuns({ text, bold, italic, strike, code, href }: Span, look: object): object[] {
  return text.split(INSIDE_FUNCTION).map((part) => ({
    type: 'TextRun',
    text: part,
    weight: bold ? 'bolder' : undefined,
    italic,
    strikethrough: strike,
    fontType: code ? 'monospace' : undefined,
    selectAction: href && { type: 'Action.OpenUrl', url: href },
    ...look,
  }));
}
