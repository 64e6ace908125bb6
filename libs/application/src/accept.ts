import {
  type IDeliveryQueue,
  type INotificationStore,
  type Idempotency,
  type NewNotification,
  type NotificationRequest,
  type Problem,
  type QueueEntry,
  type RoutableChannel,
  type Route,
  priorityOf,
  route,
  under,
} from '@tocsin/domain';

/** A request is one transaction, which must end well before the workers' leases do. */
const MOST_DELIVERIES = 200_000;

export interface AcceptPorts {
  readonly channels: readonly RoutableChannel[];
  readonly store: INotificationStore;
  readonly queue: IDeliveryQueue;
  readonly newId: () => string;
}

export interface AcceptCommand {
  readonly sender: string;
  readonly requests: readonly NotificationRequest[];
  readonly idempotency?: Idempotency;
}

export type Acceptance =
  | { readonly status: 'accepted'; readonly ids: readonly string[] }
  /** Each problem's path starts with the index of its request. */
  | { readonly status: 'unroutable'; readonly problems: readonly Problem[] }
  | { readonly status: 'key-reused' };

/** Stores notifications with their deliveries, all or none, and resolves once they are on disk. */
export async function accept(ports: AcceptPorts, command: AcceptCommand): Promise<Acceptance> {
  const { sender, requests, idempotency } = command;
  const now = Date.now();

  const notifications: NewNotification[] = [];
  const problems: Problem[] = [];
  let deliveries = 0;
  for (const [index, request] of requests.entries()) {
    const routes = route(request, ports.channels);
    deliveries += routes.value?.length ?? 0;
    if (deliveries > MOST_DELIVERIES) {
      const message = `a request makes at most ${MOST_DELIVERIES.toLocaleString('en-US')} deliveries; split it`;
      return { status: 'unroutable', problems: [{ path: [index, 'to'], message }] };
    }
    if (routes.ok) notifications.push(toNotification(request, routes.value, now, ports.newId));
    else problems.push(...under([index], routes.problems));
  }
  if (problems.length > 0) return { status: 'unroutable', problems };

  const earlier = await ports.store.add({ sender, at: now, notifications, idempotency });
  if (earlier) {
    const isRepeat = earlier.fingerprint === idempotency?.fingerprint;
    return isRepeat ? { status: 'accepted', ids: earlier.ids } : { status: 'key-reused' };
  }

  ports.queue.offer(notifications.flatMap(queueEntries));
  return { status: 'accepted', ids: notifications.map(({ id }) => id) };
}

function toNotification(
  { content, audience }: NotificationRequest,
  routes: readonly Route[],
  now: number,
  newId: () => string,
): NewNotification {
  return {
    id: newId(),
    content,
    audience,
    deliveries: routes.map(({ channel, to, skipped }) => ({
      id: newId(),
      channel,
      to,
      priority: priorityOf(content.severity),
      state: skipped ? { status: 'skipped', reason: skipped } : { status: 'queued', dueAt: now },
    })),
  };
}

function queueEntries({ deliveries }: NewNotification): QueueEntry[] {
  return deliveries.flatMap(({ id, channel, priority, state }) =>
    channel !== undefined && state.status === 'queued' ? [{ id, channel, priority, dueAt: state.dueAt }] : [],
  );
}
