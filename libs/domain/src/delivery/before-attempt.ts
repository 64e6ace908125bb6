import type { Address } from '../people/address';
import { type Channel, onCallOf } from '../channel/channel';
import type { DeliveryState } from './delivery';
import { quietHold } from '../people/quiet-hours';
import { EXPIRED, type Reason, optedOut } from './reason';
import { type Subscriber, hasAddress, optOutFrom } from '../people/subscriber';
import type { Suppression } from '../people/suppression';

const KIND_CHANGED: Reason = {
  code: 'channel_changed',
  message: "The channel's address kind changed while this waited",
};

const MOVED: Reason = { code: 'no_address', message: 'The subscriber no longer has this address' };

/** A delivery that is due, with what is true of its reader now. */
export interface Candidate {
  readonly to?: Address;
  readonly isCritical: boolean;
  readonly category?: string;
  readonly expiresAt?: number;
  readonly subscriber?: Subscriber;
  readonly suppression?: Pick<Suppression, 'cause' | 'message'>;
}

/** What becomes of a delivery that must not be sent now. Much may have changed since it was made. */
export function beforeAttempt(candidate: Candidate, channel: Channel, now: number): DeliveryState | undefined {
  const { to, isCritical, category, expiresAt = Infinity, subscriber, suppression } = candidate;
  if (expiresAt <= now) return { status: 'failed', reason: EXPIRED };
  // Otherwise a notice queued for one person could land in what is now a shared room.
  if (to?.kind !== channel.kind) return { status: 'failed', reason: KIND_CHANGED };

  if (subscriber && to && !hasAddress(subscriber, to)) return { status: 'skipped', reason: MOVED };
  const optOut = subscriber && optOutFrom(subscriber, channel.name, category);
  if (optOut) return { status: 'skipped', reason: optedOut(optOut) };
  if (suppression && !(isCritical && to && onCallOf(channel).includes(to.value))) {
    const message = [`The address is suppressed on this channel (${suppression.cause})`, suppression.message]
      .filter(Boolean)
      .join(': ');
    return { status: 'skipped', reason: { code: 'suppressed', message } };
  }
  return quietHold(subscriber, isCritical, now);
}
