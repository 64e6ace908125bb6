import {
  type AudiencePage,
  type Destination,
  type Expansion,
  type Period,
  type Route,
  type Served,
  notYetServed,
  reachedIn,
  routeMembers,
  routesIn,
} from '@tocsin/domain';
import { lineOf, linesOf } from '../alert/lines';
import { type DeliveryRow, addressIn } from '../delivery/delivery-rows';
import { matching } from '../delivery/matching';
import { routeOnCall } from '../on-call/whoever';
import { type SubscriberRow, subscribersById, toSubscriber } from '../people/subscriber-rows';
import { type Work, all } from '../statements/database';
import { anyOf, join, limitTo, sql } from '../statements/sql';
import { takeList } from './route-lists';

interface Page extends AudiencePage {
  readonly next?: string;
}

export function* pageOf(expansion: Expansion, after: string, limit: number): Work<Page> {
  const { placement, wave, audience } = expansion;
  const alertId = placement.alert?.id ?? '';
  if ('reached' in audience) return yield* reachedBy(alertId, audience.reached, after, limit);
  if ('listed' in audience) {
    const kept = yield* takeList(audience.listed.id);
    const listed = routesIn(kept, yield* subscribersById(kept.flatMap(({ subscriberId }) => subscriberId ?? [])));
    const members = audience.but ? yield* notReached(alertId, audience.but, listed) : listed;
    return { isFirst: true, found: listed.length, destinations: { members } };
  }

  const rows = 'topics' in audience ? yield* membersOf(audience.topics, after, limit + 1) : [];
  const routes =
    'onCall' in audience
      ? yield* routeOnCall(audience.onCall, wave)
      : routeMembers(wave, rows.slice(0, limit).map(toSubscriber), wave.channels);
  const unserved = notYetServed(routes, yield* servedAmong(routes, expansion));
  return {
    isFirst: after === '',
    found: 'onCall' in audience ? audience.onCall.length : rows.length,
    destinations: { members: audience.but ? yield* notReached(alertId, audience.but, unserved) : unserved },
    next: rows.length > limit ? rows[limit - 1]?.id : undefined,
  };
}

export function* notReached<Each extends Destination>(
  alertId: string,
  period: Period,
  destinations: readonly Each[],
): Work<Each[]> {
  if (destinations.length === 0) return [];
  const lines = destinations.map((each) => lineOf(alertId, each));
  const rows = yield* all<{ line: string }>(
    sql`SELECT line FROM deliveries WHERE line ${anyOf(lines)} AND ${matching(reachedIn(period), period.until)}`,
  );
  const reached = new Set(rows.map(({ line }) => line));
  return destinations.filter((_, index) => !reached.has(lines[index] ?? ''));
}

/** A page of each topic, merged in the order of ids, so someone in two of them comes once. */
function membersOf(topics: readonly string[], after: string, limit: number): Work<SubscriberRow[]> {
  const heads = topics.map(
    (topic) => sql`
      SELECT * FROM (
        SELECT subscriber_id FROM memberships WHERE topic = ${topic} AND subscriber_id > ${after}
        ORDER BY subscriber_id ${limitTo(limit)}
      ) AS head`,
  );
  return all(sql`
    SELECT id, profile, opt_out FROM (${join(heads, ' UNION ')} ORDER BY subscriber_id ${limitTo(limit)}) AS page
    JOIN subscribers ON id = subscriber_id ORDER BY subscriber_id`);
}

/** The deliveries that this wave already has to any of these addresses. */
function* servedAmong(routes: readonly Route[], { placement: { notificationId }, wave }: Expansion): Work<Served[]> {
  const rows = yield* all<DeliveryRow>(sql`
    SELECT channel, address_kind, address, subscriber_id, reason_code FROM deliveries
    WHERE address ${anyOf(routes.flatMap(({ to }) => to?.value ?? []))}
      AND seq >= (SELECT min(seq) FROM deliveries WHERE notification_id = ${notificationId})
      AND notification_id || '' = ${notificationId} AND coalesce(step, 0) = ${wave.step ?? 0}`);
  return rows.map((row) => ({ ...destinationIn(row), reasonCode: row.reason_code ?? undefined }));
}

function* reachedBy(alertId: string, period: Period, after: string, limit: number): Work<Page> {
  const rows = yield* all<DeliveryRow & { line: string }>(sql`
    SELECT id, line, channel, address_kind, address, address_name, subscriber_id FROM deliveries
    WHERE seq IN (
      SELECT min(seq) FROM deliveries WHERE ${linesOf(alertId, after || alertId)} AND ${matching(reachedIn(period), period.until)}
      GROUP BY line ORDER BY line ${limitTo(limit + 1)})
    ORDER BY line`);
  return {
    isFirst: after === '',
    found: rows.length,
    destinations: { reached: rows.slice(0, limit).map((row) => ({ ...destinationIn(row), inReplyTo: row.id })) },
    next: rows.length > limit ? rows[limit - 1]?.line : undefined,
  };
}

function destinationIn(row: DeliveryRow): Served {
  return { channel: row.channel ?? undefined, to: addressIn(row), subscriber: row.subscriber_id ?? undefined };
}
