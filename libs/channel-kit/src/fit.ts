/** Measures text in the unit that a provider counts. The size of two pieces must be the sum of their sizes. */
export type Unit = (text: string) => number;

export const codeUnits: Unit = (text) => text.length;

export interface Fitted {
  readonly text: string;
  readonly truncated: boolean;
}

const ELLIPSIS = '…';

/** Shortens text to `limit`, between whole characters as a reader sees them, and marks the cut. */
export function fit(text: string, limit: number, sizeOf: Unit = codeUnits, mark: string = ELLIPSIS): Fitted {
  if (sizeOf(text) <= limit) return { text, truncated: false };

  let room = limit - sizeOf(mark);
  if (room < 0) return { text: '', truncated: true };

  let end = 0;
  // No unit counts less than half a code unit, and the segmenter slows down with the length of what it is given.
  for (const { segment } of new Intl.Segmenter().segment(text.slice(0, 2 * limit + 2))) {
    room -= sizeOf(segment);
    if (room < 0) break;
    end += segment.length;
  }
  return { text: text.slice(0, end) + mark, truncated: true };
}
