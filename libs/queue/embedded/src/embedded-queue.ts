import { EventEmitter } from 'node:events';
import {
  type Channel,
  type IDeliveryQueue,
  type IDeliveryStore,
  type IQueueReader,
  type QueueEntry,
  byPriority,
} from '@tocsin/domain';

/** How late a worker can be to notice another process's work, or a wait that has ended. */
const POLL_MS = { busy: 50, idle: 250 };
/** A lane counts as busy for this long after it has found work. */
const BUSY_FOR_MS = 5_000;

/** The queue that needs no server: the ledger's own index of due deliveries. */
export class EmbeddedQueue implements IDeliveryQueue {
  private readonly lanes = new EventEmitter<Record<`lane:${string}`, [expected?: QueueEntry]>>();

  constructor(private readonly store: Pick<IDeliveryStore, 'due'>) {}

  offer(entries: readonly QueueEntry[]): void {
    for (const channel of new Set(entries.map((entry) => entry.channel))) this.lanes.emit(`lane:${channel}`);
  }

  expect(entries: readonly QueueEntry[]): void {
    for (const entry of entries) this.lanes.emit(`lane:${entry.channel}`, entry);
  }

  read({ name }: Channel, onWork: () => void): IQueueReader {
    let busyUntil = 0;
    let poll = setTimeout(look, POLL_MS.busy);
    function look(): void {
      poll = setTimeout(look, Date.now() < busyUntil ? POLL_MS.busy : POLL_MS.idle);
      onWork();
    }

    // They are shown once. What is offered has been stored, and so is found in the ledger.
    let expected: QueueEntry[] = [];
    function hear(entry?: QueueEntry): void {
      if (entry) expected.push(entry);
      else expected = [];
      onWork();
    }

    this.lanes.on(`lane:${name}`, hear);
    return {
      peek: async (limit) => {
        const due = await this.store.due(name, limit);
        if (due.length > 0) busyUntil = Date.now() + BUSY_FOR_MS;
        return byPriority([...due, ...expected.splice(0)]).map((ids) => [...new Set(ids)].slice(0, limit));
      },
      drop: () => undefined,
      close: () => {
        clearTimeout(poll);
        this.lanes.off(`lane:${name}`, hear);
        return Promise.resolve();
      },
    };
  }

  close(): Promise<void> {
    return Promise.resolve();
  }
}
