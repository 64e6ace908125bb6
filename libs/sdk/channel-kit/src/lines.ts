import { type Source, toPlainText } from '@tocsin/rich-text';

/** What stands in for a missing title. */
export function firstLine(content: Source): string {
  return oneLine(toPlainText(content).trim().split('\n', 1)[0] ?? '');
}

/** A line break in a header would start another header. */
export function oneLine(text = ''): string {
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').trim();
}
