import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { Installation } from '@tocsin/cli-e2e';
import { closingAfterEach } from '@tocsin/stand-ins';
import { ROOT } from '../build/bundle';

const closeLater = closingAfterEach();

it('says in one sentence what to do with a copy that npm was not allowed to build', async () => {
  const copy = closeLater(new Installation([process.execPath, 'bin/tocsin.js']));
  for (const path of ['bin', 'package.json']) cpSync(join(ROOT, path), join(copy.folder, path), { recursive: true });
  expect(await copy.run(['start'])).toEqual({
    code: 1,
    stdout: '',
    stderr: expect.stringMatching(/^This copy of Tocsin is not built; .*npm pack.*\.\n$/),
  });
});
