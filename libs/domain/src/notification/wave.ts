import { newId } from '../basics/id';
import { type Channel, DEFAULT_CHANNEL_SETTINGS } from '../channel/channel';
import type { DeliveryState, NewDelivery } from '../delivery/delivery';
import { priorityOf } from '../delivery/priority';
import type { Reason } from '../delivery/reason';
import { quietHold } from '../people/quiet-hours';
import type { FallbackStep } from './fallback-step';
import type { Group, RoutableChannel, Route, Subject } from './route';

/** A notification goes out in one wave, or in one for each step of its escalation. */
export interface Wave extends Subject {
  /** As the server that accepted it knew them, so that any worker can expand it. */
  readonly channels: readonly (RoutableChannel & Pick<Channel, 'retry'>)[];
  readonly dueAt: number;
  /** Why it is not due at once. */
  readonly reason?: Reason;
  readonly expiresAt?: number;
  /** Counts from 1. */
  readonly step?: number;
  /** The last step before the escalation repeats or ends. */
  readonly lastStep?: number;
  readonly fallback?: readonly FallbackStep[];
  /** Its deliveries count towards their sender's `maxBacklog`. */
  readonly isMetered?: boolean;
}

/** The part of a wave that becomes an expansion. */
export interface WaveToGroup {
  readonly wave: Wave;
  readonly group: Group;
}

export function toDelivery(wave: Wave, { channel, to, subscriber, skipped }: Route, isFanOut: boolean): NewDelivery {
  const { retry } = wave.channels.find(({ name }) => name === channel) ?? DEFAULT_CHANNEL_SETTINGS;
  const state: DeliveryState = skipped
    ? { status: 'skipped', reason: skipped }
    : (quietHold(subscriber, wave.severity === 'critical', wave.dueAt) ?? {
        status: 'queued',
        dueAt: wave.dueAt,
        reason: wave.reason,
      });
  return {
    id: newId(),
    channel,
    to,
    subscriber: subscriber?.id,
    category: wave.category,
    isRequired: wave.isRequired,
    isMetered: wave.isMetered,
    isSensitive: wave.sensitive,
    step: wave.step,
    notBefore: state.reason?.code === 'quiet_hours' ? wave.dueAt : undefined,
    priority: priorityOf(wave.severity, isFanOut),
    state,
    giveUpAt: (state.dueAt ?? wave.dueAt) + retry.forMs,
    expiresAt: wave.expiresAt,
  };
}

/** Only what is needed to make its deliveries later. A channel as it is given holds its adapters too. */
export function toKeep(wave: Wave): Wave {
  const channels = wave.channels.map(({ name, kind, minSeverity, retry }) => ({
    name,
    kind,
    minSeverity,
    retry,
    to: [],
  }));
  return { ...wave, channels };
}
