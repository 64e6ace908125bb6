import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { SetUp } from '@tocsin/cli-e2e';
import { DELIVERY_STATUSES } from '@tocsin/domain';
import { SqliteFile } from '@tocsin/storage-sqlite';
import { ROOT } from '../../build/bundle';
import { using } from '../../using';
import { writeJson } from '../records';
import { addHistory, addPeople } from './history';
import { type Delivery, Stage } from './stage';
import { type Handles, addWaitingWork, interrupt } from './waiting-work';

const LISTS = [
  'notifications',
  'deliveries',
  'alerts',
  'subscribers',
  'topics',
  'suppressions',
  'silences',
  'failures',
  'channels',
];

/** No request leaves a row there. The storage's tests have one as each format writes it. */
const ONLY_AFTER_A_CRASH = 'batch_parts';

/** Writes a built checkout's data on each database, with what its own executable shows of it and sends from it. */
export async function recordStored(checkout: string, record: string): Promise<void> {
  cpSync(join(ROOT, 'tools/releases/stored/tocsin.yaml'), join(record, 'tocsin.yaml'));
  const results = await Promise.allSettled(
    (['sqlite', 'postgres'] as const).map((name) =>
      using(new SetUp(name).start(), async (setUp) => {
        const handles = await using(Stage.open(checkout, setUp, record), (stage) => fill(stage, record));
        const observed = await using(Stage.restore(checkout, setUp, record), observe);
        writeJson(join(record, `${name}.json`), { recordedAt: new Date().toISOString(), ...handles, ...observed });
      }),
    ),
  );
  for (const result of results) if (result.status === 'rejected') throw result.reason;
}

async function fill(stage: Stage, record: string): Promise<Handles> {
  const server = await stage.tocsin.serve('start');
  await addPeople(stage);
  await addHistory(stage);
  const alert = await interrupt(stage, server);

  const api = await stage.tocsin.serve('api');
  const waiting = await addWaitingWork(stage);
  const statuses = new Set((await stage.tocsin.list<Delivery>('deliveries')).map(({ status }) => status));
  assert.deepEqual(statuses, new Set(DELIVERY_STATUSES), 'The data needs a delivery of every status');
  // What the API says of a delivery changes when that falls due, and never after.
  await setTimeout(Math.max(...(await stage.dueTimes())) - Date.now());
  await api.stop();
  await stage.saveInto(record);
  if (!stage.isPostgres) assertRowOfEveryKind(stage.storage);

  const link = stage.smtp.mails[0]?.parsed.headerLines.find(({ key }) => key === 'list-unsubscribe')?.line ?? '';
  const path = new URL(/<(.*)>/s.exec(link)?.[1] ?? '').pathname;
  return {
    alert,
    unsubscribe: { path, subscriber: 'ana', optOut: { channel: 'email', category: 'offers' } },
    ...waiting,
  };
}

/** Both databases have the same tables and were given the same requests. */
function assertRowOfEveryKind(file: string): void {
  const db = new SqliteFile(file);
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'").all();
  const empty = tables
    .flat()
    .filter((table) => table !== ONLY_AFTER_A_CRASH && !db.value(`SELECT count(*) FROM ${String(table)}`));
  db.close();
  assert(empty.length === 0, `Add requests in tools/releases/stored that fill the tables ${empty.join(', ')}`);
}

async function observe(stage: Stage): Promise<{ lists: object; stats: object; arrivals: object }> {
  const api = await stage.tocsin.serve('api');
  const lists: Record<string, unknown[]> = {};
  for (const name of LISTS) lists[name] = await stage.tocsin.list(name);
  // Why something waits is put into words as it is read, and a later build may find better ones.
  for (const { status, reason } of lists.deliveries as Delivery[]) if (status === 'queued') delete reason?.message;
  const stats = await stage.stats();
  await api.stop();
  await stage.sendWhatWaits();
  return { lists, stats, arrivals: stage.arrivals() };
}
