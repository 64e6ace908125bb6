// Lets one thread do the costly work on a body for another.
import type { Checked } from '@tocsin/domain';
import type { Document, Source } from './document';
import { parse, remember } from './parse';
import { rememberHtml, toHtml } from './write/html';
import { rememberPlainText, toPlainText } from './write/plain';

export interface Prepared {
  readonly parsed: Checked<Document>;
  readonly plainText: string;
  readonly html?: string;
}

export function prepare(source: Source, withHtml: boolean): Prepared {
  return { parsed: parse(source), plainText: toPlainText(source), html: withHtml ? toHtml(source) : undefined };
}

export function rememberPrepared(source: Source, { parsed, plainText, html }: Prepared): void {
  remember(source, parsed);
  if (!parsed.ok) return;
  rememberPlainText(parsed.value, plainText);
  if (html !== undefined) rememberHtml(parsed.value, html);
}
