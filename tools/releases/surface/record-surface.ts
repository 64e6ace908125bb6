import { cpSync } from 'node:fs';
import { join, relative } from 'node:path';
import { ROOT } from '../../build/bundle';
import { writeJson } from '../records';
import { missingFrom, objectionsTo, samplesIn } from './settings';
import { surfaceOf } from './surface';

const SAMPLES = join(ROOT, 'tools/releases/surface/samples');

/** Writes `surface.json` and `settings/` for a built checkout. */
export async function recordSurface(checkout: string, record: string): Promise<void> {
  const samples = samplesIn(SAMPLES);
  for (const sample of samples) {
    const objections = await objectionsTo(sample, checkout);
    if (objections) throw new Error(`The release refuses a file in ${relative(ROOT, SAMPLES)}. ${objections}`);
  }
  const missing = await missingFrom(samples, checkout);
  if (missing.length > 0) throw new Error(`Use these in a file in ${relative(ROOT, SAMPLES)}:\n${missing.join('\n')}`);

  cpSync(SAMPLES, join(record, 'settings'), { recursive: true });
  writeJson(join(record, 'surface.json'), await surfaceOf(checkout));
}
