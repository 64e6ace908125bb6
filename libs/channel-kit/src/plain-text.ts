import type { Content } from '@tocsin/domain';

/** The title, the body and the link, as typed. */
export function plainText({ title, body, url }: Pick<Content, 'title' | 'body' | 'url'>, separator: string): string {
  return [title, body, url].filter((part) => part?.trim()).join(separator);
}
