import { type Checked, type ISubscriberStore, type NotificationRequest, valid } from '@tocsin/domain';
import { type PlanPorts, plan } from './plan';

export interface AudienceSize {
  /** Each subscriber counts once, and so does each address that is given by itself and each schedule. */
  readonly recipients: number;
  /** Channels with a destination of their own. */
  readonly rooms: number;
}

/** How many a request is for, before opt-outs and suppressions. It stores and sends nothing. */
export async function audienceSize(
  ports: PlanPorts & { readonly subscribers: Pick<ISubscriberStore, 'countMembers'> },
  sender: string,
  request: NotificationRequest,
): Promise<Checked<AudienceSize>> {
  const planned = await plan(ports, { sender, requests: valid([request]), pathOf: () => [] }, Date.now());
  if (!planned.ok) return planned;

  const groups = planned.value.flatMap(({ expansions = [] }) => expansions.map(({ group }) => group));
  const listed = planned.value
    .flatMap(({ lists = [] }) => lists.flatMap(({ routes }) => routes))
    .filter(({ skipped }) => !skipped);
  const deliveries = [
    ...planned.value.flatMap((each) => each.deliveries).filter(({ state }) => state.status === 'queued'),
    ...listed.map(({ subscriber, channel, to }) => ({ subscriber: subscriber?.id, channel, to })),
  ];
  const named = distinct(deliveries.map(({ subscriber }) => subscriber));
  const addresses = distinct(
    deliveries.map(({ subscriber, to }) => (subscriber === undefined ? to?.value : undefined)),
  );
  const topics = distinct(groups.flatMap((group) => ('topics' in group ? group.topics : [])));
  const schedules = distinct(
    groups.flatMap((group) => ('onCall' in group ? group.onCall.map(({ schedule }) => schedule.name) : [])),
  );
  const members = topics.length === 0 ? 0 : await ports.subscribers.countMembers(topics, named);
  return valid({
    recipients: named.length + addresses.length + schedules.length + members,
    rooms: distinct(deliveries.map(({ channel, to }) => (to ? undefined : channel))).length,
  });
}

function distinct(values: readonly (string | undefined)[]): string[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}
