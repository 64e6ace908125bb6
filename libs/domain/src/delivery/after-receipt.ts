import type { Receipt } from '../channel/receipt';
import type { DeliveryStatus } from './delivery';
import type { Reason, ReasonCode } from './reason';

/** A receipt that fits no send by then is about a message that something else sent through the same account. */
const PATIENCE_MS = 60 * 60_000;
const SOONEST_AGAIN_MS = 200;

/** However short the retention, since a provider repeats a receipt for up to a day. */
export const RECEIPTS_KEPT_MS = 25 * 60 * 60_000;

export interface Reported {
  readonly status: DeliveryStatus;
  readonly reasonCode?: ReasonCode;
  readonly isEmail: boolean;
  /** Whether the receipt is about its latest attempt. */
  readonly isLatest: boolean;
}

/**
 * What a receipt makes of a delivery, if anything. Any order of receipts ends the same: "delivered" outweighs a failure,
 * except that an email can still bounce after the next server has taken it.
 */
export function afterReceipt(
  { status, reasonCode, isEmail, isLatest }: Reported,
  receipt: Receipt,
): { status: 'delivered' | 'failed'; reason?: Reason } | undefined {
  const hasBounced = isEmail && reasonCode === 'bounced';
  if (receipt.status === undefined || status === 'skipped' || status === 'merged' || hasBounced) return undefined;
  if (receipt.status === 'delivered') return status === 'delivered' ? undefined : { status: 'delivered' };

  const code = receipt.suppress === 'bounced' ? 'bounced' : 'undelivered';
  if (
    !isLatest ||
    reasonCode === 'bounced' ||
    status === 'cancelled' ||
    (status === 'delivered' && !(isEmail && code === 'bounced'))
  ) {
    return undefined;
  }
  return { status: 'failed', reason: { code, message: receipt.message ?? 'The provider could not deliver it' } };
}

/** When to look again for the send of a receipt that came before that was recorded, unless it is too late. */
export function nextLookAt(cameAt: number, now: number): number | undefined {
  const ageMs = now - cameAt;
  return ageMs > PATIENCE_MS ? undefined : now + Math.max(SOONEST_AGAIN_MS, Math.ceil(ageMs / 4));
}
