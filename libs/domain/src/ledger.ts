// The ledger is the only truth. Its port is split by job; a write resolves once it is on disk, or rejects with
// `StorageUnavailableError`.
import type { Claim, Delivery, DeliveryCounts, DeliveryState, DeliveryStatus, NewDelivery } from './delivery';
import type { ProviderHealth } from './health';
import type { Notification } from './notification';
import type { Outcome } from './outcome';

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

export interface NewNotification extends Omit<Notification, 'sender' | 'createdAt'> {
  readonly deliveries: readonly NewDelivery[];
}

/** What one request asks to store: all of it or none. */
export interface Submission {
  readonly sender: string;
  readonly at: number;
  readonly notifications: readonly NewNotification[];
  readonly idempotency?: Idempotency;
}

export interface EarlierSubmission {
  readonly fingerprint: string;
  readonly ids: readonly string[];
}

export interface INotificationStore {
  /** Stores the submission, unless its sender has used its idempotency key: then it returns that earlier use. */
  add(submission: Submission): Promise<EarlierSubmission | undefined>;
  /** What the sender has stored under this idempotency key, if anything. */
  earlier(sender: string, key: string): Promise<EarlierSubmission | undefined>;
  /** Rejects if a write would. */
  checkWritable(): Promise<void>;
}

export interface AttemptResult {
  readonly claim: Claim;
  readonly outcome: Outcome;
  readonly next: DeliveryState;
}

/** Everything that a worker has to write for one channel, as one transaction. */
export interface Turn {
  readonly channel: string;
  readonly provider: string;
  readonly leaseMs: number;
  readonly record: readonly AttemptResult[];
  readonly renew: readonly Claim[];
  /** Ids from the queue. Those that are no longer queued and due are passed over. */
  readonly claim: readonly string[];
}

export interface TurnResult {
  /** The results whose lease still held. */
  readonly recorded: readonly AttemptResult[];
  readonly claimed: readonly Claim[];
}

export interface IDeliveryStore {
  commit(turn: Turn): Promise<TurnResult>;
  /** The claims whose lease has run out. */
  abandoned(channel: string): Promise<Claim[]>;
  /** The ids of queued deliveries whose time has come, the most urgent first. */
  due(channel: string, limit: number): Promise<string[]>;
}

export interface PageRequest {
  readonly limit: number;
  readonly cursor?: number;
  /** Narrows the page to what this sender sent. */
  readonly sender?: string;
}

/** Newest first. */
export interface Page<T> {
  readonly items: readonly T[];
  readonly next?: number;
}

export interface DeliveryFilter {
  readonly notification?: string;
  readonly status?: DeliveryStatus;
  readonly channel?: string;
  /** Any of these. */
  readonly addresses?: readonly string[];
}

export interface CountedNotification extends Notification {
  readonly counts: DeliveryCounts;
}

export interface IHistory {
  notification(id: string): Promise<CountedNotification | undefined>;
  notifications(page: PageRequest): Promise<Page<CountedNotification>>;
  deliveries(filter: DeliveryFilter, page: PageRequest): Promise<Page<Delivery>>;
  /** How many of a channel's deliveries are queued or being sent. */
  backlog(channel: string): Promise<number>;
  health(channel: string, provider: string): Promise<ProviderHealth>;
}

export interface ILedger {
  readonly notifications: INotificationStore;
  readonly deliveries: IDeliveryStore;
  readonly history: IHistory;
  close(): Promise<void>;
}
