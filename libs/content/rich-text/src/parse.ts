import { type Checked, invalid, valid } from '@tocsin/domain';
import { LRUCache } from 'lru-cache';
import type { Document, Source } from './document';
import { Unreadable } from './read/elements';
import { readHtml } from './read/html';
import { readMarkdown } from './read/markdown';
import { toDocument } from './read/to-document';

const READERS = { markdown: readMarkdown, html: readHtml };
const MOST_BODIES_KEPT = 64;
const MOST_BYTES_KEPT = 8 * 1024 * 1024;
/** Roughly, and with what is written from the document. Dense markup takes many times the memory of prose. */
const BYTES = { perCharacter: 6, perNode: 150 };

/** A fan-out asks for one body many times. */
const recent = new LRUCache<string, Checked<Document>>({ max: MOST_BODIES_KEPT, maxSize: MOST_BYTES_KEPT });

/** Reads a body, or says which limit it is beyond. */
export function parse({ body = '', format }: Source): Checked<Document> {
  if (format === 'text' || body === '') return valid(asTyped(body));

  return recent.get(`${format}:${body}`) ?? remember({ body, format }, read(body, format));
}

export function isRemembered({ body = '', format }: Source): boolean {
  return format === 'text' || recent.has(`${format}:${body}`);
}

/** Also for a body that another thread has read. */
export function remember({ body = '', format }: Source, parsed: Checked<Document>): Checked<Document> {
  const key = `${format}:${body}`;
  const bytes = key.length * BYTES.perCharacter + nodesIn(parsed) * BYTES.perNode;
  recent.set(key, parsed, { size: Math.min(bytes, MOST_BYTES_KEPT) });
  return parsed;
}

function nodesIn(tree: unknown): number {
  if (typeof tree !== 'object' || tree === null) return 0;
  return Object.values(tree).reduce<number>((count, branch) => count + nodesIn(branch), 1);
}

/** A body that cannot be read is refused when it is sent in. Should one get past that, it arrives as typed. */
export function documentOf(source: Source): Document {
  return parse(source).value ?? asTyped(source.body ?? '');
}

/** Keeps what is made from a document for as long as the document is kept. */
export function oncePerDocument<T>(
  make: (document: Document) => T,
  made = new WeakMap<Document, T>(),
): (source: Source) => T {
  return (source) => {
    const document = documentOf(source);
    const result = made.get(document) ?? make(document);
    made.set(document, result);
    return result;
  };
}

function asTyped(text: string): Document {
  return text.trim() ? [{ type: 'paragraph', spans: [{ text }] }] : [];
}

function read(body: string, format: keyof typeof READERS): Checked<Document> {
  try {
    return valid(toDocument(READERS[format](body)));
  } catch (error) {
    if (error instanceof Unreadable) return invalid(error.message);
    throw error;
  }
}
