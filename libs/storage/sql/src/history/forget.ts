import { RECEIPTS_KEPT_MS } from '@tocsin/domain';
import { type Database, type Work, all, change } from '../statements/database';
import { STEP_ROWS, inSteps } from '../statements/in-steps';
import { FOR_UPDATE, type Sql, anyOf, limitTo, sql } from '../statements/sql';

/** Deletes old history, oldest first, and gives the number of notifications that each step has deleted. */
export async function* forget(db: Database, retentionMs: number): AsyncGenerator<number> {
  let after = 0;
  const pages = inSteps(async () => {
    const page = await db.read((now) => finishedAfter(after, now - retentionMs));
    after = page.last;
    return { result: page.ids, isLast: page.isLast };
  });
  for await (const ids of pages) {
    if (ids.length > 0) yield* inSteps(() => db.write((now) => deleteSome(ids, now - retentionMs)));
  }
  await db.write((now) => change(sql`DELETE FROM tallies WHERE minute < ${now - retentionMs - 60_000}`));
  yield* inSteps(() => db.write((now) => deleteKeys(sql`idempotency_keys`, now - retentionMs)));
  yield* inSteps(() => db.write((now) => deleteKeys(sql`receipts`, now - Math.max(retentionMs, RECEIPTS_KEPT_MS))));
}

/** A notification goes whole or not at all, so one delivery that still waits keeps its siblings too. */
function* finishedAfter(after: number, cutOff: number): Work<{ ids: string[]; last: number; isLast: boolean }> {
  const rows = yield* all<{ seq: number; id: string; is_done: 0 | 1 }>(sql`
    SELECT seq, id, CASE WHEN EXISTS (
      SELECT 1 FROM deliveries WHERE notification_id = oldest.id AND (ended_at IS NULL OR ended_at >= ${cutOff})
    ) OR EXISTS (SELECT 1 FROM expansions WHERE notification_id = oldest.id) THEN 0 ELSE 1 END AS is_done
    FROM (SELECT seq, id, created_at FROM notifications WHERE seq > ${after} ORDER BY seq ${limitTo(STEP_ROWS)}) AS oldest
    WHERE created_at < ${cutOff} ORDER BY seq`);
  const ids = rows.filter((row) => row.is_done).map(({ id }) => id);
  return { ids, last: rows.at(-1)?.seq ?? after, isLast: rows.length < STEP_ROWS };
}

/** The age is checked again, since a delivery may have been replayed meanwhile. */
function* deleteSome(ids: readonly string[], cutOff: number): Work<{ result: number; isLast: boolean }> {
  const rows = yield* all<{ seq: number }>(sql`
    SELECT seq FROM deliveries WHERE notification_id ${anyOf(ids)} AND ended_at < ${cutOff}
    ${limitTo(STEP_ROWS)} ${FOR_UPDATE}`);
  const seqs = anyOf(rows.map(({ seq }) => seq));
  yield* change(sql`DELETE FROM attempts WHERE delivery_seq ${seqs}`);
  yield* change(sql`DELETE FROM deliveries WHERE seq ${seqs}`);
  if (rows.length === STEP_ROWS) return { result: 0, isLast: false };

  const result = yield* change(sql`
    DELETE FROM notifications
    WHERE id ${anyOf(ids)} AND NOT EXISTS (SELECT 1 FROM deliveries WHERE notification_id = notifications.id)`);
  yield* change(sql`
    DELETE FROM alerts
    WHERE notification_id ${anyOf(ids)} AND NOT EXISTS (SELECT 1 FROM notifications WHERE id = alerts.notification_id)`);
  return { result, isLast: true };
}

function* deleteKeys(table: Sql, cutOff: number): Work<{ result: number; isLast: boolean }> {
  const deleted = yield* change(sql`
    DELETE FROM ${table}
    WHERE seq IN (SELECT seq FROM ${table} ORDER BY seq ${limitTo(STEP_ROWS)}) AND created_at < ${cutOff}`);
  return { result: 0, isLast: deleted < STEP_ROWS };
}
