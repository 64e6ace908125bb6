// A large audience is made into deliveries a page at a time. The cursor is saved with each page, so a crash loses and
// repeats no one.
import {
  type Ending,
  type Expansion,
  type QueueEntry,
  type ReasonCode,
  type Schedule,
  deliveriesOf,
  reachedIn,
  restOf,
  toKeep,
  waitsFor,
  whenDue,
} from '@tocsin/domain';
import { editResolved } from '../alert/edits';
import { lineOf } from '../alert/lines';
import { type Paged, hurryAfter } from '../alert/move-steps';
import { matching } from '../delivery/matching';
import { type Database, type Work, all, change, first, insertAll } from '../statements/database';
import { inSteps } from '../statements/in-steps';
import { FOR_UPDATE, FOR_UPDATE_UNLESS_LOCKED, type Sql, anyOf, sql } from '../statements/sql';
import { pageOf } from './audiences';
import { sizeOfGroup } from './backlogs';
import { place } from './place';
import { putOffGroup, silenceOverGroup } from './silenced-group';

const PAGE_MEMBERS = 500;

/** How many members get their deliveries in the transaction that accepts, and whether also those of a later wave. */
export interface AtOnce {
  readonly members: number;
  readonly evenIfLater?: boolean;
}

/** What is not made at once is left to the workers. */
export function* startExpansion(plan: Expansion, { members, evenIfLater }: AtOnce, now: number): Work<QueueEntry[]> {
  const { placement, wave } = plan;
  const alertId = placement.alert?.id;
  const isBehind = yield* first(sql`
    SELECT 1 FROM expansions WHERE alert_id = ${alertId ?? ''} AND due_at + 0 <= ${now}
    UNION ALL SELECT 1 FROM expansions WHERE notification_id = ${placement.notificationId} AND due_at + 0 <= ${now} LIMIT 1`);
  const reason = waitsFor(plan);
  const isLater = !evenIfLater && (reason ?? (yield* silenceOverGroup(plan, now)));
  const isTooLarge = members === 0 || ('listed' in plan.audience && !evenIfLater);
  const page = isLater || isBehind || isTooLarge ? undefined : yield* expandPage(plan, '', members, now);
  if (page && page.next === undefined) return page.queued;

  yield* insertAll('expansions', [
    {
      notification_id: placement.notificationId,
      alert_id: alertId ?? null,
      level: placement.alert?.level ?? null,
      step: wave.step ?? null,
      reason_code: reason?.code ?? null,
      due_at: reason ? wave.dueAt : now,
      plan: JSON.stringify({ ...plan, wave: toKeep(wave) }),
      after: page?.next ?? '',
      metered: wave.isMetered && !('reached' in plan.audience) ? yield* sizeOfGroup(plan.audience) : null,
    },
  ]);
  return page?.queued ?? [];
}

/** Expansions take turns, a page each, except that those of one alert or one notification keep their order. */
export function expand(db: Database, schedules: readonly Schedule[]): AsyncIterable<readonly QueueEntry[]> {
  return inSteps(async () => {
    const isDue = await db.read((now) => first(sql`SELECT 1 FROM expansions WHERE due_at <= ${now} LIMIT 1`));
    const queued = isDue ? await db.write((now) => expandNext(schedules, now)) : undefined;
    return { result: queued ?? [], isLast: !queued };
  });
}

function* expandNext(schedules: readonly Schedule[], now: number): Work<QueueEntry[] | undefined> {
  const row = yield* first<{ seq: number; plan: string; after: string; reason_code: ReasonCode | null }>(sql`
    SELECT seq, plan, after, reason_code FROM expansions
    WHERE due_at <= ${now} AND NOT EXISTS (
      SELECT 1 FROM expansions AS earlier
      WHERE earlier.alert_id = expansions.alert_id AND earlier.seq < expansions.seq AND earlier.due_at <= ${now})
      AND NOT EXISTS (
      SELECT 1 FROM expansions AS earlier
      WHERE earlier.notification_id = expansions.notification_id AND earlier.seq < expansions.seq AND earlier.due_at + 0 <= ${now})
    ORDER BY due_at LIMIT 1 ${FOR_UPDATE_UNLESS_LOCKED}`);
  if (!row) return undefined;

  const plan = whenDue(JSON.parse(row.plan) as Expansion, row.reason_code, schedules, now);
  const silence = yield* silenceOverGroup(plan, now);
  if (silence) return yield* putOffGroup(row.seq, plan, silence, now);

  const { queued, next } = yield* expandPage(plan, row.after, PAGE_MEMBERS, now);
  yield* change(
    next === undefined
      ? sql`DELETE FROM expansions WHERE seq = ${row.seq}`
      : sql`UPDATE expansions SET after = ${next}, due_at = ${now}, metered = metered - ${PAGE_MEMBERS} WHERE seq = ${row.seq}`,
  );
  return [...queued, ...(yield* hurryAfter(pagesOf(plan), now))];
}

export function pagesOf({ placement, wave, audience }: Expansion): Paged[] {
  const page = { notification_id: placement.notificationId, step: wave.step ?? null, last_step: wave.lastStep ?? null };
  return 'onCall' in audience ? [page] : [];
}

function* expandPage(
  plan: Expansion,
  after: string,
  limit: number,
  now: number,
): Work<{ queued: QueueEntry[]; next?: string }> {
  const { next, ...page } = yield* pageOf(plan, after, limit);
  const { placement, audience } = plan;
  const deliveries = deliveriesOf(plan, page);
  const queued = yield* place(placement, deliveries, now);
  if (!('reached' in audience)) return { queued, next };

  const others = sql`
    line ${anyOf(deliveries.map((each) => lineOf(placement.alert?.id ?? '', each)))}
    AND ${matching(reachedIn(audience.reached), now)} AND NOT (id ${anyOf(deliveries.flatMap((each) => each.inReplyTo ?? []))})`;
  return { queued: [...queued, ...(yield* editResolved(others, placement.notificationId, now))], next };
}

export function* cancelExpansions(these: Sql, ending: Ending, now: number): Work<void> {
  const rows = yield* all<{ seq: number; plan: string }>(
    sql`SELECT seq, plan FROM expansions WHERE ${these} ${FOR_UPDATE}`,
  );
  for (const row of rows) {
    const plan = JSON.parse(row.plan) as Expansion;
    const { notificationId, sender } = plan.placement;
    yield* place({ notificationId, sender }, [restOf(plan, ending, now)], now);
    yield* change(sql`DELETE FROM expansions WHERE seq = ${row.seq}`);
  }
}
