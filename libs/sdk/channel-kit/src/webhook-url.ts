// For a service whose URL is its only credential.
import { unescape } from 'node:querystring';
import { httpUrl } from '@tocsin/validation';
import type { z } from 'zod';

/** Shorter parts of a URL are words such as "hooks", not tokens. */
const SHORTEST_TOKEN = 8;

export function webhookUrlOption(): z.ZodType<URL> {
  return httpUrl().refine(({ username, password }) => username + password === '', 'must not hold a user or a password');
}

/** Whoever has the URL can post to it, so anything after its host may be a credential. */
export function secretsInUrl({ pathname, search, searchParams }: URL): string[] {
  const parts = [pathname + search, ...pathname.split('/')].filter((part) => part.length >= SHORTEST_TOKEN);
  return [...parts.map((part) => unescape(part)), ...searchParams.values()];
}
