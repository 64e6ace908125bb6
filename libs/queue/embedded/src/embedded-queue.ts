import { EventEmitter } from 'node:events';
import type { IDeliveryQueue, IDeliveryStore, QueueEntry } from '@tocsin/domain';

/** How late a worker can be to notice another process's work, or a wait that has ended. A look is one index read. */
const POLL_MS = 100;

/** The queue that needs no server: the ledger's own index of due deliveries. */
export class EmbeddedQueue implements IDeliveryQueue {
  private readonly lanes = new EventEmitter<Record<`lane:${string}`, []>>();

  constructor(private readonly store: Pick<IDeliveryStore, 'due'>) {}

  offer(entries: readonly QueueEntry[]): void {
    for (const channel of new Set(entries.map((entry) => entry.channel))) this.lanes.emit(`lane:${channel}`);
  }

  take(channel: string, limit: number): Promise<string[]> {
    return this.store.due(channel, limit);
  }

  watch(channel: string, onWork: () => void): () => void {
    const poll = setInterval(onWork, POLL_MS);
    this.lanes.on(`lane:${channel}`, onWork);
    return () => {
      clearInterval(poll);
      this.lanes.off(`lane:${channel}`, onWork);
    };
  }
}
