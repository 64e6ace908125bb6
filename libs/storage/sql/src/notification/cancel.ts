import { CANCELLED, type Reason } from '@tocsin/domain';
import { type Database, type Work, all, change } from '../statements/database';
import { cancelExpansions } from './expansions';
import { STEP_ROWS, inSteps, totalOf } from '../statements/in-steps';
import { type Sql, limitTo, sql } from '../statements/sql';

/** A digest that has closed is no longer one notification's to cancel. */
const CARRIES_OTHERS = sql`EXISTS (SELECT 1 FROM deliveries AS merged WHERE merged.merged_into = deliveries.id)`;

/**
 * Ends the queued deliveries among `these`, and gives their count. Those being sent only get the reason, which ends them
 * if the attempt fails. It is one statement, so that no delivery slips from the one state into the other unseen.
 */
export function* cancelWhere(these: Sql, { code, message }: Reason, now: number): Work<number> {
  const rows = yield* all<{ status: string }>(sql`
    UPDATE deliveries
    SET reason_code = ${code}, reason_message = ${message},
        status = CASE status WHEN 'queued' THEN 'cancelled' ELSE status END,
        due_at = CASE status WHEN 'queued' THEN NULL ELSE due_at END,
        ended_at = CASE status WHEN 'queued' THEN ${now} ELSE ended_at END
    WHERE ${these} AND ended_at IS NULL
    RETURNING status`);
  return rows.filter(({ status }) => status === 'cancelled').length;
}

export async function cancelNotification(db: Database, id: string, reason: Reason = CANCELLED): Promise<number> {
  await db.write(function* (now) {
    // The next repeat of its key may escalate again, unless someone has acknowledged this one.
    yield* change(
      sql`UPDATE alerts SET escalating_id = NULL WHERE level > 0 AND escalating_id = ${id} AND acked_at IS NULL`,
    );
    yield* cancelExpansions(sql`notification_id = ${id}`, reason, now);
  });

  // From the back, where the lanes are not.
  let before = Number.MAX_SAFE_INTEGER;
  const steps = inSteps(async () => {
    const step = await db.write(function* (now) {
      const rows = yield* all<{ seq: number }>(sql`
        SELECT seq FROM deliveries WHERE notification_id = ${id} AND seq < ${before}
        ORDER BY seq DESC ${limitTo(STEP_ROWS)}`);
      const from = rows.at(-1)?.seq ?? before;
      const these = sql`notification_id = ${id} AND seq >= ${from} AND seq < ${before} AND NOT ${CARRIES_OTHERS}`;
      return { from, result: yield* cancelWhere(these, reason, now), isLast: rows.length < STEP_ROWS };
    });
    before = step.from;
    return step;
  });

  return totalOf(steps);
}
