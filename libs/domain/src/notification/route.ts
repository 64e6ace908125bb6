import { type Checked, invalid, valid } from '../basics/problem';
import type { Steps } from '../basics/steps';
import type { Channel } from '../channel/channel';
import type { Reason, ReasonCode } from '../delivery/reason';
import type { OnCall } from '../on-call/schedule';
import { type Address, SUBSCRIBER_KIND } from '../people/address';
import { optOutAmong, optedOut } from '../people/opt-out';
import { type Subscriber, addressesOf, inboxOf } from '../people/subscriber';
import type { Content } from './notification';
import { whyNotKept } from './sensitive';
import { isBelow } from './severity';

/** Of one request. Its routes are held in memory until they are stored. */
export const MOST_DELIVERIES = 200_000;

const ROUTES_IN_A_STEP = 1_000;

/** A delivery to make, or with `skipped`, one to record as not made. */
export interface Route {
  readonly channel?: string;
  readonly to?: Address;
  readonly subscriber?: Subscriber;
  /** With a fallback: which entry of the request's `to` gave the address. */
  readonly recipient?: number;
  readonly skipped?: Reason;
}

export type Destination = Pick<Route, 'channel' | 'to'>;

/** A delivery that has been made. */
export interface Served extends Destination {
  readonly subscriber?: string;
  readonly reasonCode?: ReasonCode;
}

export type RoutableChannel = Pick<Channel, 'name' | 'kind' | 'to' | 'minSeverity'>;

export interface Subject extends Pick<Content, 'severity' | 'category' | 'sensitive'> {
  /** No opt-out applies to its category. */
  readonly isRequired?: boolean;
}

/** People who are looked up when their wave is due, or routes that were too many to store as deliveries at once. */
export type Group =
  | { readonly topics: readonly string[] }
  | { readonly onCall: readonly OnCall[] }
  | { readonly listed: { readonly id: string; readonly count: number } };

export interface People {
  readonly addresses: readonly Address[];
  readonly subscribers: readonly Subscriber[];
  readonly groups: readonly Group[];
}

export function chosenAmong<Each extends RoutableChannel>(
  channels: readonly Each[],
  named?: readonly string[],
): readonly Each[] {
  return named ? channels.filter(({ name }) => named.includes(name)) : channels;
}

/** Decides who gets a notification, and on which channels. Without `people` it is a broadcast. */
export function* route(
  subject: Subject,
  people: People | undefined,
  named: readonly string[] | undefined,
  channels: readonly RoutableChannel[],
): Steps<Checked<Route[]>> {
  const chosen = chosenAmong(channels, named);
  if (!people) return valid(chosen.flatMap((channel) => broadcastOn(channel, subject)));

  const { addresses, subscribers, groups } = people;
  const hasSubscribers = subscribers.length + groups.length > 0;
  const isServed = (address: Address): boolean => channels.some(({ kind }) => kind === address.kind);
  if (!hasSubscribers && !addresses.some(isServed)) {
    return invalid(`no channel sends to ${kindsOf(addresses)} addresses; add one to the configuration`, ['to']);
  }

  // A shared room takes part only when it is named, so that a personal notice never lands in the team's chat.
  const taking = chosen.filter(({ kind }) =>
    kind === undefined ? named : hasSubscribers || addresses.some((address) => address.kind === kind),
  );
  if (taking.length === 0) {
    return hasSubscribers
      ? invalid('no channel sends to people; add one with an address kind, such as email', ['to'])
      : invalid(`none of these channels sends to the ${kindsOf(addresses)} addresses in "to"`, ['channels']);
  }
  return valid(yield* gather(everyRoute(subject, people, taking, isServed)));
}

function* everyRoute(
  subject: Subject,
  { addresses, subscribers }: People,
  channels: readonly RoutableChannel[],
  isServed: (address: Address) => boolean,
): Generator<Route> {
  if (channels.some(({ kind }) => kind !== undefined)) {
    for (const subscriber of subscribers) yield* routeSubscriber(subject, subscriber, channels);
  }
  for (const channel of channels) {
    if (channel.kind === undefined) yield routeTo(channel, subject);
    for (const to of addresses) if (to.kind === channel.kind) yield routeTo(channel, subject, to);
  }
  for (const to of addresses) if (!isServed(to)) yield withoutChannel(to);
}

