import { type Span, type Spans, textOf } from '../document';
import { ELLIPSIS, characterStart, largest } from '../fit';
import { spellsOut } from '../links';
import type { Passage } from './passages';

export interface Cut {
  readonly passages: readonly Passage[];
  readonly truncated: boolean;
}

/**
 * As much of the start as fits once it is written. The text is cut before any markup exists, so no tag can be left
 * open and no escape split. `sizeOf` must count at least one for each code unit of text.
 */
export function cut(
  passages: readonly Passage[],
  limit: number,
  sizeOf: (passages: readonly Passage[]) => number,
): Cut {
  const length = passages.reduce((sum, { spans }) => sum + lengthOf(spans), 0);
  if (length === 0 || (length <= limit && sizeOf(passages) <= limit)) return { passages, truncated: false };

  const kept = largest(Math.min(length - 1, limit), (candidate) => sizeOf(startOf(passages, candidate)) <= limit);
  return { passages: kept === undefined ? [] : startOf(passages, kept), truncated: true };
}

function lengthOf(spans: Spans): number {
  return spans.reduce((sum, { text }) => sum + text.length, 0);
}

function startOf(passages: readonly Passage[], length: number): Passage[] {
  const kept: Passage[] = [];
  let room = length;
  for (const passage of passages) {
    const size = lengthOf(passage.spans);
    if (size >= room) {
      return [...kept, { ...passage, spans: [...startOfSpans(passage.spans, room), { text: ELLIPSIS }] }];
    }
    kept.push(passage);
    room -= size;
  }
  return kept;
}

function startOfSpans(spans: Spans, length: number): Span[] {
  // No span is empty, so those further on cannot matter.
  let room = characterStart(textOf(spans.slice(0, length + 1)), length);

  const kept: Span[] = [];
  for (const span of spans) {
    // Part of an address would look like another address.
    if (room <= 0 || (span.text.length > room && span.href && spellsOut(span.text, span.href))) break;
    kept.push({ ...span, text: span.text.slice(0, room) });
    room -= span.text.length;
  }
  return kept;
}
