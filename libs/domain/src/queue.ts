export interface QueueEntry {
  readonly id: string;
  readonly channel: string;
  readonly priority: number;
  readonly dueAt: number;
}

/**
 * Hands out the ids of deliveries, in one lane for each channel. It may offer one twice: the ledger is the truth, and
 * only one claim there succeeds.
 */
export interface IDeliveryQueue {
  /** Announces deliveries that the ledger has just committed as queued. */
  offer(entries: readonly QueueEntry[]): void;
  /** Up to `limit` ids that are due, the most urgent first. It does not wait for more. */
  take(channel: string, limit: number): Promise<string[]>;
  /** Calls `onWork` whenever `take` may have something new, until the returned function is called. */
  watch(channel: string, onWork: () => void): () => void;
}
