import { isUtf8 } from 'node:buffer';
import { type Checked, invalid, valid } from '@tocsin/domain';

const UTF8 = new TextDecoder();

/** Reads UTF-8 or UTF-16, with or without a byte-order mark. A legacy code page is refused rather than guessed. */
export function decodeText(bytes: Buffer): Checked<string> {
  if (isUtf32(bytes)) return invalid('is UTF-32; save it as UTF-8');

  const utf16 = utf16Order(bytes);
  if (utf16) return valid(new TextDecoder(utf16).decode(bytes));
  if (isUtf8(bytes)) return valid(UTF8.decode(bytes));

  const text = UTF8.decode(bytes);
  const line = text.slice(0, text.indexOf('\uFFFD')).split('\n').length;
  return invalid(`line ${line} is not valid UTF-8; save it as UTF-8`);
}

function isUtf32(bytes: Buffer): boolean {
  return bytes.length >= 4 && [0xfffe0000, 0x0000feff].includes(bytes.readUInt32BE());
}

/** Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII in every format read here. */
function utf16Order([first, second]: Buffer): 'utf-16le' | 'utf-16be' | undefined {
  if ((first === 0xff && second === 0xfe) || second === 0) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be';
  return undefined;
}
