import type { Address } from './address';
import type { Message } from './channel';
import type { Outcome } from './outcome';
import type { Severity } from './severity';

export const DELIVERY_STATUSES = [
  'queued',
  'sending',
  'sent',
  'delivered',
  'failed',
  'skipped',
  'cancelled',
  'merged',
] as const;

export type DeliveryStatus = (typeof DELIVERY_STATUSES)[number];

export type DeliveryCounts = Readonly<Record<DeliveryStatus, number>>;

export type ReasonCode =
  | 'waiting_for_worker'
  | 'provider_unavailable'
  | 'rate_limited'
  | 'provider_refused'
  | 'outcome_unknown'
  | 'bad_address'
  | 'bad_message'
  | 'retries_exhausted'
  | 'below_min_severity'
  | 'no_address'
  | 'no_channel';

/** Why a delivery waits, or why it was not sent. */
export interface Reason {
  readonly code: ReasonCode;
  readonly message: string;
}

export const WAITING_FOR_WORKER: Reason = { code: 'waiting_for_worker', message: 'Waiting for a free worker' };

/** Where a delivery stands while no worker holds it. Every kind of waiting is a due time. */
export type DeliveryState =
  | { readonly status: 'queued'; readonly dueAt: number; readonly reason?: Reason }
  | { readonly status: 'sent'; readonly dueAt?: never; readonly reason?: never }
  | { readonly status: 'failed' | 'skipped'; readonly dueAt?: never; readonly reason: Reason };

/** The order in which a channel's due deliveries leave: the lowest first. */
export const PRIORITIES = { urgent: 0, normal: 1 } as const;

export function priorityOf(severity: Severity): number {
  return severity === 'critical' ? PRIORITIES.urgent : PRIORITIES.normal;
}

export interface NewDelivery {
  readonly id: string;
  /** Absent when no channel serves the address. */
  readonly channel?: string;
  readonly to?: Address;
  readonly priority: number;
  readonly state: DeliveryState;
}

/** A worker's right to make one attempt. */
export interface Claim {
  readonly message: Message;
  readonly priority: number;
  /** Counts from 1. Every later write names it, so a worker that lost its lease changes nothing. */
  readonly attempt: number;
  /** How many earlier attempts ended `unknown`. */
  readonly unknowns: number;
  readonly acceptedAt: number;
}

export interface Attempt {
  readonly at: number;
  readonly provider: string;
  readonly outcome: Outcome['status'];
  readonly providerId?: string;
  readonly message?: string;
  readonly truncated?: boolean;
}

/** One notification, one channel, one address. */
export interface Delivery {
  readonly id: string;
  readonly notification: string;
  readonly channel?: string;
  readonly address?: string;
  readonly status: DeliveryStatus;
  readonly reason?: Reason;
  readonly nextAttemptAt?: number;
  readonly attempts: readonly Attempt[];
}

export function notificationStatus(counts: DeliveryCounts): 'pending' | 'done' {
  return counts.queued + counts.sending > 0 ? 'pending' : 'done';
}
