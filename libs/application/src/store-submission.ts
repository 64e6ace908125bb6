import {
  type Added,
  type IDeliveryQueue,
  type IMonitor,
  type INotificationStore,
  type IPace,
  type NewNotification,
  type Part,
  type QueueEntry,
  type Submission,
  entriesOf,
  inParts,
  isHeavyPart,
  isLongPart,
} from '@tocsin/domain';

const LISTS_IN_A_TURN = 6;

export interface StorePorts {
  readonly store: INotificationStore;
  readonly queue: IDeliveryQueue;
  readonly monitor: IMonitor;
  readonly pace: IPace;
}

/** Stores all of it or none, and announces its deliveries. However large it is, others wait for one part at most. */
export async function storeSubmission(ports: StorePorts, submission: Submission): Promise<Added> {
  const parts = await ports.pace.run(inParts(submission.notifications));
  const isWhole = parts.length <= 1 && !submission.notifications.some(({ lists }) => lists?.length);
  if (!isWhole) return storeInParts(ports, submission, parts);

  const isHeavy = parts.some(isHeavyPart);
  if (parts.some(isLongPart)) await ports.pace.turn();
  if (!isHeavy) ports.queue.expect?.(dueAtOnce(submission));
  const added = await ports.store.add(isHeavy ? { ...submission, isHeavy } : submission);
  announce(ports, added.queued);
  return added;
}

function dueAtOnce({ notifications }: Submission): QueueEntry[] {
  return notifications.flatMap(({ deliveries }) => entriesOf(deliveries.filter(({ state }) => !state.reason)));
}

export function announce(
  { queue, monitor }: Pick<StorePorts, 'queue' | 'monitor'>,
  queued: readonly QueueEntry[],
): void {
  queue.offer(queued);
  monitor.queued(queued);
}

async function storeInParts(ports: StorePorts, submission: Submission, parts: readonly Part[]): Promise<Added> {
  const { store, pace } = ports;
  const { sender, at, notifications: all } = submission;
  const [notifications = [], ...others] = parts.map((part) => part.notifications);
  const batch = notifications[0]?.id ?? '';

  const lists = await setListsAside(ports, batch, all);
  for (const part of others) {
    await pace.turn();
    await store.setPartAside(batch, { sender, at, notifications: part });
  }
  await pace.turn();
  const aside = { later: others.flat(), pieces: lists + others.length };
  const added = await store.add({ ...submission, notifications, aside, isHeavy: true });
  announce(ports, added.queued);

  try {
    if (added.earlier ?? added.isOverBacklog) await store.discard(batch);
    // A repeat is not answered before all of the first request can be read and cancelled.
    if (!added.isOverBacklog) await addParts(ports, added.earlier?.ids[0] ?? batch);
  } catch (error) {
    // A worker does what is left. Without a key, a sender that heard of a failure would send all of it twice.
    if (submission.idempotency) throw error;
  }
  return added;
}

/** Gives their number. */
async function setListsAside(
  { store, pace }: StorePorts,
  batch: string,
  all: readonly NewNotification[],
): Promise<number> {
  const lists = all.flatMap(({ id, lists: own = [] }) => own.map((list) => ({ ...list, notification: id })));
  for (let start = 0; start < lists.length; start += LISTS_IN_A_TURN) {
    await pace.turn();
    await store.setListsAside(batch, lists.slice(start, start + LISTS_IN_A_TURN));
  }
  return lists.length;
}

async function addParts(ports: StorePorts, batch: string): Promise<void> {
  for (;;) {
    await ports.pace.turn();
    const queued = await ports.store.addNextPart(batch);
    if (!queued) return;
    announce(ports, queued);
  }
}
