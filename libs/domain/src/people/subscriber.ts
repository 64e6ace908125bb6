import type { Address, AddressKind } from './address';

/** Without a channel it holds on every channel, and without a category for every notification. */
export interface OptOut {
  readonly channel?: string;
  readonly category?: string;
}

/** `21:30` to `06:30`, by the subscriber's own clock. */
export interface QuietHours {
  readonly from: string;
  readonly to: string;
}

export interface Profile {
  readonly name?: string;
  /** By kind, normalised: one address or a list, as it was given. */
  readonly addresses: Readonly<Record<AddressKind, string | readonly string[]>>;
  readonly locale?: string;
  readonly timezone?: string;
  readonly quietHours?: QuietHours;
  readonly data?: Readonly<Record<string, unknown>>;
}

export interface Subscriber extends Profile {
  readonly id: string;
  readonly optOut: readonly OptOut[];
}

export interface Member extends Subscriber {
  readonly topics: readonly string[];
}

export function addressesOf({ addresses, name }: Profile): Address[] {
  const all: Address[] = [];
  for (const [kind, values] of Object.entries(addresses)) {
    for (const value of typeof values === 'string' ? [values] : values) all.push({ kind, value, name });
  }
  return all;
}

export function hasAddress({ addresses }: Profile, { kind, value }: Address): boolean {
  const values = addresses[kind] ?? [];
  return typeof values === 'string' ? values === value : values.includes(value);
}

/** What an import says wins, and what it leaves out stays. It can add an opt-out, but never lifts one. */
export function mergeSubscriber(stored: Subscriber, imported: Subscriber): Subscriber {
  return {
    id: stored.id,
    name: imported.name ?? stored.name,
    addresses: { ...stored.addresses, ...imported.addresses },
    locale: imported.locale ?? stored.locale,
    timezone: imported.timezone ?? stored.timezone,
    quietHours: imported.quietHours ?? stored.quietHours,
    data: imported.data ? { ...stored.data, ...imported.data } : stored.data,
    optOut: withOptOuts(stored.optOut, imported.optOut),
  };
}

export function withOptOuts(optOuts: readonly OptOut[], added: readonly OptOut[]): OptOut[] {
  return [...optOuts, ...added].filter(
    (each, index, all) => all.findIndex((other) => isSameOptOut(each, other)) === index,
  );
}

export function isSameOptOut(a: OptOut, b: OptOut): boolean {
  return a.channel === b.channel && a.category === b.category;
}

export function optOutFrom({ optOut }: Subscriber, channel: string, category: string | undefined): OptOut | undefined {
  return optOut.find((each) => (each.channel ?? channel) === channel && (each.category ?? category) === category);
}
