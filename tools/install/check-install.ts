// Gets Tocsin in each way that a user can, with no dependency's install script, and has each copy deliver through every
// provider. It uses the Node and npm that it runs on; `npm run check:install` runs it on each that is supported.
// Name some of the ways to try only those. Those that use git take the last commit, not the working tree.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Installation, withEveryProvider } from '@tocsin/cli-e2e';
import { ROOT } from '../build/bundle';
import { checkChannelEntry } from '../testing/channel-entry';
import { checkClientEntry, checkMainEntry } from '../testing/code-entries';
import { using } from '../using';

const GIT_URL = `git+${pathToFileURL(ROOT).href}`;

function npm(cwd: string, ...args: string[]): string {
  const env = { ...process.env, npm_config_prefer_offline: 'true' };
  return execFileSync('npm', args, { cwd, env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }).trim();
}

const npmVersion = npm(ROOT, '--version');

/** Each fills an empty folder, and gives the executable. */
const WAYS: Readonly<Record<string, (folder: string) => string>> = {
  built: () => join(ROOT, 'bin/tocsin.js'),

  clone(folder) {
    execFileSync('git', ['clone', '--quiet', ROOT, folder]);
    npm(folder, 'start', '--ignore-scripts', '--', '--help');
    return join(folder, 'bin/tocsin.js');
  },

  tarball: (folder) => install(folder, '--ignore-scripts', pack(folder, ROOT)),

  // From git, Tocsin has to be built, which --ignore-scripts forbids. So with that flag it takes two steps.
  'git-packed': (folder) => install(folder, '--ignore-scripts', pack(folder, GIT_URL)),

  // npm 12 runs no install script here either. Earlier ones do.
  git: (folder) => install(folder, '--allow-git=root', GIT_URL),
};

function pack(folder: string, source: string): string {
  return join(folder, npm(folder, 'pack', '--silent', '--allow-git=all', '--ignore-scripts=false', source));
}

function install(project: string, ...args: string[]): string {
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  npm(project, 'install', ...args);
  checkChannelEntry(project);
  checkClientEntry(project, 'tocsin/client');
  checkMainEntry(project);
  return join(project, 'node_modules/.bin/tocsin');
}

/** Gives the channels' names. */
function deliverThroughEveryProvider(executable: string): Promise<string[]> {
  return using(new Installation([executable]), (tocsin) =>
    using(withEveryProvider(tocsin), async ({ standIns }) => {
      const server = await tocsin.serve('start');
      const { id } = await tocsin.api<{ id: string }>('notifications', { title: 'Installed' });
      await tocsin.done(id);

      for (const [channel, { transcript }] of Object.entries(standIns)) {
        assert.equal(transcript.filter((sent) => sent.includes('Installed')).length, 1, `One reaches ${channel}`);
      }
      const { code, stderr } = await server.stop();
      assert.equal(code, 0);
      assert.doesNotMatch(stderr, /Warning/);
      return Object.keys(standIns);
    }),
  );
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['clone', 'tarball', 'git-packed', 'git']) {
  const way = WAYS[name];
  assert(way, `The ways are ${Object.keys(WAYS).join(', ')}`);
  const folder = mkdtempSync(join(tmpdir(), 'tocsin-install-'));
  try {
    const channels = await deliverThroughEveryProvider(way(folder));
    console.log(`Node ${process.versions.node}, npm ${npmVersion}, ${name}: delivered through ${channels.join(', ')}`);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
