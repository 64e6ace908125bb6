import type { Trace } from '../basics/trace';
import type { Candidate } from '../delivery/before-attempt';
import type { Delivery, NewDelivery } from '../delivery/delivery';
import type { QueueEntry } from '../delivery/queue';
import type { Ingredients } from './compose';
import type { RouteList } from './listed';
import type { Acknowledgement, AlertFields, Digest, Notification } from './notification';
import type { Wave, WaveToGroup } from './wave';

export interface Idempotency {
  readonly key: string;
  /** A digest of the request, to tell a repeat from another request under the same key. */
  readonly fingerprint: string;
}

/** A key as it arrives. Its fingerprint is costly, so a huge request that is wrong anyway is refused without one. */
export interface IdempotencyKey {
  readonly key: string;
  takeFingerprint(): string;
}

/** The ledger keeps the later parts of a large batch as JSON, so these fields are part of the stored format. */
export interface NewNotification extends Pick<Notification, 'id' | 'content' | 'envelope'>, AlertFields {
  readonly deliveries: readonly NewDelivery[];
  readonly expansions?: readonly WaveToGroup[];
  /** The routes of those of its expansions that are lists. */
  readonly lists?: readonly RouteList[];
  readonly sendAt?: number;
  readonly digest?: Digest;
  readonly trace?: Trace;
  /** With `resolved`: the wave to those whom the alert reached, and whether the request names others too. */
  readonly resolution?: { readonly wave: Wave; readonly hasOwnAudience: boolean };
}

/** What one request asks to store: all of it or none. */
export interface Submission {
  readonly sender: string;
  readonly at: number;
  readonly notifications: readonly NewNotification[];
  readonly idempotency?: Idempotency;
  readonly maxBacklog?: number;
  /** It is written apart from the light ones, which then need not wait for it. */
  readonly isHeavy?: boolean;
  /** What has been set aside for it: the notifications that follow these, and how many lists and parts there are. */
  readonly aside?: { readonly later: readonly NewNotification[]; readonly pieces: number };
}

/**
 * Holds what a large request cannot write in the transaction that accepts it. A batch goes by the id of its first
 * notification. What is set aside counts for nothing until that one is stored, and from then on none of it is lost.
 */
export interface IBatchStore {
  setListsAside(batch: string, lists: readonly (RouteList & { readonly notification: string })[]): Promise<void>;
  setPartAside(batch: string, part: Pick<Submission, 'sender' | 'at' | 'notifications'>): Promise<void>;
  /** Stores the next part of a batch that was accepted, and gives what it queues. Gives nothing if none is left. */
  addNextPart(batch: string): Promise<readonly QueueEntry[] | undefined>;
  /** For a batch that was not accepted. */
  discard(batch: string): Promise<void>;
}

export interface EarlierSubmission {
  readonly fingerprint: string;
  readonly ids: readonly string[];
}

export interface Added {
  /** The sender had used its idempotency key, so nothing was stored. */
  readonly earlier?: EarlierSubmission;
  /** It would have taken its sender past `maxBacklog`, so nothing was stored. */
  readonly isOverBacklog?: boolean;
  readonly queued: readonly QueueEntry[];
}

export interface Rehearsal {
  readonly deliveries: readonly { delivery: Delivery; candidate: Candidate; ingredients: Ingredients }[];
  /** There would be more deliveries than these. */
  readonly hasMore: boolean;
}

export interface INotificationStore extends IBatchStore {
  add(submission: Submission): Promise<Added>;
  /** Does what `add` would, reads the first deliveries that it makes, and undoes it all. */
  rehearse(sender: string, notification: NewNotification, limit: number): Promise<Rehearsal>;
  /** What the sender has stored under this idempotency key, if anything. */
  earlier(sender: string, key: string): Promise<EarlierSubmission | undefined>;
  /** Ends what still waits, and gives its count. A send in flight goes on, but is not tried again. */
  cancel(id: string): Promise<number>;
  /** Stops its escalation, or that of its alert. The first acknowledgement stands. */
  acknowledge(id: string, by: string): Promise<Acknowledgement | undefined>;
}
