// Every delivery that waits says why. Only what is its own is stored with it, so that a pause need not rewrite a million rows.
import type { Gates } from '../channel/gates';
import type { Delivery, DeliveryStatus } from './delivery';
import { type Reason, WAITING_FOR_WORKER, unknownChannel } from './reason';

/** Between a gate's opening and the send that shuts it again, it is still the reason. */
const JUST_OPENED_MS = 250;

export function reasonShown(status: DeliveryStatus, stored: Reason | undefined): Reason | undefined {
  return stored ?? (status === 'queued' ? WAITING_FOR_WORKER : undefined);
}

/** Gives a delivery that is due the reason that holds up its whole channel. A channel that is not configured has no gates. */
export function explainWait(delivery: Delivery, gates: Gates | undefined, now: number): Delivery {
  const { channel = '', nextAttemptAt } = delivery;
  if (nextAttemptAt === undefined || nextAttemptAt > (gates?.now ?? now)) return delivery;
  if (!gates) return { ...delivery, reason: unknownChannel(channel) };
  const obstacle = gates.obstacle() ?? gates.obstacle(gates.now - JUST_OPENED_MS);
  return obstacle ? { ...delivery, reason: obstacle.reason, nextAttemptAt: obstacle.until } : delivery;
}
