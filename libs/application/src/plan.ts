import {
  type Channel,
  type Checked,
  type Directory,
  type IPace,
  type ISubscriberStore,
  type LabelRoute,
  type NewNotification,
  NotAllowedError,
  type NotificationRequest,
  type Origin,
  type SenderLimits,
  type Subscriber,
  chosenAmong,
  planNotifications,
  routed,
} from '@tocsin/domain';
import { refuseOtherChannels } from './allowances';

const NOBODY: Directory = { subscribers: new Map(), topics: new Set() };
const NAMES_AT_ONCE = 1_000;

export interface PlanPorts {
  readonly channels: readonly Channel[];
  readonly routes?: readonly LabelRoute[];
  readonly subscribers: Pick<ISubscriberStore, 'lookUp'>;
  /** By sender. */
  readonly limits?: ReadonlyMap<string, SenderLimits>;
  readonly pace: IPace;
}

export interface PlanCommand extends Origin {
  readonly sender: string;
  readonly requests: Checked<readonly NotificationRequest[]>;
}

/** Completes the requests by their routes, looks up the people whom they name, and plans their notifications. */
export async function plan(ports: PlanPorts, command: PlanCommand, now: number): Promise<Checked<NewNotification[]>> {
  if (!command.requests.ok) return command.requests;
  const { sender, pathOf, isUnattended } = command;
  const limits = ports.limits?.get(sender);
  if (limits) refuseOtherChannels(limits, command.requests.value);

  const requests = command.requests.value.map((request) => routed(request, sender, ports.routes ?? []));
  const origin = { pathOf, isUnattended, isMetered: limits?.maxBacklog === undefined ? undefined : true };
  const channels = chosenAmong(ports.channels, limits?.channels);
  const steps = planNotifications(requests, origin, channels, await lookUp(ports, requests), now);
  const planned = await ports.pace.run(steps);
  if (limits?.channels && planned.value?.some(goesNowhere)) {
    throw new NotAllowedError('The route that this matches has no channel that this key may use');
  }
  return planned;
}

function goesNowhere({ deliveries, expansions = [], resolution }: NewNotification): boolean {
  return deliveries.length + expansions.length === 0 && !resolution;
}

async function lookUp({ subscribers, pace }: PlanPorts, requests: readonly NotificationRequest[]): Promise<Directory> {
  const [ids, topics] = [new Set<string>(), new Set<string>()];
  for (const { to = [] } of requests.flatMap((request) => [request, ...(request.steps ?? [])])) {
    for (const { subscriber, topic } of to) {
      if (subscriber !== undefined) ids.add(subscriber);
      if (topic !== undefined) topics.add(topic);
    }
  }
  if (ids.size + topics.size === 0) return NOBODY;

  const found = { subscribers: new Map<string, Subscriber>(), topics: new Set<string>() };
  for (const [idsLeft, topicsLeft] = [[...ids], [...topics]]; ;) {
    const part = await subscribers.lookUp(idsLeft.splice(0, NAMES_AT_ONCE), topicsLeft.splice(0, NAMES_AT_ONCE));
    for (const [id, subscriber] of part.subscribers) found.subscribers.set(id, subscriber);
    for (const topic of part.topics) found.topics.add(topic);
    if (idsLeft.length + topicsLeft.length === 0) return found;
    await pace.turn();
  }
}
