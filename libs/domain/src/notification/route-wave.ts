// From the names in a request's `to` to the people that they stand for.
import { type Checked, type Problem, valid } from '../basics/problem';
import type { Steps } from '../basics/steps';
import type { Address } from '../people/address';
import type { Directory } from '../people/subscriber-store';
import type { Audience, Recipient } from './notification';
import { type Group, type People, type Route, chosenAmong, route } from './route';
import type { Wave } from './wave';

export interface RoutedWave {
  readonly wave: Wave;
  readonly routes: readonly Route[];
  readonly groups: readonly Group[];
}

export function* routeWave(
  wave: Wave,
  { to, channels: named }: Audience,
  directory: Directory,
): Steps<Checked<RoutedWave>> {
  const people = to && peopleIn(to, directory);
  // A topic that is empty now may have members when the wave is due, and its expansion says so if not.
  const missing = unknownNames(
    to?.filter(({ topic }) => topic === undefined),
    directory,
  ).map(({ message }): Route => ({ skipped: { code: 'no_subscriber', message } }));
  const hasNobody = people && people.addresses.length + people.subscribers.length + people.groups.length === 0;
  if (hasNobody) return valid({ wave, routes: missing, groups: [] });

  const routes = yield* route(wave, people, named, wave.channels);
  if (!routes.ok) return routes;
  if (!people) return valid({ wave, routes: routes.value, groups: [] });
  const found = wave.fallback ? yield* withRecipients(routes.value, to) : routes.value;
  const chosen = chosenAmong(wave.channels, named);
  const groups = chosen.some(({ kind }) => kind !== undefined) ? people.groups : [];
  return valid({ wave: Object.assign({}, wave, { channels: chosen }), routes: [...found, ...missing], groups });
}

function* withRecipients(routes: readonly Route[], to: readonly Recipient[]): Steps<Route[]> {
  const entries = new Map<Address | undefined, number>();
  for (const [index, { addresses }] of to.entries()) {
    for (const address of addresses) entries.set(address, index);
    yield;
  }
  const numbered: Route[] = [];
  for (const each of routes) {
    numbered.push({ ...each, recipient: entries.get(each.to) });
    yield;
  }
  return numbered;
}

function peopleIn(to: readonly Recipient[], { subscribers }: Directory): People {
  return {
    addresses: to.flatMap(({ addresses }) => addresses),
    subscribers: [...new Set(to.flatMap(({ subscriber }) => (subscriber && subscribers.get(subscriber)) || []))],
    groups: groupsIn(to),
  };
}

/** Those on call come first, so that their page is known as theirs though they are in a topic too. */
export function groupsIn(to: readonly Recipient[]): Group[] {
  const onCall = to.flatMap((recipient) => recipient.onCall ?? []);
  const topics = [...new Set(to.flatMap(({ topic }) => topic ?? []))];
  return [...(onCall.length > 0 ? [{ onCall }] : []), ...(topics.length > 0 ? [{ topics }] : [])];
}

export function unknownNames(to: readonly Recipient[] = [], { subscribers, topics }: Directory): Problem[] {
  return to.flatMap(({ subscriber, topic }, index): Problem[] => {
    if (subscriber !== undefined && !subscribers.has(subscriber)) {
      return [{ path: ['to', index, 'subscriber'], message: `there is no subscriber "${subscriber}"` }];
    }
    if (topic === undefined || topics.has(topic)) return [];
    return [{ path: ['to', index, 'topic'], message: `no subscriber is in the topic "${topic}"` }];
  });
}
