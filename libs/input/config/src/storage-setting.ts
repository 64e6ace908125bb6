import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { type Checked, invalid, valid } from '@tocsin/domain';
import { unwrap } from '@tocsin/validation';

export const DEFAULT_STORAGE = './data/tocsin.db';

export function isPostgres(storage: string): boolean {
  return /^postgres(ql)?:\/\//.test(storage);
}

/** Gives a PostgreSQL URL as it is, or the absolute path of a SQLite file. */
export function parseStorage(typed: string, folder: string): Checked<string> {
  const text = unwrap(typed);
  if (isPostgres(text)) return parseServerUrl(text, ['postgres', 'postgresql']);
  if (/^\w+:\/\/|^:memory:$|[/\\]$/.test(text)) {
    return invalid(`must be the path of a SQLite file, such as ${DEFAULT_STORAGE}, or a postgres:// URL`);
  }
  return valid(resolve(folder, text.replace(/^~(?=\/)/, homedir)));
}

export function parseServerUrl(typed: string, schemes: readonly string[]): Checked<string> {
  const text = unwrap(typed);
  if (!schemes.some((scheme) => text.startsWith(`${scheme}://`))) {
    return invalid(`must be a URL that starts with ${schemes.map((scheme) => `${scheme}://`).join(' or ')}`);
  }
  // PostgreSQL's URLs may have a user and no host, for a Unix socket.
  const url = URL.parse(text.replace('@/', '@localhost/'));
  // A password with one of these signs would end the login early, and its rest would be taken for a host, and logged.
  const isCutShort = !url || url.hash !== '' || url.pathname.includes('@') || /^\?[^=]*@/.test(url.search);
  return isCutShort || /%(?![\da-f]{2})/i.test(text)
    ? invalid('is not a valid URL; in a password, write %, /, ? and # as %25, %2F, %3F and %23')
    : valid(text);
}

/** Where the installation keeps its files: beside a SQLite database, else where that would be by default. */
export function dataFolder(storage: string, configFolder: string): string {
  return isPostgres(storage) ? join(configFolder, dirname(DEFAULT_STORAGE)) : dirname(storage);
}

/** Without a login or parameters, which may be secret. */
export function displayUrl(url: string): string {
  return url.replace(/\?.*/, '').replace(/\/\/.*@/, '//');
}
