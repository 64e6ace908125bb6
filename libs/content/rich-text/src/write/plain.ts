import type { Document, Source } from '../document';
import { withAddress } from '../links';
import { oncePerDocument } from '../parse';
import { type Dialect, write } from './dialect';
import { marked, quoted } from './markers';
import { flatten } from './passages';

const unchanged = (text: string): string => text;

const PLAIN: Dialect = {
  text: unchanged,
  code: unchanged,
  bold: unchanged,
  italic: unchanged,
  // Struck text means the opposite of what it says, so it needs some sign.
  strike: marked('~'),
  preformatted: unchanged,
  link: ({ text, href }) => withAddress(text, href),
  quote: quoted,
};

const plainTexts = new WeakMap<Document, string>();
const written = oncePerDocument((document) => write(flatten(document), PLAIN), plainTexts);

/** The body without markup. Each link's address follows its text. */
export function toPlainText(source: Source): string {
  return source.format === 'text' ? (source.body ?? '') : written(source);
}

/** For what `toPlainText` has given on another thread. */
export function rememberPlainText(document: Document, text: string): void {
  plainTexts.set(document, text);
}

const SPOKEN: Dialect = { ...PLAIN, strike: () => '', link: ({ inner }) => inner, quote: unchanged };
const spoken = oncePerDocument((document) => write(flatten(document), SPOKEN));
const ADDRESS = /\b(?:(?:https?|ftp):\/\/|www\.)\S+/gi;
/** A list's marker or a rule, and the signs that people type as markup even in plain text. */
const MARKUP = /^ *[-•>#]+(?= |$)|[*`_]+/g;

/** The body as sentences to read aloud: no markup, no addresses and no struck text. */
export function toSpokenText(source: Source): string {
  const text = source.format === 'text' ? (source.body ?? '') : spoken(source);
  return text
    .split('\n')
    .map((line) => line.replace(ADDRESS, '').replace(MARKUP, ' ').replaceAll(' | ', ', '))
    .map((line) => line.replace(/[\s\p{Cc}]+/gu, ' ').trim())
    .filter((line) => /[\p{L}\p{N}]/u.test(line))
    .map((line) => (/[.!?:;,。]$/.test(line) ? line : `${line}.`))
    .join(' ');
}
