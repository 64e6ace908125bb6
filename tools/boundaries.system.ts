import { execFileSync, spawnSync } from 'node:child_process';
import { ROOT } from './build/bundle';

/** The rules that would break if `file` began with each line of `imports`. Nothing is written. */
function brokenRules(file, imports) {
  const args = ['eslint', '--format=json', '--stdin', `--stdin-filename=${file}`];
  const { stdout } = spawnSync('npx', args, {
    cwd: ROOT,
    // In a single run, the parser would read the file on disk instead.
    env: { ...process.env, TSESTREE_SINGLE_RUN: 'false' },
    input: imports.map((name) => `import '${name}';`).join('\n'),
    encoding: 'utf8',
  });
  const [{ messages }] = JSON.parse(stdout);
  return imports.map((_, index) =>
    messages
      .filter(({ line }) => line === index + 1)
      .map(({ ruleId }) => ruleId)
      .sort(),
  );
}

const [NX, RESTRICTED] = ['@nx/enforce-module-boundaries', 'no-restricted-imports'];

// Without a project graph, Nx's rule passes everything.
beforeAll(() => execFileSync('npx', ['nx', 'graph', '--file=.nx/graph.json'], { cwd: ROOT }));

it('keeps an adapter, an npm package and a Node module out of the domain', () => {
  const imports = [
    './people/address',
    '@tocsin/storage-sqlite',
    '../../channels/smtp/src/index',
    'zod',
    'node:fs',
    'fs',
  ];
  expect(brokenRules('libs/domain/src/index.ts', imports)).toEqual([
    [],
    [NX, RESTRICTED],
    [NX, RESTRICTED],
    [RESTRICTED],
    [RESTRICTED],
    [RESTRICTED],
  ]);
});

it('keeps the container, the storage and Inversify out of a provider', () => {
  const imports = ['@tocsin/channel-kit', '@tocsin/container', '@tocsin/storage-sqlite', 'inversify'];
  expect(brokenRules('libs/channels/webhook/src/index.ts', imports)).toEqual([[], [NX], [NX], [NX]]);
});
