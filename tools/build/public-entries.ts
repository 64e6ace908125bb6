import { basename } from 'node:path';
import manifest from 'tocsin/package.json' with { type: 'json' };

const TARGETS = Object.values(manifest.exports).filter((target) => typeof target !== 'string');

/** The source of each entry point in the package's `exports`: `./dist/NAME.js` is built from `libs/sdk/public/src/NAME.ts`. */
export const PUBLIC_ENTRIES = sourcesOf(TARGETS);

/**
 * Those that have a `./dist/NAME.cjs` too. `tocsin` itself has none: `require` gets the ES module, so that it shares its
 * classes with the providers that it imports.
 */
export const COMMON_JS_ENTRIES = sourcesOf(TARGETS.filter((target) => typeof target.require === 'string'));

function sourcesOf(targets: readonly { import: string }[]): Readonly<Record<string, string>> {
  const names = targets.map((target) => basename(target.import, '.js'));
  return Object.fromEntries(names.map((name) => [name, `libs/sdk/public/src/${name}.ts`]));
}
