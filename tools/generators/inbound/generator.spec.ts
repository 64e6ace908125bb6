import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTreeWithEmptyWorkspace } from '@nx/devkit/testing';
import generateWayIn from './generator';

const root = mkdtempSync(join(tmpdir(), 'tocsin-generator-'));
afterAll(() => rmSync(root, { recursive: true }));

it.each([
  [{}, 'name: is required, as in: npm run new:inbound -- pigeon'],
  [{ name: '../pigeon' }, 'name: must be lower-case words joined by "-"'],
  [{ name: 'slack' }, 'name: "slack" is taken by libs/inbound/slack'],
  [{ name: 'amqp' }, 'name: "amqp" is taken by libs/sources/amqp'],
])('refuses %j and writes nothing', async (given, reason) => {
  const tree = Object.assign(createTreeWithEmptyWorkspace(), { root });
  tree.write('libs/inbound/slack/src/route.ts', '');
  tree.write('libs/sources/amqp/project.json', '{ "name": "inbound-amqp" }');
  const before = tree.listChanges();

  await expect(generateWayIn(tree, given)).rejects.toThrow(reason);
  expect(tree.listChanges()).toEqual(before);
});
