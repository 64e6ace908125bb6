import { decoderFor } from './decode';

/** Above the longest row that an export can write. */
export const LONGEST_ROW = 2_000_000;
const BLOCK_BYTES = 64 * 1024;

/** A file's lines, many at a time. Of a line that is too long, only enough is kept to show that it is. */
export async function* linesOf(bytes: AsyncIterable<Uint8Array>, encoding?: string): AsyncGenerator<string[]> {
  let decode;
  let rest = '';
  let afterReturn = false;

  for await (const block of blocksOf(bytes)) {
    decode ??= decoderFor(block, encoding);
    const text = decode(block);
    const [first = '', ...others] = text.slice(afterReturn && text.startsWith('\n') ? 1 : 0).split(/\r\r?\n|[\r\n]/);
    const lines = [rest.length > LONGEST_ROW ? rest : rest + first, ...others];
    afterReturn = text.endsWith('\r');
    rest = lines.pop() ?? '';
    yield lines;
  }
  yield [rest];
}

/** Blocks of one size however the bytes arrive, so that a file is always read the same way. */
async function* blocksOf(bytes: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer> {
  let held = Buffer.alloc(0);
  for await (const chunk of bytes) {
    held = Buffer.concat([held, chunk]);
    while (held.length > BLOCK_BYTES) {
      const end = endOfBlock(held);
      yield held.subarray(0, end);
      held = held.subarray(end);
    }
  }
  yield held;
}

/** After a line break, or failing that between two characters of UTF-8. */
function endOfBlock(bytes: Buffer): number {
  const block = bytes.subarray(0, BLOCK_BYTES);
  const lastBreak = Math.max(block.lastIndexOf('\n'), block.lastIndexOf('\r'));
  if (lastBreak > 0) return lastBreak + 1;

  let end = BLOCK_BYTES;
  while (end > BLOCK_BYTES - 3 && bytes.readUInt8(end) >> 6 === 0b10) end--;
  return end;
}
