import {
  type Audience,
  type Channel,
  type ChannelAlerts,
  type Checked,
  type EscalationStep,
  type Heartbeat,
  type LabelRoute,
  type Path,
  type Problem,
  type Schedule,
  groupsIn,
  route,
  under,
  withoutPause,
  valid,
} from '@tocsin/domain';
import type { RequestContext } from '@tocsin/requests';
import { check } from '@tocsin/validation';
import { z } from 'zod';
import { channelAlertsSchema } from './alerting/channel-alerts';
import { escalationsSchema } from './alerting/escalations';
import { heartbeatsSchema } from './alerting/heartbeats';
import { routesSchema } from './alerting/routes';
import { schedulesSchema } from './alerting/schedules';

export interface Alerting {
  readonly schedules: readonly Schedule[];
  readonly escalations: ReadonlyMap<string, readonly EscalationStep[]>;
  readonly routes: readonly LabelRoute[];
  readonly heartbeats: readonly Heartbeat[];
  readonly channelAlerts?: ChannelAlerts;
}

/** Reads the sections that are written as parts of a notification are. Each may name those that are read before it. */
export async function configureAlerts(
  values: Readonly<Record<string, unknown>>,
  base: Omit<RequestContext, 'escalations'>,
): Promise<Checked<Alerting>> {
  const first = check(z.object({ schedules: schedulesSchema }), values);
  if (!first.ok) return first;
  const second = check(z.object({ escalations: escalationsSchema({ ...base, ...first.value }) }), values);
  if (!second.ok) return second;
  const context = { ...base, ...first.value, ...second.value };
  const sections = z.object({
    routes: routesSchema(context),
    heartbeats: await heartbeatsSchema(context, values.heartbeats),
    channelAlerts: channelAlertsSchema(context),
  });
  const rest = check(sections, values);
  return rest.ok ? valid({ ...first.value, ...second.value, ...rest.value }) : rest;
}

/** At night there is nobody to hear that a step, a route or a heartbeat fits no channel. */
export function unreachable(alerting: Alerting, channels: readonly Channel[]): Problem[] {
  return audiencesIn(alerting).flatMap(([path, { to, channels: named, steps }]) => {
    if (steps) return [];
    // Who the subscribers are is not known yet, so they stand as a topic would.
    const groups = groupsIn(to?.map((each) => ({ ...each, topic: each.topic ?? each.subscriber })) ?? []);
    const people = to && { addresses: to.flatMap(({ addresses }) => addresses), subscribers: [], groups };
    return under(path, withoutPause(route({ severity: 'critical' }, people, named, channels)).problems);
  });
}

/** The addresses that these sections name are on call, as a channel's own are. */
export function withOnCall(channel: Channel, alerting: Alerting): Channel {
  const addresses = audiencesIn(alerting).flatMap(([, { to = [] }]) => to.flatMap((recipient) => recipient.addresses));
  return { ...channel, alsoOnCall: addresses.filter(({ kind }) => kind === channel.kind) };
}

type Placed = readonly [Path, Audience & { readonly steps?: readonly EscalationStep[] }];

function audiencesIn({ escalations, routes, heartbeats, channelAlerts }: Alerting): Placed[] {
  return [
    ...[...escalations].flatMap(([name, steps]) =>
      steps
        .filter(({ round }) => !round)
        .map((step, index): Placed => [['escalations', name, ...(step.round === 0 ? ['steps'] : []), index], step]),
    ),
    ...routes.map(({ fields }, index): Placed => [['routes', index], fields]),
    ...heartbeats.map(({ name, notify }): Placed => [['heartbeats', name, 'notify'], notify]),
    ...(channelAlerts ? [[['channelAlerts'], channelAlerts.audience] as const] : []),
  ];
}
