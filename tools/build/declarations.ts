import { join, relative } from 'node:path';
import { type Plugin, rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { ROOT } from './bundle';
import { PUBLIC_ENTRIES } from './public-entries';

/** The dts plugin keeps what any of our modules adds to Node's own types, and users would inherit that. */
const onlyWhatIsUsed: Plugin = {
  name: 'only-what-is-used',
  options: (options) => ({ ...options, treeshake: { moduleSideEffects: false } }),
};

/** Writes the types of the public entry points. Bundled, they hold no path alias, which would be `any` elsewhere. */
export async function writeDeclarations(outdir: string, entries = PUBLIC_ENTRIES): Promise<void> {
  const bundle = await rollup({
    input: Object.fromEntries(Object.entries(entries).map(([name, source]) => [name, join(ROOT, source)])),
    external: (id) => /^(?!@tocsin\/|\w:)[@\w]/.test(id),
    // Checking takes most of the time, and is the job of `npm run typecheck`.
    plugins: [
      dts({ tsconfig: join(ROOT, 'tsconfig.base.json'), compilerOptions: { noCheck: true, types: ['node'] } }),
      onlyWhatIsUsed,
    ],
  });
  for (const extension of ['d.ts', 'd.cts']) {
    await bundle.write({
      dir: outdir,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `types-[hash].${extension}`,
      // The client also runs in a browser, whose project has no types for Node.
      banner: ({ moduleIds }) => (moduleIds.every(isOfClient) ? '' : '/// <reference types="node" />'),
    });
  }
  await bundle.close();
}

function isOfClient(file: string): boolean {
  return /^libs.sdk.(client.|public.src.client\.ts$)/.test(relative(ROOT, file));
}
