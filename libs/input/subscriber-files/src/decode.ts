import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { UnreadableFileError } from './unreadable-file-error';
import { isPlausibleWindows1252 } from './windows-1252';

/** Stands for bytes that could not be decoded, so that only their row is rejected. No text holds one. */
export const UNDECODED = '\0';
export const ENCODING_ADVICE =
  'save the file as "CSV UTF-8", or name its code page with the encoding option, such as windows-1250';

/** Turns the next block of a file into text. */
type Decode = (block: Buffer) => string;

const SAVE_AS_CSV = 'open it and save it as "CSV UTF-8"';
const REFUSED_BY_FIRST_BYTES = {
  '504b0304': `an .xlsx or .ods workbook or a zip archive, not CSV; ${SAVE_AS_CSV}`,
  d0cf11e0: `an .xls workbook, not CSV; ${SAVE_AS_CSV}`,
  '1f8b': 'compressed with gzip; unpack it first',
  fffe0000: `UTF-32; ${SAVE_AS_CSV}`,
  '0000feff': `UTF-32; ${SAVE_AS_CSV}`,
};

/** Windows knows these by number alone. */
const CODE_PAGES: Readonly<Record<string, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

/** What the file's first bytes say outranks `encoding`. */
export function decoderFor(head: Buffer, encoding: string | undefined): Decode {
  const start = head.toString('hex', 0, 4);
  for (const [bytes, what] of Object.entries(REFUSED_BY_FIRST_BYTES)) {
    if (start.startsWith(bytes)) throw new UnreadableFileError(`the file is ${what}`);
  }
  if (start.startsWith('fffe')) return named('utf-16le');
  if (start.startsWith('feff')) return named('utf-16be');
  if (head[1] === 0) return named('utf-16le');
  if (head[0] === 0) return named('utf-16be');
  if (!encoding || start.startsWith('efbbbf')) return utf8OrWestern();
  return named(encoding);
}

function named(encoding: string): Decode {
  const number = /^(?:cp|windows)?[-_ ]?(\d+)$/i.exec(encoding.trim())?.[1];
  try {
    const decoder = new TextDecoder(number ? (CODE_PAGES[number] ?? `windows-${number}`) : encoding);
    // Outside a stream, some versions of Node read Windows-1252 as Latin-1 and lose its quotes and its euro sign.
    return (block) => decoder.decode(block, { stream: true }).replaceAll('\uFFFD', UNDECODED);
  } catch {
    const examples = 'utf-8, windows-1250, windows-1251 or shift_jis';
    throw new UnreadableFileError(
      `the encoding ${JSON.stringify(encoding)} is not known; name one such as ${examples}`,
    );
  }
}

/** Line by line, since files get joined. Once a block does not look western, no more lines are guessed at. */
function utf8OrWestern(): Decode {
  const western = named('windows-1252');
  let isWestern = true;

  return (block) => {
    if (isUtf8(block)) return block.toString();
    const lines = block
      .toString('latin1')
      .split(/(?<=[\r\n])/)
      .map((line) => Buffer.from(line, 'latin1'));
    isWestern &&= lines.every((line) => isUtf8(line) || isPlausibleWindows1252(western(line)));
    const guess: Decode = isWestern ? western : (line) => line.toString().replaceAll('\uFFFD', UNDECODED);
    return lines.map((line) => (isUtf8(line) ? line.toString() : guess(line))).join('');
  };
}
