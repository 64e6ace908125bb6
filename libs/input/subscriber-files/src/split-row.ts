// A streaming CSV parser cannot go back, so an unclosed quote takes every later row with it. Here a row is tried from
// a given line, and the caller can give up on that line and try the next.
import { LONGEST_ROW } from './lines';

const MOST_LINES = 1_000;

export type Split =
  | { readonly cells: string[]; readonly lineCount: number; readonly fault?: never }
  /** `unfinished` is `quote`, unless further lines close it. */
  | { readonly fault: 'length' | 'quote' | 'unfinished' };

/** The trimmed cells of the row that starts at `lines[start]`. A quote inside a bare cell is text. */
export function splitRow(lines: readonly string[], start: number, delimiter: string, width = Infinity): Split {
  let text = lines[start] ?? '';
  if (text.length > LONGEST_ROW) return { fault: 'length' };
  if (!text.includes('"')) return { cells: text.split(delimiter).map((cell) => cell.trim()), lineCount: 1 };

  const cells: string[] = [];
  let lineCount = 1;
  let length = text.length;
  for (let at = 0; at <= text.length;) {
    let end = endOfCell(text, at, delimiter);
    let cell = text.slice(at, end).trim();

    if (cell.startsWith('"')) {
      cell = '';
      at = text.indexOf('"', at) + 1;
      let close;
      while ((close = closingQuote(text, at)) < 0) {
        if (lineCount >= MOST_LINES || length > LONGEST_ROW || cells.length >= width) return { fault: 'quote' };
        const next = lines[start + lineCount++];
        if (next === undefined) return { fault: 'unfinished' };
        cell += `${text.slice(at)}\n`;
        length += next.length;
        text = next;
        at = 0;
      }
      end = endOfCell(text, close, delimiter);
      if (text.slice(close + 1, end).trim() !== '') return { fault: 'quote' };
      cell = (cell + text.slice(at, close)).replaceAll('""', '"').trim();
    }
    cells.push(cell);
    at = end + 1;
  }
  return { cells, lineCount };
}

function endOfCell(text: string, from: number, delimiter: string): number {
  const end = text.indexOf(delimiter, from);
  return end < 0 ? text.length : end;
}

function closingQuote(text: string, from: number): number {
  let at = text.indexOf('"', from);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}
