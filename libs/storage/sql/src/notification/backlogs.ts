import type { Group, NewNotification, Submission } from '@tocsin/domain';
import { type Work, first } from '../statements/database';
import { anyOf, limitTo, sql } from '../statements/sql';

/** Of a row of `batch_parts`. */
export const IS_ACCEPTED = sql`EXISTS (SELECT 1 FROM notifications WHERE id = batch_parts.batch)`;

/** Those of the submissions that would take their sender past its `maxBacklog`, after the ones before them. */
export function* overBacklog(submissions: readonly Submission[]): Work<Set<Submission>> {
  const over = new Set<Submission>();
  const backlogs = new Map<string, number>();
  for (const submission of submissions) {
    const { sender, notifications, aside, maxBacklog: most } = submission;
    if (most === undefined) continue;
    const before = backlogs.get(sender) ?? (yield* backlogOf(sender, most));
    let after = before;
    for (const each of [...notifications, ...(aside?.later ?? [])]) after += after > most ? 0 : yield* sizeOf(each);
    if (after > most) over.add(submission);
    backlogs.set(sender, after > most ? before : after);
  }
  return over;
}

function* backlogOf(sender: string, most: number): Work<number> {
  const row = yield* first<{ made: number; to_make: number | null; aside: number | null }>(sql`
    SELECT (
      SELECT count(*) FROM (
        SELECT 1 FROM deliveries WHERE sender = ${sender} AND is_metered IS NOT NULL AND ended_at IS NULL ${limitTo(most + 1)}
      ) AS unsent) AS made, (
      SELECT CAST(sum(metered) AS bigint) FROM expansions
      WHERE metered > 0 AND (SELECT sender FROM notifications WHERE id = expansions.notification_id) = ${sender}) AS to_make, (
      SELECT CAST(sum(metered) AS bigint) FROM batch_parts WHERE sender = ${sender} AND ${IS_ACCEPTED}) AS aside`);
  return (row?.made ?? 0) + (row?.to_make ?? 0) + (row?.aside ?? 0);
}

/** What they add to the backlog of a sender that has a `maxBacklog`. */
export function* meteredIn(notifications: readonly NewNotification[]): Work<number> {
  let size = 0;
  for (const each of notifications) {
    if (each.deliveries[0]?.isMetered ?? each.expansions?.[0]?.wave.isMetered) size += yield* sizeOf(each);
  }
  return size;
}

function* sizeOf({ deliveries, expansions = [] }: NewNotification): Work<number> {
  let size = deliveries.filter(({ state }) => state.status === 'queued').length;
  for (const { group } of expansions) size += yield* sizeOfGroup(group);
  return size;
}

/** A member of a topic counts as one delivery until theirs are made. */
export function* sizeOfGroup(group: Group): Work<number> {
  if (!('topics' in group)) return 'listed' in group ? group.listed.count : group.onCall.length;
  const row = yield* first<{ count: number }>(
    sql`SELECT count(*) AS count FROM memberships WHERE topic ${anyOf(group.topics)}`,
  );
  return row?.count ?? 0;
}
