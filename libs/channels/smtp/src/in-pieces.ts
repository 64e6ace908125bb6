// nodemailer encodes each part of a message in one go, which for a long one holds up every other send.
import { Readable } from 'node:stream';
import { setImmediate } from 'node:timers/promises';
import type { SendMailOptions } from 'nodemailer';

type Attachment = NonNullable<SendMailOptions['attachments']>[number];

const LONG_CHARACTERS = 128 * 1024;
/** Base64 is cut at multiples of four. */
const PIECE_LENGTH = 32 * 1024;
/** Past this many bytes for a character, quoted-printable is longer than base64. */
const MOSTLY_ASCII = 1.1;

/** Gives its long parts as streams, which serve one send. */
export function inPieces(mail: SendMailOptions): SendMailOptions {
  const { text, html, attachments } = mail;
  return { ...mail, text: textInPieces(text), html: textInPieces(html), attachments: attachments?.map(fileInPieces) };
}

function textInPieces(text: SendMailOptions['text']): SendMailOptions['text'] {
  if (!isLong(text)) return text;
  const bytes = Buffer.from(text);
  const contentTransferEncoding = bytes.length > text.length * MOSTLY_ASCII ? 'base64' : 'quoted-printable';
  const part = { content: streamOf(bytes.length, (start, end) => bytes.subarray(start, end)), contentTransferEncoding };
  return part;
}

function fileInPieces(file: Attachment): Attachment {
  const { content: base64 } = file;
  if (!isLong(base64)) return file;
  const content = streamOf(base64.length, (start, end) => Buffer.from(base64.slice(start, end), 'base64'));
  return { ...file, content, encoding: undefined };
}

function isLong(content: unknown): content is string {
  return typeof content === 'string' && content.length > LONG_CHARACTERS;
}

function streamOf(length: number, pieceAt: (start: number, end: number) => Buffer): Readable {
  async function* pieces(): AsyncGenerator<Buffer> {
    for (let start = 0; start < length; start += PIECE_LENGTH) {
      yield pieceAt(start, start + PIECE_LENGTH);
      await setImmediate();
    }
  }
  return Readable.from(pieces(), { objectMode: false });
}
