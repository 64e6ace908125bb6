// npm run record:release -- COMMIT
// Builds that commit, and writes down what its executable stores and offers. The tests hold every later build to it.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { messageOf } from '@tocsin/domain';
import { isInstalled } from '@tocsin/test-servers';
import { ROOT } from '../build/bundle';
import { RECORDS } from './records';
import { recordStored } from './stored/record-stored';
import { recordSurface } from './surface/record-surface';

function run(cwd: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

function commitOf(name: string): string {
  try {
    return run(ROOT, 'git', 'rev-parse', '--quiet', '--verify', '--short=7', `${name}^{commit}`);
  } catch {
    throw new Error(`There is no commit "${name}". Usage: npm run record:release -- COMMIT`);
  }
}

function build(commit: string, checkout: string): void {
  run(ROOT, 'git', 'clone', '--quiet', '--shared', '--no-checkout', '.', checkout);
  run(checkout, 'git', 'checkout', '--quiet', commit);
  const [theirs, ours] = [checkout, ROOT].map((folder) => readFileSync(join(folder, 'package-lock.json'), 'utf8'));
  if (theirs === ours) symlinkSync(join(ROOT, 'node_modules'), join(checkout, 'node_modules'));
  run(checkout, process.execPath, 'tools/setup.js');
}

const scratch = mkdtempSync(join(tmpdir(), 'tocsin-release-'));
try {
  const commit = commitOf(process.argv[2] ?? '');
  const [checkout, draft, record] = [join(scratch, 'checkout'), join(scratch, 'record'), join(RECORDS, commit)];
  if (existsSync(record)) throw new Error(`${commit} is already recorded, and a record never changes.`);
  if (!isInstalled('postgresql')) throw new Error('Recording needs PostgreSQL: apt-get install postgresql');

  build(commit, checkout);
  await recordSurface(checkout, draft);
  await recordStored(checkout, draft);
  cpSync(draft, record, { recursive: true });
  console.log(`Recorded ${commit} in ${relative(ROOT, record)}. Commit that folder.`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
