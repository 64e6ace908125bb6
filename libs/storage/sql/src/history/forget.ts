import { RECEIPTS_KEPT_MS, SILENT_ALERT_KEPT_MS } from '@tocsin/domain';
import { forgetLeftovers } from '../notification/batches';
import { forgetTemplates } from '../notification/templates';
import { type Database, type Work, all, change } from '../statements/database';
import { STEP_ROWS, inSteps } from '../statements/in-steps';
import { FOR_UPDATE, type Sql, anyOf, limitTo, sql } from '../statements/sql';

/** Deletes old history, oldest first, and gives the number of notifications that each step has deleted. */
export async function* forget(db: Database, retentionMs: number): AsyncGenerator<number> {
  let after = 0;
  const pages = inSteps(async () => {
    const page = await db.read((now) => finishedAfter(after, now - retentionMs, now));
    after = page.last;
    return { result: page.ids, isLast: page.isLast };
  });
  for await (const ids of pages) {
    if (ids.length > 0) yield* inSteps(() => db.write((now) => deleteSome(ids, now - retentionMs)));
  }
  await forgetLeftovers(db);
  await db.write(function* (now) {
    yield* change(sql`DELETE FROM tallies WHERE minute < ${now - retentionMs - 60_000}`);
    yield* forgetTemplates(now);
    yield* change(sql`DELETE FROM silences WHERE ends_at < ${now - retentionMs}`);
    yield* change(sql`DELETE FROM overrides WHERE ends_at < ${now - retentionMs}`);
  });
  yield* inSteps(() => db.write((now) => deleteKeys(sql`idempotency_keys`, now - retentionMs, now)));
  yield* inSteps(() =>
    db.write((now) => deleteKeys(sql`receipts`, now - Math.max(retentionMs, RECEIPTS_KEPT_MS), now)),
  );
}

/** A notification goes whole or not at all, so one delivery that is still needed keeps its siblings too. */
function* finishedAfter(
  after: number,
  cutOff: number,
  now: number,
): Work<{ ids: string[]; last: number; isLast: boolean }> {
  const page = yield* all<{ seq: number; created_at: number }>(
    sql`SELECT seq, created_at FROM notifications WHERE seq > ${after} ORDER BY seq ${limitTo(STEP_ROWS)}`,
  );
  const old = page.filter((row) => row.created_at < cutOff).map(({ seq }) => seq);
  const done = yield* all<{ id: string }>(sql`
    SELECT id FROM notifications AS old
    WHERE seq ${anyOf(old)} AND NOT (${isUnfinished(sql`old.id`, cutOff)}) AND NOT ${isNeededByAlert(cutOff)}`);
  // Older ones may lie behind those from a time that the clock has taken back.
  const isLast = page.length < STEP_ROWS || (old.length === 0 && page.every((row) => row.created_at <= now));
  return { ids: done.map(({ id }) => id), last: page.at(-1)?.seq ?? after, isLast };
}

/** A batch's first notification shows that it was accepted. A delivery in a digest ends when the one that carries it does. */
function isUnfinished(notificationId: Sql, cutOff: number): Sql {
  return sql`
    EXISTS (SELECT 1 FROM expansions WHERE notification_id = ${notificationId})
    OR EXISTS (SELECT 1 FROM batch_parts WHERE batch = ${notificationId}) OR EXISTS (
      SELECT 1 FROM deliveries AS own LEFT JOIN deliveries AS carrier ON carrier.id = own.merged_into
      WHERE own.notification_id = ${notificationId} AND (
        own.ended_at IS NULL OR own.ended_at >= ${cutOff}
        OR carrier.id IS NOT NULL AND (carrier.ended_at IS NULL OR carrier.ended_at >= ${cutOff})))`;
}

/**
 * Until its resolution has gone out, an alert needs its own notifications, the first message to each destination, which
 * the resolution follows, and the last, which tells a repeat. The repeats between them may go.
 */
function isNeededByAlert(cutOff: number): Sql {
  const hasLeftToo = sql`other.line = own.line AND other.attempt > 0 AND other.status <> 'skipped' AND other.in_reply_to IS NULL`;
  return sql`EXISTS (
    SELECT 1 FROM alerts
    WHERE alerts.episode = old.episode
      AND (level > 0 AND updated_at >= ${cutOff - SILENT_ALERT_KEPT_MS} OR ${isUnfinished(sql`alerts.notification_id`, cutOff)})
      AND (old.id IN (alerts.episode, alerts.notification_id, coalesce(escalating_id, ''), coalesce(firing_id, ''), coalesce(renewed_by, ''))
        OR coalesce(memory, '') LIKE '%' || old.id || '%' OR EXISTS (
        SELECT 1 FROM deliveries AS own
        WHERE own.notification_id = old.id AND own.line IS NOT NULL AND own.attempt > 0 AND (
          NOT EXISTS (
            SELECT 1 FROM deliveries AS other
            WHERE ${hasLeftToo} AND other.ready_at >= opened_at AND other.ready_at < own.ready_at)
          OR NOT EXISTS (SELECT 1 FROM deliveries AS other WHERE ${hasLeftToo} AND other.ready_at > own.ready_at)))))`;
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

function* deleteKeys(table: Sql, cutOff: number, now: number): Work<{ result: number; isLast: boolean }> {
  const deleted = yield* change(sql`
    DELETE FROM ${table}
    WHERE seq IN (SELECT seq FROM ${table} WHERE created_at <= ${now} ORDER BY seq ${limitTo(STEP_ROWS)})
      AND created_at < ${cutOff}`);
  return { result: 0, isLast: deleted < STEP_ROWS };
}
