import type { DeliveryStatus } from './delivery';
import type { Reason, ReasonCode } from './reason';
import type { Receipt } from '../channel/receipt';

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
