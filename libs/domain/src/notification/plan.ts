import { routeSteps } from '../alert/escalation-steps';
import { newId } from '../basics/id';
import { type Checked, type Path, type Problem, invalid, under, valid } from '../basics/problem';
import type { Steps } from '../basics/steps';
import type { Channel } from '../channel/channel';
import { FAN_OUT_ABOVE } from '../delivery/priority';
import { SCHEDULED } from '../delivery/reason';
import type { Directory } from '../people/subscriber-store';
import { toDeliveries } from './chains';
import { digestFor } from './digest';
import { MOST_MADE_AT_ONCE, type RouteList, listsOf } from './listed';
import type { NotificationRequest } from './notification';
import type { NewNotification } from './notification-store';
import { MOST_DELIVERIES, type Route } from './route';
import { type RoutedWave, routeWave, unknownNames } from './route-wave';
import type { Wave } from './wave';

const TOO_MANY_DELIVERIES = `a request makes at most ${MOST_DELIVERIES.toLocaleString('en-US')} deliveries; split it`;

export interface Origin {
  /** Where the request of this index stands in what the sender wrote. */
  readonly pathOf: (index: number) => Path;
  /** No sender is there to hear a refusal, so a name that does not exist only leaves a skipped delivery. */
  readonly isUnattended?: boolean;
  /** Its sender has a `maxBacklog`. */
  readonly isMetered?: boolean;
}

interface Routed {
  readonly request: NotificationRequest;
  readonly start: Wave;
  readonly waves: readonly RoutedWave[];
  readonly lists?: readonly RouteList[];
}

/** Turns requests into notifications with their deliveries, or into all that is wrong with them. */
export function* planNotifications(
  requests: readonly NotificationRequest[],
  { pathOf, isUnattended, isMetered }: Origin,
  channels: readonly Channel[],
  directory: Directory,
  now: number,
): Steps<Checked<NewNotification[]>> {
  const routed: Routed[] = [];
  const problems: Problem[] = [];
  const load = new Map<string | undefined, number>();
  let deliveries = 0;
  for (const [index, request] of requests.entries()) {
    const start = waveOf(request, channels, now, isMetered);
    // The sender cannot mend a name that a route has given.
    const unknown = isUnattended || request.envelope.route !== undefined ? [] : unknownNames(request.to, directory);
    const waves = unknown.length > 0 ? undefined : yield* routeWaves(request, start, directory);
    problems.push(...under(pathOf(index), waves?.problems ?? unknown));
    if (!waves?.ok) continue;

    routed.push({ request, start, waves: waves.value });
    for (const { routes } of waves.value) {
      for (const { channel } of routes) load.set(channel, (load.get(channel) ?? 0) + 1);
      deliveries += routes.length;
    }
    if (deliveries > MOST_DELIVERIES) return invalid(TOO_MANY_DELIVERIES, [...pathOf(index), 'to']);
    yield;
  }
  if (problems.length > 0) return { ok: false, problems };

  const isFanOut = ({ channel }: Route): boolean => (load.get(channel) ?? 0) > FAN_OUT_ABOVE;
  const notifications: NewNotification[] = [];
  for (const each of routed) {
    notifications.push(toNotification(deliveries > MOST_MADE_AT_ONCE ? yield* asLists(each) : each, isFanOut));
    yield;
  }
  return valid(notifications);
}

/** A small wave keeps its deliveries, so that a page leaves at once and a step can be brought forward. */
function* asLists({ request, start, waves }: Routed): Steps<Routed> {
  const kept: RoutedWave[] = [];
  const lists: RouteList[] = [];
  for (const { wave, routes, groups } of waves) {
    const own = routes.length > FAN_OUT_ABOVE ? yield* listsOf(routes, wave.fallback !== undefined) : [];
    const listed = own.map(({ id, routes: { length: count } }) => ({ listed: { id, count } }));
    kept.push({ wave, routes: own.length > 0 ? [] : routes, groups: [...listed, ...groups] });
    lists.push(...own);
  }
  return { request, start, waves: kept, lists };
}

function waveOf(request: NotificationRequest, channels: readonly Channel[], now: number, isMetered?: boolean): Wave {
  const { content, sendAt = 0, expiresAt, isRequired, fallback } = request;
  const { severity, category, sensitive } = content;
  const reason = sendAt > now ? SCHEDULED : undefined;
  return {
    channels,
    severity,
    category,
    sensitive,
    isRequired,
    dueAt: Math.max(now, sendAt),
    reason,
    expiresAt,
    fallback,
    isMetered,
  };
}

function* routeWaves(request: NotificationRequest, start: Wave, directory: Directory): Steps<Checked<RoutedWave[]>> {
  if (request.steps) return yield* routeSteps(request.steps, request, start, directory);
  const routed = yield* routeWave(start, request, directory);
  return routed.ok ? valid([routed.value]) : routed;
}

function toNotification(
  { request, start, waves, lists }: Routed,
  isFanOut: (route: Route) => boolean,
): NewNotification {
  const { content, envelope, dedupeForMs, resolveAfterMs, autoResolveMs, report, onlyIf, steps, to } = request;
  const hasOwnAudience = !steps && to !== undefined && envelope.route === undefined;
  return {
    id: newId(),
    content,
    envelope,
    deliveries: waves.flatMap(({ wave, routes }) => toDeliveries(wave, routes, isFanOut)),
    expansions: waves.flatMap(({ wave, groups }) => groups.map((group) => ({ wave, group }))),
    lists,
    dedupeForMs,
    resolveAfterMs,
    autoResolveMs,
    report,
    onlyIf,
    sendAt: request.sendAt,
    digest: digestFor(request),
    resolution: content.resolved ? { wave: start, hasOwnAudience } : undefined,
  };
}
