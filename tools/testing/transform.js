// Jest's transformer for TypeScript. It is the compiler that builds the product, and checks no types.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { transformSync, version } from 'esbuild';

const tsconfigRaw = readFileSync(new URL('../../tsconfig.base.json', import.meta.url), 'utf8');

export default {
  /** @type {(source: string, sourcefile: string) => { code: string }} */
  process: (source, sourcefile) =>
    transformSync(source, { sourcefile, tsconfigRaw, loader: 'ts', target: 'node20.19', sourcemap: 'inline' }),

  /** @type {(source: string, file: string, options: { instrument: boolean }) => string} */
  getCacheKey: (source, file, { instrument }) =>
    createHash('sha256').update([version, tsconfigRaw, instrument, file, source].join('\0')).digest('hex'),
};
