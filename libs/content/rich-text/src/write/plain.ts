import type { Source } from '../document';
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

const written = oncePerDocument((document) => write(flatten(document), PLAIN));

/** The body without markup. Each link's address follows its text. */
export function toPlainText(source: Source): string {
  return source.format === 'text' ? (source.body ?? '') : written(source);
}
