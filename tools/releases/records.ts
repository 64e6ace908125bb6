import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../build/bundle';

/** One folder for each release, named after its commit. What is in it never changes. */
export const RECORDS = join(ROOT, 'tools/releases/records');

export function releases(): { commit: string; folder: string }[] {
  const folders = readdirSync(RECORDS, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.map(({ name }) => ({ commit: name, folder: join(RECORDS, name) }));
}

/** The command line of a built checkout's executable. */
export function executableOf(checkout: string): [string, string] {
  return [process.execPath, join(checkout, 'dist/tocsin.js')];
}

export function readJson(file: string): unknown {
  return JSON.parse(readFileSync(file, 'utf8'));
}

export function writeJson(file: string, value: unknown): void {
  writeFileSync(file, `${JSON.stringify(value, null, 1)}\n`);
}
