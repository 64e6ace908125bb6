import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeWith } from '@tocsin/test-servers';
import { ROOT } from '../build/bundle';
import { recordStored } from './stored/record-stored';
import { recordSurface } from './surface/record-surface';

// Recording refuses a sample that leaves out a table or a setting. So these fail with the change that adds one, and
// not only on the day of its release.
describeWith(['postgresql'], 'Recording this build as a release', () => {
  let record;
  beforeEach(() => void (record = mkdtempSync(join(tmpdir(), 'tocsin-record-'))));
  afterEach(() => rmSync(record, { recursive: true }));

  it('has a sample of every setting', async () => {
    await recordSurface(ROOT, record);
    expect(readdirSync(record).sort()).toEqual(['settings', 'surface.json']);
  });

  it('has a row of every kind, in both databases', async () => {
    await recordStored(ROOT, record);
    expect(readdirSync(record).sort()).toEqual([
      'postgres.json',
      'postgres.sql',
      'sqlite.db',
      'sqlite.json',
      'tocsin.yaml',
    ]);
  });
});
