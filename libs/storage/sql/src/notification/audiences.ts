import {
  FAN_OUT_ABOVE,
  type NewDelivery,
  type Reason,
  type Route,
  type Wave,
  destinationOf,
  distinct,
  routeSubscriber,
  toDelivery,
} from '@tocsin/domain';
import { type Work, all } from '../statements/database';
import { type DeliveryRow, addressIn } from '../delivery/delivery-rows';
import { lineOf, linesOf } from '../alert/lines';
import { type Episode, type Placement, reachedIn } from './place';
import { type SubscriberRow, toSubscriber } from '../people/subscriber-rows';
import { anyOf, join, limitTo, sql } from '../statements/sql';

/** The members of topics, but for those whom an episode has reached; or those whom it has. */
export type Audience = { readonly topics: readonly string[]; readonly but?: Episode } | { readonly reached: Episode };

interface Source {
  readonly placement: Placement;
  readonly wave: Wave;
  readonly audience: Audience;
}

interface Page {
  readonly deliveries: readonly NewDelivery[];
  readonly next?: string;
}

export function* pageOf(source: Source, after: string, limit: number): Work<Page> {
  const { placement, wave, audience } = source;
  const page =
    'topics' in audience
      ? yield* membersOf(audience, source, after, limit)
      : yield* reachedBy(placement.alert?.id ?? '', audience.reached, wave, after, limit);
  if (after !== '' || page.size > 0) return page;

  const skipped: Reason =
    'topics' in audience
      ? { code: 'no_subscriber', message: `No subscriber is in ${nameTopics(audience.topics)}` }
      : { code: 'nothing_to_resolve', message: 'The alert had reached nobody' };
  return { deliveries: [toDelivery(wave, { skipped }, false)] };
}

export function nameTopics(topics: readonly string[]): string {
  return topics.map((topic) => `"${topic}"`).join(' or ');
}

/** Leaves out the deliveries to those whom the episode reached, since its resolution goes to them anyway. */
export function* notReached<Each extends Pick<Route, 'channel' | 'to'>>(
  alertId: string,
  episode: Episode,
  routes: readonly Each[],
): Work<Each[]> {
  const rows = yield* all<{ line: string }>(sql`
    SELECT line FROM deliveries WHERE line ${anyOf(routes.map((each) => lineOf(alertId, each)))} AND ${reachedIn(episode)}`);
  const reached = new Set(rows.map(({ line }) => line));
  return routes.filter((each) => !reached.has(lineOf(alertId, each)));
}

function* membersOf(
  { topics, but }: Extract<Audience, { topics: unknown }>,
  { placement, wave }: Source,
  after: string,
  limit: number,
): Work<Page & { size: number }> {
  // A page of each topic, merged in the order of ids, so someone in two of them comes once.
  const heads = topics.map(
    (topic) => sql`
      SELECT * FROM (
        SELECT subscriber_id FROM memberships WHERE topic = ${topic} AND subscriber_id > ${after}
        ORDER BY subscriber_id ${limitTo(limit + 1)}
      ) AS head`,
  );
  const rows = yield* all<SubscriberRow>(sql`
    SELECT id, profile, opt_out FROM (${join(heads, ' UNION ')} ORDER BY subscriber_id ${limitTo(limit + 1)}) AS page
    JOIN subscribers ON id = subscriber_id ORDER BY subscriber_id`);
  const members = rows.slice(0, limit);

  let routes = distinct(members.flatMap((row) => routeSubscriber(wave, toSubscriber(row), wave.channels)));
  routes = yield* notYetServed(placement.notificationId, wave, routes);
  if (but && placement.alert) routes = yield* notReached(placement.alert.id, but, routes);
  const isFanOut = after !== '' || rows.length > FAN_OUT_ABOVE;
  return {
    deliveries: routes.map((each) => toDelivery(wave, each, isFanOut)),
    next: rows.length > limit ? members.at(-1)?.id : undefined,
    size: rows.length,
  };
}

/** An address may also stand in the request, or belong to a member on an earlier page. */
function* notYetServed(notificationId: string, { step }: Wave, routes: readonly Route[]): Work<Route[]> {
  const rows = yield* all<Pick<DeliveryRow, 'channel' | 'address' | 'subscriber_id' | 'reason_code'>>(sql`
    SELECT channel, address, subscriber_id, reason_code FROM deliveries
    WHERE address ${anyOf(routes.flatMap(({ to }) => to?.value ?? []))}
      AND seq >= (SELECT min(seq) FROM deliveries WHERE notification_id = ${notificationId})
      AND notification_id || '' = ${notificationId} AND coalesce(step, 0) = ${step ?? 0}`);
  if (rows.length === 0) return [...routes];

  const served = new Set(
    rows.map(({ channel, address, subscriber_id: subscriber, reason_code: code }) => {
      const destination = destinationOf({ channel: channel ?? undefined, to: { kind: '', value: address ?? '' } });
      return code === 'opted_out' ? `${destination}\n${subscriber ?? ''}` : destination;
    }),
  );
  return routes.filter(
    (each) => !served.has(destinationOf(each)) && !served.has(`${destinationOf(each)}\n${each.subscriber?.id ?? ''}`),
  );
}

function* reachedBy(
  alertId: string,
  episode: Episode,
  wave: Wave,
  after: string,
  limit: number,
): Work<Page & { size: number }> {
  const rows = yield* all<DeliveryRow & { line: string }>(sql`
    SELECT id, line, channel, address_kind, address, address_name, subscriber_id FROM deliveries
    WHERE seq IN (
      SELECT min(seq) FROM deliveries WHERE ${linesOf(alertId, after || alertId)} AND ${reachedIn(episode)}
      GROUP BY line ORDER BY line ${limitTo(limit + 1)})
    ORDER BY line`);
  const firsts = rows.slice(0, limit);
  const isFanOut = after !== '' || rows.length > FAN_OUT_ABOVE;
  return {
    deliveries: firsts.map((row) => ({
      ...toDelivery(wave, { channel: row.channel ?? undefined, to: addressIn(row) }, isFanOut),
      subscriber: row.subscriber_id ?? undefined,
      inReplyTo: row.id,
    })),
    next: rows.length > limit ? firsts.at(-1)?.line : undefined,
    size: rows.length,
  };
}
