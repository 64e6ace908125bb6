import { readFileSync } from 'node:fs';
import { FILE, clientTypes } from './client-types';

it('has the types that the routes define; if not, run "npm run generate:client"', async () => {
  expect(readFileSync(FILE, 'utf8')).toBe(await clientTypes());
});
