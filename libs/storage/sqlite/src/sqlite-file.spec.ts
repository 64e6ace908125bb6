import { copyFileSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { insertAll } from '@tocsin/storage-sql';
import { isSafe } from './driver';
import { faultOf } from './failures';
import { openSqlite } from './sqlite-database';
import { SqliteFile } from './sqlite-file';

let folder, db;

beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'tocsin-file-'));
  db = new SqliteFile(join(folder, 'a.db')).exec('PRAGMA journal_mode = WAL; CREATE TABLE notes (text UNIQUE)');
});
afterEach(() => {
  db.close();
  rmSync(folder, { recursive: true });
});

function faultIn(work) {
  try {
    work();
  } catch (error) {
    return faultOf(error) ?? error.message;
  }
}

it("takes Node's own SQLite only from the version in which processes can share a file safely", () => {
  const versions = [undefined, '3.9.2', '3.47.2', '3.51.2', '3.51.3', '3.51.10', '3.100.0', '4.0.0'];
  expect(versions.filter((version) => isSafe(version))).toEqual(['3.51.3', '3.51.10', '3.100.0', '4.0.0']);
});

it('leaves everything in the one file once the database is closed', async () => {
  db.close();
  const [file, copy] = ['ledger.db', 'copy.db'].map((name) => join(folder, name));
  const database = await openSqlite(file);
  await database.write(() => insertAll('installation', [{ name: 'last', value: 'word' }]));
  await database.close();

  copyFileSync(file, copy);
  db = new SqliteFile(copy);
  expect(db.value('SELECT value FROM installation')).toBe('word');
});

it('keeps nothing of a transaction that throws, and takes the next', () => {
  const insert = (...texts) =>
    db.transaction('BEGIN IMMEDIATE', () => texts.map((text) => db.prepare('INSERT INTO notes VALUES (?)').run(text)));
  expect(faultIn(() => insert('a', 'b', 'a'))).toMatch(/^UNIQUE constraint failed/);
  insert('c');
  expect(db.prepare('SELECT * FROM notes').all()).toEqual([['c']]);
});

it.each([
  ['a script', (text) => db.exec(text)],
  ['a change', (text) => db.prepare(text).run()],
  ['a query', (text) => db.prepare(`${text} RETURNING 1`).all()],
])("tells the storage's faults apart in %s", (_, run) => {
  const insert = () => faultIn(() => run('INSERT INTO notes VALUES (zeroblob(100000))'));
  const other = new SqliteFile(db.path).exec('BEGIN IMMEDIATE');
  expect(insert()).toBe('locked');
  other.close();
  db.exec(`PRAGMA max_page_count = ${db.value('PRAGMA page_count')}`);
  expect(insert()).toBe('full');
  db.exec('PRAGMA query_only = ON');
  expect(insert()).toBe('read-only');
});