/** It stops at the first route that is too many, since the request will be refused. */
function* gather(candidates: Iterable<Route>): Steps<Route[]> {
  const routes: Route[] = [];
  const isNew = isFirstOfItsKind();
  let count = 0;
  for (const each of candidates) {
    if (isNew(each) && routes.push(each) > MOST_DELIVERIES) break;
    if (++count % ROUTES_IN_A_STEP === 0) yield;
  }
  return routes;
}

function routeSubscriber(subject: Subject, subscriber: Subscriber, channels: readonly RoutableChannel[]): Route[] {
  const routes: Route[] = [];
  const addresses = [...addressesOf(subscriber), inboxOf(subscriber)];
  for (const channel of channels) {
    const optOut = subject.isRequired ? undefined : optOutAmong(subscriber.optOut, channel, subject.category);
    for (const to of addresses.filter(({ kind }) => kind === channel.kind)) {
      const skipped = optOut ? optedOut(optOut) : routeTo(channel, subject).skipped;
      routes.push({ channel: channel.name, to, subscriber, skipped });
    }
  }
  if (routes.length > 0) return routes;
  return [{ subscriber, skipped: { code: 'no_address', message: 'The subscriber has no address for these channels' } }];
}

export function destinationOf({ channel, to }: Destination): string {
  return `${channel ?? `${to?.kind ?? ''}?`} ${to?.value ?? ''}`;
}

export function routeMembers(
  subject: Subject,
  members: readonly Subscriber[],
  channels: readonly RoutableChannel[],
): Route[] {
  return members.flatMap((member) => routeSubscriber(subject, member, channels)).filter(isFirstOfItsKind());
}

/** Leaves out those that the same wave has a delivery for: an address may also stand in the request, or on an earlier page. */
export function notYetServed(routes: readonly Route[], served: readonly Served[]): readonly Route[] {
  if (served.length === 0) return routes;
  const taken = new Set(
    served.map((each) => (each.reasonCode === 'opted_out' ? personalKey(each, each.subscriber) : destinationOf(each))),
  );
  return routes.filter((each) => !taken.has(destinationOf(each)) && !taken.has(personalKey(each, each.subscriber?.id)));
}

/** One delivery for each address on each channel. Everyone who has opted out keeps their own, which says so. */
function isFirstOfItsKind(): (route: Route) => boolean {
  const seen = new Set<string>();
  return (each) => {
    const isPersonal = each.subscriber && (each.channel === undefined || each.skipped?.code === 'opted_out');
    const key = isPersonal ? personalKey(each, each.subscriber.id) : destinationOf(each);
    return seen.size < seen.add(key).size;
  };
}

function personalKey(destination: Destination, subscriber = ''): string {
  return `${destinationOf(destination)}\n${subscriber}`;
}

function broadcastOn(channel: RoutableChannel, subject: Subject): Route[] {
  if (channel.kind === undefined) return [routeTo(channel, subject)];
  if (channel.to.length > 0) return channel.to.map((to) => routeTo(channel, subject, to)).filter(isFirstOfItsKind());
  const advice =
    channel.kind === SUBSCRIBER_KIND ? 'send to a subscriber or a topic' : `set channels.${channel.name}.to`;
  const message = `A broadcast has no address on this channel; ${advice}`;
  return [{ channel: channel.name, skipped: { code: 'no_address', message } }];
}

function routeTo({ name, kind, minSeverity }: RoutableChannel, { severity, sensitive }: Subject, to?: Address): Route {
  const skipped = whyNotKept({ sensitive }, kind);
  if (skipped) return { channel: name, to, skipped };
  if (!isBelow(severity, minSeverity)) return { channel: name, to };
  const message = `The severity is ${severity}, and this channel's minSeverity is ${minSeverity}`;
  return { channel: name, to, skipped: { code: 'below_min_severity', message } };
}

function withoutChannel(to: Address): Route {
  return { to, skipped: { code: 'no_channel', message: `No channel sends to ${to.kind} addresses` } };
}

function kindsOf(addresses: readonly Address[]): string {
  return [...new Set(addresses.map(({ kind }) => kind))].join(' or ');
}
