import { join } from 'node:path';
import { ROOT } from '../../build/bundle';
import { readJson, releases } from '../records';
import { breaksBetween } from './breaks';
import { objectionsTo, samplesIn } from './settings';
import { surfaceOf } from './surface';

let current;
beforeAll(async () => void (current = await surfaceOf(ROOT)));

describe.each(releases())('A program written against release $commit', ({ folder }) => {
  const released = readJson(join(folder, 'surface.json'));

  it.each(Object.keys(released))('finds none of its %s removed or narrowed', (part) => {
    expect(breaksBetween(released[part], current[part])).toEqual([]);
  });

  it('has all of its settings accepted', async () => {
    for (const sample of samplesIn(join(folder, 'settings'))) expect(await objectionsTo(sample, ROOT)).toBe('');
  });
});
