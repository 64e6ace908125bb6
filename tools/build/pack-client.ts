// Writes the client alone as the tarball of `tocsin-client`, for backends that need not install the server.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { build } from 'esbuild';
import manifest from 'tocsin/package.json' with { type: 'json' };
import { ROOT, bundleOptions, commonJsOptions } from './bundle';
import { writeDeclarations } from './declarations';

const ENTRY = { client: 'libs/sdk/public/src/client.ts' };
const MANIFEST = {
  name: 'tocsin-client',
  version: manifest.version,
  description: "A typed client for Tocsin's HTTP API, with no dependencies.",
  license: manifest.license,
  type: 'module',
  sideEffects: false,
  engines: manifest.engines,
  main: './client.cjs',
  exports: { import: './client.js', require: './client.cjs' },
};

const destination = resolve(process.argv[2] ?? '.');
const folder = mkdtempSync(join(tmpdir(), 'tocsin-client-'));
try {
  await build({ ...bundleOptions(folder), entryPoints: ENTRY });
  await build({ ...commonJsOptions(folder), entryPoints: ENTRY });
  await writeDeclarations(folder, ENTRY);
  copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  writeFileSync(join(folder, 'package.json'), JSON.stringify(MANIFEST, null, 2));
  execFileSync('npm', ['pack', '--silent', '--pack-destination', destination], { cwd: folder, stdio: 'inherit' });
} finally {
  rmSync(folder, { recursive: true });
}
