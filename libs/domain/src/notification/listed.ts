// A request with very many deliveries cannot write them all before it is answered. So it stores the routes that were
// planned, in lists, and each list then becomes deliveries as a page of a topic does.
import { newId } from '../basics/id';
import type { Steps } from '../basics/steps';
import { ERASED } from '../delivery/reason';
import type { Subscriber } from '../people/subscriber';
import type { Route } from './route';

/** In a request with more than this many, the larger audiences are stored as lists. */
export const MOST_MADE_AT_ONCE = 2_000;

const ROUTES_IN_A_LIST = 500;

export interface RouteList {
  readonly id: string;
  readonly routes: readonly Route[];
}

/** The ledger keeps it as JSON, so its fields are part of the stored format. */
export interface ListedRoute extends Omit<Route, 'subscriber'> {
  readonly subscriberId?: string;
}

/** With a fallback, all the routes of one recipient stay in one list. */
export function* listsOf(routes: readonly Route[], hasFallback: boolean): Steps<RouteList[]> {
  const lists: { id: string; routes: Route[] }[] = [];
  for (const together of hasFallback ? byRecipient(routes) : routes) {
    if ((lists.at(-1)?.routes.length ?? Infinity) >= ROUTES_IN_A_LIST) {
      lists.push({ id: newId(), routes: [] });
      yield;
    }
    const list = lists.at(-1)?.routes;
    for (const route of Array.isArray(together) ? together : [together]) list?.push(route);
  }
  return lists;
}

/** A subscriber is read again when the list becomes deliveries. */
export function toListed({ channel, to, subscriber, recipient, skipped }: Route): ListedRoute {
  return { channel, to, subscriberId: subscriber?.id, recipient, skipped };
}

export function routesIn(listed: readonly ListedRoute[], subscribers: ReadonlyMap<string, Subscriber>): Route[] {
  return listed.map(({ subscriberId, ...route }) => {
    if (subscriberId === undefined) return route;
    const subscriber = subscribers.get(subscriberId);
    return subscriber ? { ...route, subscriber } : { skipped: ERASED };
  });
}

/** The routes of each recipient of a fallback. */
export function byRecipient(routes: readonly Route[]): Route[][] {
  const all = new Map<string | number | undefined, Route[]>();
  for (const route of routes) {
    const recipient = route.subscriber?.id ?? route.recipient;
    const theirs = all.get(recipient);
    if (theirs) theirs.push(route);
    else all.set(recipient, [route]);
  }
  return [...all.values()];
}
