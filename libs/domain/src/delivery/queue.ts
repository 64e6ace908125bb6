import type { Channel } from '../channel/channel';
import type { NewDelivery } from './delivery';
import { PRIORITIES, type Priority, type Waiting } from './priority';

export interface QueueEntry {
  readonly id: string;
  readonly channel: string;
  readonly priority: Priority;
  readonly dueAt: number;
}

export function byPriority(entries: readonly QueueEntry[]): Waiting {
  return PRIORITIES.map((each) => entries.filter(({ priority }) => priority === each).map(({ id }) => id));
}

/** One worker's view of what is due on one channel. */
export interface IQueueReader {
  /** Up to `limit` ids of each priority. It does not wait for more, and shows them again until they are dropped. */
  peek(limit: number): Promise<Waiting>;
  /** The ledger has dealt with these: they are claimed, held or ended. */
  drop(ids: readonly string[]): void;
  close(): Promise<void>;
}

/** Hands out the ids of deliveries. It may show one twice: the ledger is the truth, and only one claim there succeeds. */
export interface IDeliveryQueue {
  /** Announces deliveries that the ledger has just committed as queued. One that is never announced is only late. */
  offer(entries: readonly QueueEntry[]): void;
  /**
   * Announces deliveries that the ledger is about to store. Where one tick's writes share a commit, a lane can then claim
   * them in the commit that accepts them. A claim on one that is not stored finds nothing.
   */
  expect?(entries: readonly QueueEntry[]): void;
  /** Calls `onWork` whenever the reader may have something new. */
  read(channel: Channel, onWork: () => void): IQueueReader;
  /** For a queue that sizes anything by the channels: these are the ones from now on. */
  serve?(channels: readonly Channel[]): void;
  close(): Promise<void>;
}

export function entriesOf(deliveries: readonly NewDelivery[]): QueueEntry[] {
  const entries: QueueEntry[] = [];
  for (const { id, channel, priority, state } of deliveries) {
    if (channel !== undefined && state.status === 'queued') entries.push({ id, channel, priority, dueAt: state.dueAt });
  }
  return entries;
}
