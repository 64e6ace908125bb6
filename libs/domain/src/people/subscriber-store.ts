import type { Page } from '../basics/page';
import type { Member, OptOut, Profile, Subscriber } from './subscriber';

/** What is left out stays as it is. */
export interface SubscriberChange {
  readonly profile: Profile;
  readonly optOut?: readonly OptOut[];
  readonly topics?: readonly string[];
}

/** In the order of their names or ids. */
export interface NamePage {
  readonly limit: number;
  readonly after?: string;
}

export interface SubscriberFilter {
  readonly topic?: string;
  /** Part of an id, a name or an address. */
  readonly search?: string;
}

/** Those of the names in a request that exist. */
export interface Directory {
  readonly subscribers: ReadonlyMap<string, Subscriber>;
  readonly topics: ReadonlySet<string>;
}

export interface Topic {
  readonly name: string;
  readonly subscribers: number;
}

/** A topic exists while it has a member. */
export interface ISubscriberStore {
  put(id: string, change: SubscriberChange): Promise<Member>;
  /** For an import: nothing that is stored is lost. */
  merge(members: readonly Member[]): Promise<{ created: number; updated: number }>;
  changeOptOuts(id: string, change: (optOut: readonly OptOut[]) => readonly OptOut[]): Promise<Subscriber | undefined>;
  /** Says whether the subscriber exists. */
  setMembership(topic: string, id: string, isMember: boolean): Promise<boolean>;
  /** Deletes them, and their addresses from the history. `isTheirs` recognises them in a request's `to`. */
  erase(id: string, isTheirs: (recipient: unknown) => boolean): Promise<void>;

  get(id: string): Promise<Member | undefined>;
  list(filter: SubscriberFilter, page: NamePage): Promise<Page<Member, string>>;
  topics(page: NamePage): Promise<Page<Topic, string>>;
  lookUp(ids: readonly string[], topics: readonly string[]): Promise<Directory>;
}
