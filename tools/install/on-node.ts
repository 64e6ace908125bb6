// npm run on-node -- 24 COMMAND…
// Runs a command with another Node and npm first on the PATH. Both come from npm packages, and are kept in
// node_modules/.cache. With "all" for the version, it runs once on each, and stops at the first failure.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../build/bundle';

/** Each Node that Tocsin supports, with the newest npm that it can run. */
const TOOLCHAINS: Readonly<Record<string, { node: string; npm: string }>> = {
  20: { node: '20.20.2', npm: '11.19.1' },
  22: { node: '22.24.0', npm: '12.2.3' },
  24: { node: '24.24.0', npm: '12.2.3' },
  26: { node: '26.15.1', npm: '12.2.3' },
};

/** The package `node` only fetches this one, in an install script. */
const SYSTEM = `${process.platform}-${process.arch}`;
const NODE_PACKAGE = SYSTEM === 'darwin-arm64' ? `node-bin-${SYSTEM}` : `node-${SYSTEM}`;

/** Gives the folder that has `node`, `npm` and `npx`. */
function install(node: string, npm: string): string {
  const folder = join(ROOT, 'node_modules/.cache', `node-${node}-npm-${npm}`);
  const programs = join(folder, 'node_modules/.bin');
  if (!existsSync(join(programs, 'node'))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies: { [NODE_PACKAGE]: node, npm } }));
    const flags = ['--ignore-scripts', '--prefer-offline', '--engine-strict=false', '--loglevel=error'];
    execFileSync('npm', ['install', ...flags], { cwd: folder, stdio: 'inherit' });
  }
  return programs;
}

const [version = '', program, ...args] = process.argv.slice(2);
const chosen = Object.entries(TOOLCHAINS).filter(([major]) => version === 'all' || version === major);
if (chosen.length === 0 || program === undefined) {
  console.error(`Usage: npm run on-node -- ${Object.keys(TOOLCHAINS).join('|')}|all COMMAND…`);
  process.exit(1);
}

for (const [, { node, npm }] of chosen) {
  const env = { ...process.env, PATH: install(node, npm) + delimiter + (process.env.PATH ?? '') };
  const { status, error } = spawnSync(program, args, { env, stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}
