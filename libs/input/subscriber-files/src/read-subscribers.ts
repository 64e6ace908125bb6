import { type Member, formatProblem } from '@tocsin/domain';
import { LIMITS, type AddressContext, kindsIn } from '@tocsin/requests';
import { LINES_SEARCHED, findHeader } from './find-header';
import { linesOf } from './lines';
import { type ReadRow, rowReader } from './read-row';

const BATCH_ROWS = 1_000;
/** Long rows end a batch early. */
const BATCH_CHARACTERS = 4_000_000;

export interface Rejection {
  /** The line of the file on which the row starts, from 1. */
  readonly line: number;
  readonly message: string;
}

export interface Batch {
  readonly members: Member[];
  readonly rejected: Rejection[];
}

/** Throws `UnreadableFileError` for a fault of the whole file, always before the first batch. */
export async function* readSubscribers(
  bytes: AsyncIterable<Uint8Array>,
  context: AddressContext & { readonly encoding?: string },
): AsyncIterable<Batch> {
  let batch: Batch = { members: [], rejected: [] };
  let characters = 0;
  let readRow: ReadRow | undefined;
  let lines: string[] = [];
  let linesBefore = 0;

  for await (const block of withEnd(linesOf(bytes, context.encoding))) {
    lines = lines.concat(block ?? []);
    let index = 0;
    if (!readRow) {
      if (block && lines.length <= LINES_SEARCHED) continue;
      const header = findHeader(lines, kindsIn(context));
      readRow = rowReader(header, context);
      index = header.line;
    }

    while (index < lines.length) {
      const row = readRow(lines, index, !block);
      if (!row) break;
      if (row.member?.ok) batch.members.push(row.member.value);
      else if (row.member) {
        const message = row.member.problems.slice(0, LIMITS.problemsShown).map(formatProblem).join('; ');
        batch.rejected.push({ line: linesBefore + index + 1, message });
      }
      for (const end = index + row.lineCount; index < end; index++) characters += lines[index]?.length ?? 0;

      if (sizeOf(batch) >= BATCH_ROWS || characters >= BATCH_CHARACTERS) {
        yield batch;
        batch = { members: [], rejected: [] };
        characters = 0;
      }
    }
    lines = lines.slice(index);
    linesBefore += index;
  }
  if (sizeOf(batch) > 0) yield batch;
}

function sizeOf({ members, rejected }: Batch): number {
  return members.length + rejected.length;
}

async function* withEnd<T>(items: AsyncIterable<T>): AsyncGenerator<T | undefined> {
  yield* items;
  yield undefined;
}
