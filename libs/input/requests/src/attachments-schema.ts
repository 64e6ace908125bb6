import { type Attachment, type Checked, invalid, valid } from '@tocsin/domain';
import { via } from '@tocsin/validation';
import { z } from 'zod';
import { boundedList } from './bounded-list';
import { LIMITS } from './limits';

/** What could end a header, name a folder, or turn the text around so that `fdp.exe` reads `exe.pdf`. */
const UNSAFE_IN_FILENAME = /["/\\\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/u;
const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+( ?; ?[\w-]+=([\w.+-]+|"[\w .+-]*"))*$/;
const LONGEST_MEDIA_TYPE = 255;

const attachment = z
  .strictObject({
    filename: z
      .string()
      .trim()
      .min(1)
      .refine(
        (name) => Buffer.byteLength(name) <= LIMITS.filenameBytes,
        `must be at most ${LIMITS.filenameBytes} bytes`,
      )
      .refine((name) => !UNSAFE_IN_FILENAME.test(name), 'must not hold a slash, a double quote or a control character')
      .describe(`At most ${LIMITS.filenameBytes} bytes, with no slash or double quote.`),
    contentType: z
      .string()
      .trim()
      .refine(
        (type) => type.length <= LONGEST_MEDIA_TYPE && MEDIA_TYPE.test(type),
        'must be a media type, such as application/pdf',
      )
      .refine((type) => !/^multipart\//i.test(type), 'must be the type of one file, not multipart')
      .default('application/octet-stream'),
    content: z
      .string()
      .transform(via(parseBase64))
      .meta({ minLength: 1, contentEncoding: 'base64', description: 'The file, in base64.' }),
  })
  .meta({ title: 'Attachment' });

/** An empty list is harmless here, and is taken as none. */
export const attachmentsSchema: z.ZodType<Attachment[] | undefined> = z
  .preprocess(
    (list) => (Array.isArray(list) && list.length === 0 ? undefined : list),
    boundedList(attachment, LIMITS.attachments, 'is empty').transform(via(checkTotalSize)).optional(),
  )
  .meta({ minItems: 0, description: `At most ${LIMITS.attachmentBytes / 1024 ** 2} MB together.` });

/** Takes the line breaks that `base64` prints, and missing padding. Providers get it without either. */
function parseBase64(typed: string): Checked<string> {
  const digits = typed.replace(/[\r\n]/g, '');
  if (digits === '') return invalid('must not be empty');

  // Node skips whatever is not base64, so the way to tell is to encode it again.
  const canonical = Buffer.from(digits, 'base64').toString('base64');
  const padded = digits.padEnd(Math.ceil(digits.length / 4) * 4, '=');
  return canonical === padded ? valid(canonical) : invalid('must be base64, with no "data:" before it');
}

function checkTotalSize(attachments: Attachment[]): Checked<Attachment[]> {
  const bytes = attachments.reduce((sum, { content }) => sum + Buffer.byteLength(content, 'base64'), 0);
  const limit = LIMITS.attachmentBytes;
  return bytes <= limit ? valid(attachments) : invalid(`must be at most ${limit / 1024 ** 2} MB together`);
}
