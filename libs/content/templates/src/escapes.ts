// How a value is written in each kind of place. `before` is the template's text on the same line.
import { escapeMarkdown } from '@tocsin/rich-text';

/** What puts a line inside a quote, a list or an indented block. */
const MARGIN = /^(?:[ \t>]|[-+*][ \t]|\d+[.)][ \t])*/;
const ZERO_WIDTH_SPACE = '\u200B';

export function inText(value: string, before: string): string {
  // A backslash of the template's would cancel the value's first escape. Inside code, none would hide a backtick.
  const isAfterEscape = before.endsWith('\\') && /(?<!\\)(\\\\)*\\$/.test(before);
  return (isAfterEscape ? '\\' : '') + escapeMarkdown(value).replaceAll('\\`', '&#96;');
}

/** In an address that is written out, where Markdown reads no escapes. */
export function inUrl(value: string): string {
  return value.replace(/[^\w./?=&#%:+@,-]|(?<![a-z\d])_|_(?![a-z\d])/giu, (sign) =>
    Buffer.from(sign).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

export function inSpan(value: string, before: string, isInTable: boolean): string {
  const startsLine = MARGIN.exec(before)?.[0] === before;
  const text = value.replace(/\r\n?|\n/g, ' ');
  return (startsLine ? ZERO_WIDTH_SPACE : '') + (isInTable ? text.replaceAll('|', '\\|') : text);
}

/** Each line stays inside whatever holds the block, and none can pass for its closing fence. */
export function inBlock(value: string, before: string): string {
  const margin = MARGIN.exec(before)?.[0].replace(/[^\t>]/g, ' ') ?? '';
  return value
    .split(/\r\n?|\n/)
    .map((line) => (/^[ \t]*[`~]+[ \t]*$/.test(line) ? ZERO_WIDTH_SPACE + line : line))
    .join(`\n${margin}`);
}
