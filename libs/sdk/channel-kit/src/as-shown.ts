import type { Content } from '@tocsin/domain';
import { fit } from '@tocsin/rich-text';
import { firstLine } from './lines';

/** How much of the body makes a title. */
const BORROWED_TITLE_LIMIT = 78;
const SAYS_RESOLVED = /^[\s[(]*resolved\b/i;

export type Wording = Pick<Content, 'title' | 'body' | 'format' | 'resolved'>;

/** A message as a person should see it. One that is resolved says so first, and is no longer urgent. */
export function asShown<T extends Wording>(message: T): T {
  return message.resolved ? { ...message, ...resolvedWording(message), severity: 'info' } : message;
}

function resolvedWording({ title, body = '', format }: Wording): Partial<Wording> {
  if (title?.trim()) return { title: marked(title) };
  if (format === 'text') return { body: marked(body) };
  // A word in front of markup could change what the markup means.
  return { title: marked(fit(firstLine({ body, format }), BORROWED_TITLE_LIMIT).text) };
}

function marked(text: string): string {
  return SAYS_RESOLVED.test(text) ? text : `Resolved: ${text.trimStart()}`;
}
