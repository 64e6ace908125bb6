import type { Schedule } from '../on-call/schedule';
import type { QueueEntry } from './queue';
import type { Reason } from './reason';
import type { ReplayFilter } from './replay';

/** Changes to any number of rows. Each is made in small transactions, so that sending goes on between them. */
export interface IUpkeep {
  /** Makes deliveries for the topics and the schedules that are due, a page in each step. */
  expand(schedules?: readonly Schedule[]): AsyncIterable<readonly QueueEntry[]>;
  /** Calls `wake` whenever this process has stored a notification to a topic. */
  onExpansion(wake: () => void): void;
  /** Stores the parts that are left of batches which were accepted a while ago, one in each step. */
  finishBatches(): AsyncIterable<readonly QueueEntry[]>;
  /** Requeues failed deliveries that have not expired, with `retryForMs` of their channel to go. */
  replay(filter: ReplayFilter, retryForMs: (channel: string) => number): AsyncIterable<readonly QueueEntry[]>;
  /** Fails the waiting deliveries that have expired, and gives the count of each step. */
  expire(): AsyncIterable<number>;
  /** Fails those of a channel that cannot leave and whose time for retries has run out. */
  giveUp(channel: string, reason: Reason): AsyncIterable<number>;
  /** Deletes idempotency keys older than `retentionMs`, and notifications done that long ago that no live work needs. */
  forget(retentionMs: number): AsyncIterable<number>;
  /** Erases sensitive content that no delivery needs. Each call looks at the next page of it. */
  eraseSensitive(): Promise<void>;
  /** The ledger's clock. */
  now(): Promise<number>;
  /** The latest time that the ledger's recent writes show. */
  latestWritten(): Promise<number>;
  /** After the clock was set back: makes what waits for a span of time wait no longer than that span. */
  rewind(): AsyncIterable<unknown>;
  /** The names under which deliveries are queued or being sent. */
  channelsInUse(): Promise<string[]>;
}
