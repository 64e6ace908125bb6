import { type Priority, type QueueEntry, REPLAYED, type ReplayFilter } from '@tocsin/domain';
import { type Database, all, updateAll } from '../statements/database';
import { isStill } from './delivery-rows';
import { STEP_ROWS, inSteps } from '../statements/in-steps';
import { FOR_UPDATE, allOf, limitTo, sql } from '../statements/sql';

/** "Down" must not arrive after "recovered". */
const IS_OUTDATED = sql`EXISTS (
  SELECT 1 FROM deliveries AS later
  WHERE later.line = deliveries.line AND later.ready_at >= deliveries.ready_at AND later.seq > deliveries.seq
    AND later.attempt > 0 AND later.status <> 'failed')`;

const IS_ACKNOWLEDGED = sql`(step IS NOT NULL AND EXISTS (
  SELECT 1 FROM notifications WHERE id = deliveries.notification_id AND acked_at IS NOT NULL))`;

export function replay(
  db: Database,
  { notification, channel, reason, since }: ReplayFilter,
  retryForMs: (channel: string) => number,
): AsyncIterable<readonly QueueEntry[]> {
  const these = allOf(
    notification === undefined
      ? sql`status = 'failed'`
      : sql`notification_id = ${notification} AND ${isStill('failed')}`,
    channel !== undefined && sql`channel = ${channel}`,
    reason && sql`reason_code = ${reason}`,
    since !== undefined && sql`ended_at >= ${since}`,
  );
  // It only moves forward, so a delivery that fails again meanwhile is not replayed twice.
  let after = 0;

  return inSteps(async () => {
    const step = await db.write(function* (now) {
      const rows = yield* all<{ seq: number; id: string; channel: string; priority: Priority }>(sql`
        SELECT seq, id, channel, priority FROM deliveries
        WHERE ${these} AND seq > ${after} AND (expires_at IS NULL OR expires_at > ${now})
          AND (address IS NOT NULL OR address_kind IS NULL) AND NOT ${IS_OUTDATED} AND NOT ${IS_ACKNOWLEDGED}
        ORDER BY seq ${limitTo(STEP_ROWS)} ${FOR_UPDATE}`);
      const requeued = rows.map((row) => ({
        seq: row.seq,
        status: 'queued',
        due_at: now,
        ended_at: null,
        give_up_at: now + retryForMs(row.channel),
        reason_code: REPLAYED.code,
        reason_message: REPLAYED.message,
        tries: null,
      }));
      yield* updateAll('deliveries', requeued);
      const result = rows.map((row) => ({ id: row.id, channel: row.channel, priority: row.priority, dueAt: now }));
      return { result, last: rows.at(-1)?.seq, isLast: rows.length < STEP_ROWS };
    });
    after = step.last ?? after;
    return step;
  });
}
