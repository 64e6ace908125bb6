import {
  type Checked,
  type IDeliveryQueue,
  type INotificationStore,
  type IdempotencyKey,
  type NewNotification,
  type NotificationRequest,
  type Path,
  type Problem,
  type QueueEntry,
  type RoutableChannel,
  type Route,
  invalid,
  priorityOf,
  route,
  under,
  valid,
} from '@tocsin/domain';

/** A request is one transaction, which must end well before the workers' leases do. */
const MOST_DELIVERIES = 200_000;
const TOO_MANY_DELIVERIES = `a request makes at most ${MOST_DELIVERIES.toLocaleString('en-US')} deliveries; split it`;

const KEY_REUSED = invalid('was already used for a request with another body', ['Idempotency-Key']);

export interface AcceptPorts {
  readonly channels: readonly RoutableChannel[];
  readonly store: INotificationStore;
  readonly queue: IDeliveryQueue;
  readonly newId: () => string;
}

export interface AcceptCommand {
  readonly sender: string;
  readonly requests: Checked<readonly NotificationRequest[]>;
  /** Where the request of this index stands in what the sender wrote. */
  readonly pathOf: (index: number) => Path;
  readonly idempotency?: IdempotencyKey;
}

/** Stores notifications with their deliveries, all or none, and gives their ids once they are on disk. */
export async function accept(ports: AcceptPorts, command: AcceptCommand): Promise<Checked<readonly string[]>> {
  const { sender, idempotency: given } = command;
  const at = Date.now();

  const { ok, value: notifications, problems } = plan(ports, command, at);
  if (!ok) {
    // A repeat gets its first answer even if the configuration has changed since, and would now refuse it.
    const earlier = given && (await ports.store.earlier(sender, given.key));
    return earlier && earlier.fingerprint === given.takeFingerprint() ? valid(earlier.ids) : { ok, problems };
  }

  const idempotency = given && { key: given.key, fingerprint: given.takeFingerprint() };
  const earlier = await ports.store.add({ sender, at, notifications, idempotency });
  if (earlier) return earlier.fingerprint === idempotency?.fingerprint ? valid(earlier.ids) : KEY_REUSED;

  ports.queue.offer(notifications.flatMap(queueEntries));
  return valid(notifications.map(({ id }) => id));
}

function plan(ports: AcceptPorts, { requests, pathOf }: AcceptCommand, now: number): Checked<NewNotification[]> {
  if (!requests.ok) return requests;

  const notifications: NewNotification[] = [];
  const problems: Problem[] = [];
  let deliveries = 0;
  for (const [index, request] of requests.value.entries()) {
    const routes = route(request, ports.channels);
    deliveries += routes.value?.length ?? 0;
    if (deliveries > MOST_DELIVERIES) return invalid(TOO_MANY_DELIVERIES, [...pathOf(index), 'to']);

    if (routes.ok) notifications.push(toNotification(request, routes.value, now, ports.newId));
    else problems.push(...under(pathOf(index), routes.problems));
  }
  return problems.length > 0 ? { ok: false, problems } : valid(notifications);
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
