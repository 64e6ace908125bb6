import type { Address, Message } from '@tocsin/domain';
import { fit } from './fit';
import { plainText } from './plain-text';

/** A header line holds 998 characters, and a subject without spaces cannot be folded. */
const SUBJECT_LIMIT = 980;
/** How much of the body stands in for a missing title. */
const PREVIEW_LIMIT = 78;

export interface Email {
  readonly subject: string;
  readonly text: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly truncated: boolean;
}

/** What every email provider sends. */
export function composeEmail(message: Message, from: Address): Email {
  const title = fit(oneLine(message.title ?? ''), SUBJECT_LIMIT);
  const firstLine = message.body?.trim().split('\n', 1)[0] ?? '';
  return {
    subject: title.text || fit(oneLine(firstLine), PREVIEW_LIMIT).text,
    text: plainText(message, '\n\n'),
    headers: {
      // The same on a resend, so that a mailbox can drop the second copy.
      'Message-ID': `<${message.deliveryId}${from.value.slice(from.value.lastIndexOf('@'))}>`,
      // Keeps out-of-office replies away.
      'Auto-Submitted': 'auto-generated',
    },
    truncated: title.truncated,
  };
}

/** A line break in a header would start another header. */
function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}
