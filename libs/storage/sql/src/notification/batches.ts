// A large batch is written in three stages, so that no transaction is long. Its lists and later parts are set aside.
// Its first part is stored, which accepts all of it. Then the other parts are stored, by a worker if need be.
import { type IBatchStore, type NewNotification, type QueueEntry, type Submission, toKeep } from '@tocsin/domain';
import { type Database, type Work, change, first, insertAll } from '../statements/database';
import { inSteps, totalOf } from '../statements/in-steps';
import { FOR_UPDATE, FOR_UPDATE_UNLESS_LOCKED, type Sql, limitTo, sql } from '../statements/sql';
import { addSubmissions } from './add-submissions';
import { IS_ACCEPTED, meteredIn } from './backlogs';
import { keepLists } from './route-lists';

/** Until then, the process that accepted a batch is left to finish it. */
const LEFT_ALONE_MS = 5_000;
/** A request that has not been accepted by then has died with its process. */
const GIVEN_UP_MS = 10 * 60_000;
/** Each can be megabytes, and SQLite overwrites what it deletes. */
const DELETED_IN_A_STEP = 4;

export function batchStore(db: Database, onStored: (part: Submission) => void): IBatchStore {
  return {
    setListsAside: (batch, lists) => db.write((now) => keepLists(batch, lists, now)),

    setPartAside: (batch, { sender, at, notifications }) =>
      db.write(function* (now) {
        const part = JSON.stringify({ sender, at, notifications: notifications.map(asData) });
        const metered = yield* meteredIn(notifications);
        yield* insertAll('batch_parts', [{ batch, sender, created_at: now, metered, part }]);
      }),

    async addNextPart(batch) {
      const stored = await db.write((now) => addNextPart(batch, now));
      if (stored) onStored(stored.part);
      return stored?.queued;
    },

    async discard(batch) {
      await deleteAll(db, sql`batch_parts`, () => sql`batch = ${batch}`);
      await deleteAll(db, sql`route_lists`, () => sql`batch = ${batch}`);
    },
  };
}

export function finishBatches(
  db: Database,
  store: IBatchStore,
  afterMs = LEFT_ALONE_MS,
): AsyncIterable<readonly QueueEntry[]> {
  return inSteps(async () => {
    const left = await db.read((now) =>
      first<{ batch: string }>(sql`
        SELECT batch FROM batch_parts WHERE abs(${now} - created_at) >= ${afterMs} AND ${IS_ACCEPTED} ORDER BY seq LIMIT 1`),
    );
    return { result: (left && (await store.addNextPart(left.batch))) ?? [], isLast: !left };
  });
}

/** Deletes what requests have set aside that were never accepted, and the lists of those that were cancelled. */
export async function forgetLeftovers(db: Database): Promise<void> {
  const isOld = (now: number): Sql => sql`created_at < ${now - GIVEN_UP_MS}`;
  await deleteAll(db, sql`batch_parts`, (now) => sql`${isOld(now)} AND NOT ${IS_ACCEPTED}`);
  await deleteAll(
    db,
    sql`route_lists`,
    (now) => sql`
      NOT EXISTS (SELECT 1 FROM expansions WHERE notification_id = route_lists.notification_id) AND (
        EXISTS (SELECT 1 FROM notifications WHERE id = route_lists.notification_id)
        OR ${isOld(now)} AND NOT EXISTS (SELECT 1 FROM batch_parts WHERE batch = route_lists.batch))`,
  );
}

/** It waits for a part that another process is storing, so that they keep their order. */
function* addNextPart(
  batch: string,
  now: number,
): Work<{ part: Submission; queued: readonly QueueEntry[] } | undefined> {
  const row = yield* first<{ seq: number; part: string }>(
    sql`SELECT seq, part FROM batch_parts WHERE batch = ${batch} AND ${IS_ACCEPTED} ORDER BY seq LIMIT 1 ${FOR_UPDATE}`,
  );
  if (!row) return undefined;
  const part = JSON.parse(row.part) as Submission;
  yield* change(sql`DELETE FROM batch_parts WHERE seq = ${row.seq}`);
  const [added] = yield* addSubmissions([part], now);
  return { part, queued: added?.queued ?? [] };
}

function asData({ expansions, resolution, ...rest }: NewNotification): NewNotification {
  return {
    ...rest,
    lists: undefined,
    expansions: expansions?.map(({ wave, group }) => ({ wave: toKeep(wave), group })),
    resolution: resolution && { ...resolution, wave: toKeep(resolution.wave) },
  };
}

function deleteAll(db: Database, table: Sql, these: (now: number) => Sql): Promise<number> {
  const steps = inSteps(async () => {
    const result = await db.write((now) =>
      change(sql`
        DELETE FROM ${table}
        WHERE seq IN (SELECT seq FROM ${table} WHERE ${these(now)} ${limitTo(DELETED_IN_A_STEP)} ${FOR_UPDATE_UNLESS_LOCKED})`),
    );
    return { result, isLast: result < DELETED_IN_A_STEP };
  });
  return totalOf(steps);
}
