// Makes a checkout runnable: installs and builds, each only if needed. With --no-build, it only installs. It runs
// before any dependency exists, so it is plain JavaScript. The scripts in package.json call it themselves, since npm
// skips a `pre` script for those who have set `ignore-scripts`.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const EXECUTABLE = join(ROOT, 'dist/tocsin.js');
const SOURCES = ['apps', 'libs', 'tools/build', 'package.json', 'tsconfig.base.json'];

/**
 * @param {string} lockfile
 * @returns {Record<string, { version?: string, optional?: boolean, optionalDependencies?: object }>}
 */
function packagesIn(lockfile) {
  const path = join(ROOT, lockfile);
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')).packages : {};
}

/**
 * Other packages' optional dependencies may be for another system, but our own are wanted everywhere.
 * @returns {boolean}
 */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  const { '': root, ...locked } = packagesIn('package-lock.json');
  const ours = Object.keys(root?.optionalDependencies ?? {}).map((name) => `node_modules/${name}`);
  return Object.entries(locked).every(
    ([path, { version, optional }]) => (optional && !ours.includes(path)) || installed[path]?.version === version,
  );
}

/**
 * A folder's own time counts too, since it shows that a file was removed.
 * @param {string} path
 * @returns {number}
 */
function lastChange(path) {
  const entry = statSync(path);
  const children = entry.isDirectory() ? readdirSync(path) : [];
  return Math.max(entry.mtimeMs, ...children.map((name) => lastChange(join(path, name))));
}

/** @returns {boolean} */
function isBuilt() {
  return existsSync(EXECUTABLE) && SOURCES.every((source) => lastChange(join(ROOT, source)) < lastChange(EXECUTABLE));
}

/**
 * @param {string} command
 * @returns {void}
 */
function run(command) {
  // Standard output belongs to the caller: `npm pack --json` prints its result there.
  const { status } = spawnSync(command, { cwd: ROOT, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

if (!isInstalled()) {
  console.error('Installing dependencies. The first time, this takes a minute or two.');
  // npm passes its own flags down to scripts; these undo the ones of `npm install --global` and `npm pack --dry-run`.
  run('npm ci --ignore-scripts --prefer-offline --include=dev --include=optional --global=false --dry-run=false');
}
if (!process.argv.includes('--no-build') && !isBuilt()) run('node --import tsx tools/build/build.ts');
