// npm run on-node -- 24 COMMAND…
// Runs a command with another Node and npm first on the PATH. Both are kept in node_modules/.cache.
// With "all" for the version, it runs once on each, and stops at the first failure.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { ROOT } from '../build/bundle';

/** Each Node that Tocsin supports, with the newest npm that it can run. */
const TOOLCHAINS: Readonly<Record<string, { node: string; npm: string }>> = {
  20: { node: '20.20.2', npm: '11.19.1' },
  22: { node: '22.22.3', npm: '12.2.3' },
  24: { node: '24.16.0', npm: '12.2.3' },
  26: { node: '26.10.0', npm: '12.2.3' },
};

const CACHE = join(ROOT, 'node_modules/.cache');

/** Gives the folder that has `node`. It is conda-forge's build, or without micromamba the copy that is on npm. */
function installNode(version: string): string {
  if (spawnSync('micromamba', ['--version']).status !== 0) {
    // The package `node` only fetches this one, in an install script.
    const system = `${process.platform}-${process.arch}`;
    return fromNpm('node', system === 'darwin-arm64' ? `node-bin-${system}` : `node-${system}`, version);
  }
  const folder = join(CACHE, `nodejs-${version}`);
  if (!existsSync(join(folder, 'bin/node'))) {
    const flags = ['--yes', '--quiet', '--channel=conda-forge', '--override-channels', `--prefix=${folder}`];
    execFileSync('micromamba', ['create', ...flags, `nodejs=${version}`], { stdio: 'inherit' });
  }
  return join(folder, 'bin');
}

/** Gives the folder that has the program. */
function fromNpm(program: string, packageName: string, version: string): string {
  const folder = join(CACHE, `${program}-${version}`);
  const programs = join(folder, 'node_modules/.bin');
  if (!existsSync(join(programs, program))) {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies: { [packageName]: version } }));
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
  const folders = [fromNpm('npm', 'npm', npm), installNode(node), process.env.PATH ?? ''];
  const env = { ...process.env, PATH: folders.join(delimiter) };
  const { status, error } = spawnSync(program, args, { env, stdio: 'inherit' });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}
