import { EVENT_SENDER, type Event, entriesOf, listenersOf, notificationOf } from '@tocsin/domain';
import { newDeliveryRow } from '../delivery/delivery-rows';
import { notificationRow } from '../notification/notification-rows';
import { type Work, all, execute, insertAll } from '../statements/database';
import type { Effects } from '../statements/effects';
import { STEP_ROWS } from '../statements/in-steps';
import { anyOf, limitTo, sql } from '../statements/sql';

/** Stores those of the events that anyone listens for. */
export function* report(events: readonly Event[], now: number, { listeners, due }: Effects): Work<void> {
  const made = events
    .filter(({ type }) => listenersOf(type, listeners).length > 0)
    .map((event) => ({ ...notificationOf(event, listeners, now), about: event.about ?? null, follows: event.follows }));
  if (made.length === 0) return;
  const traces = yield* tracesOf(made.flatMap(({ follows }) => follows ?? []));
  yield* insertAll(
    'notifications',
    made.map((each) => ({
      ...notificationRow(each, EVENT_SENDER, now),
      about: each.about,
      trace: traces.get(each.follows) ?? null,
    })),
  );
  yield* insertAll(
    'deliveries',
    made.flatMap(({ id, deliveries }) => deliveries.map((each) => newDeliveryRow(each, id, EVENT_SENDER, now))),
  );
  due.push(entriesOf(made.flatMap(({ deliveries }) => deliveries)));
}

function* tracesOf(notifications: readonly string[]): Work<Map<string | undefined, string>> {
  if (notifications.length === 0) return new Map();
  const rows = yield* all<{ id: string; trace: string }>(
    sql`SELECT id, trace FROM notifications WHERE id ${anyOf(notifications)} AND trace IS NOT NULL`,
  );
  return new Map(rows.map(({ id, trace }) => [id, trace]));
}

/** Deletes some of the events that name any of these, and gives their count. */
export function* forgetEventsAbout(names: readonly string[]): Work<number> {
  const rows = yield* all<{ id: string }>(
    sql`SELECT id FROM notifications WHERE about ${anyOf(names)} ${limitTo(STEP_ROWS)}`,
  );
  if (rows.length === 0) return 0;
  const ids = anyOf(rows.map(({ id }) => id));
  yield* execute(
    sql`DELETE FROM attempts WHERE delivery_seq IN (SELECT seq FROM deliveries WHERE notification_id ${ids})`,
  );
  yield* execute(sql`DELETE FROM deliveries WHERE notification_id ${ids}`);
  yield* execute(sql`DELETE FROM notifications WHERE id ${ids}`);
  return rows.length;
}
