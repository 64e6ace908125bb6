/** Measures text in the unit that a provider counts. More text must never measure less. */
export type Unit = (text: string) => number;

export const codeUnits: Unit = (text) => text.length;

/** Bytes inside a JSON string, where a quote or a line break takes two. */
export const jsonBytes: Unit = (text) => Buffer.byteLength(JSON.stringify(text)) - '""'.length;

export interface Fitted {
  readonly text: string;
  readonly truncated: boolean;
}

export const ELLIPSIS = '…';

/** Shortens text to `limit`, between whole characters as a reader sees them, and marks the cut. */
export function fit(text: string, limit: number, sizeOf: Unit = codeUnits, mark: string = ELLIPSIS): Fitted {
  if (sizeOf(text) <= limit) return { text, truncated: false };

  const room = limit - sizeOf(mark);
  if (room < 0) return { text: '', truncated: true };

  const startOf = (length: number): string => text.slice(0, characterStart(text, length));
  // No unit counts less than half a code unit.
  const length = largest(Math.min(text.length, 2 * room + 1), (candidate) => sizeOf(startOf(candidate)) <= room);
  return { text: startOf(length ?? 0) + mark, truncated: true };
}

let segmenter: Intl.Segmenter | undefined;

/** Where the character at `index` starts. */
export function characterStart(text: string, index: number): number {
  // The segmenter loads its tables when it is made, so that waits for the first cut.
  segmenter ??= new Intl.Segmenter();
  // It slows down with the length of what it is given, and needs only the code point after the cut.
  return segmenter.segment(text.slice(0, index + 2)).containing(index)?.index ?? index;
}

/** The largest whole number up to `most` that fits, if smaller ones fit too. */
export function largest(most: number, fits: (candidate: number) => boolean): number | undefined {
  let best: number | undefined;
  for (let low = 0, high = Math.floor(most); low <= high;) {
    const middle = Math.floor((low + high) / 2);
    if (fits(middle)) [best, low] = [middle, middle + 1];
    else high = middle - 1;
  }
  return best;
}
