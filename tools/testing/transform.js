// Jest's transformer for TypeScript. It is the compiler that builds the product, and checks no types.
import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { transformSync, version } from 'esbuild';

/** @type {import('esbuild').TransformOptions} */
const OPTIONS = {
  tsconfigRaw: readFileSync(new URL('../../tsconfig.base.json', import.meta.url), 'utf8'),
  loader: 'ts',
  target: 'node20.19',
  sourcemap: 'inline',
};

export default {
  /** @type {(source: string, sourcefile: string) => { code: string }} */
  process: (source, sourcefile) => transformSync(source, { ...OPTIONS, sourcefile }),

  /** @type {(source: string, file: string, options: { instrument: boolean }) => string} */
  getCacheKey: (source, file, { instrument }) =>
    hash('sha256', JSON.stringify([version, OPTIONS, instrument, file, source])),
};
