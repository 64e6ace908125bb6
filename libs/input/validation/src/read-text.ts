import { readFileSync } from 'node:fs';
import { type Checked, codeOf, invalid, valid } from '@tocsin/domain';
import { decodeText } from './decode-text';

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file',
  EISDIR: 'it is a folder, not a file',
  EACCES: 'permission to read it is denied',
};

/** A text file however it was saved, with `\n` for every line break. No problem repeats the path. */
export function readText(file: string): Checked<string> {
  try {
    const text = decodeText(readFileSync(file));
    return text.ok ? valid(text.value.replace(/\r+\n|\r/g, '\n')) : text;
  } catch (error) {
    const code = codeOf(error) ?? 'an unknown error';
    return invalid(CAUSES[code] ?? `it cannot be read (${code})`);
  }
}
