import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT, bundleOptions } from './bundle';

const outdir = join(ROOT, 'dist');

rmSync(outdir, { recursive: true, force: true });
// esbuild has already printed what is wrong.
await build(bundleOptions(outdir)).catch(() => process.exit(1));
