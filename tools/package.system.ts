import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { closingAfterEach } from '@tocsin/stand-ins';
import { Installation } from '@tocsin/cli-e2e';
import { buildSync } from 'esbuild';
import manifest from 'tocsin/package.json' with { type: 'json' };
import { ROOT } from './build/bundle';
import { checkChannelEntry } from './testing/channel-entry';
import { checkClientEntry, checkMainEntry } from './testing/code-entries';
import { linkPackages } from './testing/link-packages';

const closeLater = closingAfterEach();
let project;

// The packed tarball, beside its dependencies and none of its dev dependencies.
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'tocsin-package-'));
  const home = join(project, 'node_modules/tocsin');
  mkdirSync(home, { recursive: true });
  const tarball = execFileSync('npm', ['pack', '--silent', '--pack-destination', project], { cwd: ROOT });
  execFileSync('tar', ['-xzf', join(project, String(tarball).trim()), '-C', home, '--strip-components=1']);
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  linkPackages(project, Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies }));
});
afterAll(() => rmSync(project, { recursive: true }));

it('serves tocsin/channel to import, to require and to the compiler', () => {
  expect(() => checkChannelEntry(project)).not.toThrow();
});

it('serves tocsin to import, to require and to the compiler', () => {
  expect(() => checkMainEntry(project)).not.toThrow();
});

it('serves tocsin/client to import, to require and to the compiler', () => {
  expect(() => checkClientEntry(project, 'tocsin/client')).not.toThrow();
});

it.each(['client.js', 'client.cjs'])('imports no package in %s', (file) => {
  const entryPoints = [join(project, 'node_modules/tocsin/dist', file)];
  const { metafile } = buildSync({ entryPoints, bundle: true, packages: 'external', write: false, metafile: true });
  expect(Object.values(metafile.outputs).flatMap(({ imports }) => imports)).toEqual([]);
});

it('packs the client by itself, as a package that installs alone', () => {
  const backend = closeLater(new Installation());
  const cwd = backend.folder;
  backend.save('package.json', '{ "private": true }');
  execFileSync('npm', ['run', '--silent', 'pack:client', '--', cwd], { cwd: ROOT });
  execFileSync('npm', ['install', '--offline', '--no-audit', `./tocsin-client-${manifest.version}.tgz`], { cwd });

  expect(readdirSync(join(cwd, 'node_modules'))).toEqual(['.package-lock.json', 'tocsin-client']);
  checkClientEntry(cwd, 'tocsin-client');
});

it('runs the contract under a Jest with no configuration, and fails a careless provider', () => {
  writeFileSync(
    join(project, 'careless.test.js'),
    `const { HttpEndpoint, classify, defineProvider, httpUrl, plainText, z } = require('tocsin/channel');
    const { describeContract, startHttpStandIn } = require('tocsin/channel/testing');

    describeContract({
      provider: defineProvider({
        summary: 'Declares no secret',
        options: () => z.object({ url: httpUrl().describe('Where to post') }),
        create: ({ url }) => ({
          endpoint: new HttpEndpoint(url),
          async send(message, signal) {
            const result = await this.endpoint.post({ headers: {}, body: plainText(message, ' ') }, signal);
            return result.ok ? { status: 'sent' } : classify(result, { detail: result.text });
          },
        }),
      }),
      startStandIn: () => startHttpStandIn({ accept: { status: 200 }, badAddress: { status: 400 }, errorBody: String }),
      options: ({ url }, secret) => ({ url: url + '/' + secret }),
      badAddressBlame: 'message',
    });`,
  );
  const jest = join(ROOT, 'node_modules/jest/bin/jest.js');
  const { stdout } = spawnSync(process.execPath, [jest, '--json', 'careless'], { cwd: project, encoding: 'utf8' });

  const failed = JSON.parse(stdout).testResults[0].assertionResults.filter(({ status }) => status !== 'passed');
  // These are the answers in which the stand-in echoes the credential.
  expect(failed.map(({ title }) => title.split('"')[1])).toEqual(['bad credentials', 'throttle', 'server error']);
});

it("finds a provider's package beside Tocsin when the configuration's folder has none", async () => {
  const home = join(project, 'node_modules/tocsin-owl');
  mkdirSync(home);
  writeFileSync(
    join(home, 'index.js'),
    `const { defineProvider, z } = require('tocsin/channel');
    module.exports = defineProvider({ summary: 'Owls', options: () => z.object({}), create: () => ({ send: async () => ({ status: 'sent' }) }) });`,
  );
  const tocsin = closeLater(new Installation([process.execPath, join(project, 'node_modules/tocsin/dist/tocsin.js')]));
  tocsin.save('tocsin.yaml', 'channels: { night: { provider: tocsin-owl } }');

  expect(await tocsin.run(['check', '--send'])).toMatchObject({ code: 0, stdout: expect.stringMatching(/ sent$/m) });
});
