import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { providerEntryPoints } from './bundle';

it('finds a provider by its folder alone, and passes over what is not one', () => {
  const root = mkdtempSync(join(tmpdir(), 'tocsin-bundle-'));
  for (const folder of ['pigeon/src', 'emptied']) mkdirSync(join(root, 'libs/channels', folder), { recursive: true });
  for (const file of ['pigeon/src/index.ts', '.DS_Store']) writeFileSync(join(root, 'libs/channels', file), '');

  const found = providerEntryPoints(root);
  rmSync(root, { recursive: true });
  expect(found).toEqual({ 'channels/pigeon': join(root, 'libs/channels/pigeon/src/index.ts') });
});
