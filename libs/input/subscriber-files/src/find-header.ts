import { type AddressKind, printable } from '@tocsin/domain';
import { type Columns, columnsOf } from './columns';
import { ENCODING_ADVICE, UNDECODED } from './decode';
import { splitRow } from './split-row';
import { UnreadableFileError } from './unreadable-file-error';

export const LINES_SEARCHED = 50;
const MOST_COLUMNS = 1_000;
const MOST_CHARACTERS_SHOWN = 300;
const DELIMITERS = [',', ';', '\t', '|'];
const IDENTIFYING = ['id', 'email', 'phone'];

export interface Header {
  readonly columns: Columns;
  readonly delimiter: string;
  /** The number of its last line. */
  readonly line: number;
}

/** The header is the row that names the most fields, above the first address. A title may well name one. */
export function findHeader(lines: readonly string[], kinds: readonly AddressKind[]): Header {
  const declared = /^"?sep=(.)/i.exec(lines[0]?.trimStart() ?? '')?.[1];
  let best: Header | undefined;
  let widest: string[] = [];

  for (let index = declared ? 1 : 0; index < Math.min(lines.length, LINES_SEARCHED); index++) {
    if (best && lines[index]?.includes('@')) break;
    for (const delimiter of declared ? [declared] : DELIMITERS) {
      const row = splitRow(lines, index, delimiter);
      if (row.fault) continue;
      const named = row.cells.filter(Boolean);
      if (named.length > MOST_COLUMNS) {
        throw new UnreadableFileError(
          `line ${index + 1} has more than ${MOST_COLUMNS} columns; remove those that are not needed`,
        );
      }
      if (named.length > widest.length) widest = named;

      const columns = columnsOf(row.cells.slice(0, MOST_COLUMNS), kinds);
      const identifies = IDENTIFYING.some((field) => columns.fields.has(field));
      if (identifies && columns.fields.size > (best?.columns.fields.size ?? 0)) {
        best = { columns, delimiter, line: index + row.lineCount };
      }
    }
  }

  if (!best) throw new UnreadableFileError(whyNoHeader(lines, widest));
  if (best.columns.headers.some((header) => header.includes(UNDECODED))) {
    throw new UnreadableFileError(`line ${best.line} is in an encoding that is not known; ${ENCODING_ADVICE}`);
  }
  return best;
}

function whyNoHeader(lines: readonly string[], found: readonly string[]): string {
  if (lines.every((line) => line.trim() === '')) {
    return 'the file is empty; it needs a header, such as id,name,email,phone';
  }
  const shown = printable(found.join(', ').replaceAll(UNDECODED, '?').slice(0, MOST_CHARACTERS_SHOWN));
  return `no column is headed id, email or phone; add or rename one. The headers found are: ${shown || 'none'}`;
}
