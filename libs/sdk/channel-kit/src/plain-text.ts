import type { Message } from '@tocsin/domain';
import { ACKNOWLEDGE, type Fitted, UNSUBSCRIBE, type Unit, codeUnits, fit, toPlainText } from '@tocsin/rich-text';
import { type Wording, asShown } from './as-shown';

type Links = Pick<Message, 'url' | 'ackUrl' | 'unsubscribeUrl'>;

/** The title, the body without its markup, and the links. */
export function plainText(message: Wording & Links, separator: string): string {
  const shown = asShown(message);
  const { title, url, unsubscribeUrl } = shown;
  return [title, toPlainText(shown), url, ackLine(shown), unsubscribeUrl && `${UNSUBSCRIBE}: ${unsubscribeUrl}`]
    .filter((part) => part?.trim())
    .join(separator);
}

/** Empty when there is nothing to acknowledge. */
export function ackLine({ ackUrl }: Links): string {
  return ackUrl ? `${ACKNOWLEDGE}: ${ackUrl}` : '';
}

/** Text with a last line that stays whole, however much of the text must give way. */
export function fitAbove(
  lastLine: string,
  text: string,
  limit: number,
  sizeOf: Unit = codeUnits,
  mark?: string,
): Fitted {
  const tail = text && lastLine ? `\n${lastLine}` : lastLine;
  const fitted = fit(text, limit - sizeOf(tail), sizeOf, mark);
  return { ...fitted, text: fitted.text + tail };
}
