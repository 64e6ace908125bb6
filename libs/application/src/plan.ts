import {
  type Channel,
  type Checked,
  type Directory,
  type ISubscriberStore,
  type NewNotification,
  type NotificationRequest,
  type Origin,
  planNotifications,
} from '@tocsin/domain';

const NOBODY: Directory = { subscribers: new Map(), topics: new Set() };

export interface PlanPorts {
  readonly channels: readonly Channel[];
  readonly subscribers: Pick<ISubscriberStore, 'lookUp'>;
}

export interface PlanCommand extends Origin {
  readonly requests: Checked<readonly NotificationRequest[]>;
}

/** Looks up the people whom the requests name, and plans their notifications. */
export async function plan(ports: PlanPorts, command: PlanCommand, now: number): Promise<Checked<NewNotification[]>> {
  const { requests } = command;
  if (!requests.ok) return requests;
  return planNotifications(requests.value, command, ports.channels, await lookUp(ports, requests.value), now);
}

async function lookUp({ subscribers }: PlanPorts, requests: readonly NotificationRequest[]): Promise<Directory> {
  const [ids, topics] = [new Set<string>(), new Set<string>()];
  for (const { to = [] } of requests.flatMap((request) => [request, ...(request.steps ?? [])])) {
    for (const { subscriber, topic } of to) {
      if (subscriber !== undefined) ids.add(subscriber);
      if (topic !== undefined) topics.add(topic);
    }
  }
  return ids.size + topics.size === 0 ? NOBODY : subscribers.lookUp([...ids], [...topics]);
}
