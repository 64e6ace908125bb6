// What the API answers with. Times are ISO 8601.
import type { Format, OptOut, Severity, SubscriberChange } from './requests';

export type DeliveryStatus =
  'queued' | 'sending' | 'sent' | 'delivered' | 'failed' | 'skipped' | 'cancelled' | 'merged';
export type Health = 'healthy' | 'failing' | 'unknown';

export interface Page<Item> {
  readonly items: readonly Item[];
  /** The cursor of the next page; null on the last. */
  readonly next: string | null;
}

export interface Acknowledgement {
  readonly at: string;
  readonly by: string;
}

/** The fields as they were sent, and how far it has come. */
export interface Notification {
  readonly id: string;
  readonly createdAt: string;
  /** The name of the API key or the source that sent it. */
  readonly sender: string;
  readonly status: 'pending' | 'done';
  readonly counts: Readonly<Record<DeliveryStatus, number>>;
  /** Part of its audience has no deliveries yet. */
  readonly expanding?: boolean;
  readonly acknowledged?: Acknowledgement;
  readonly title?: string;
  readonly body?: string;
  readonly format: Format;
  readonly severity: Severity;
  readonly url?: string;
  readonly data?: Readonly<Record<string, unknown>>;
  readonly to?: readonly unknown[];
  readonly channels?: readonly string[];
  readonly sendAt?: string;
  readonly expiresAt?: string;
  readonly attachments?: readonly { readonly filename: string; readonly contentType: string; readonly size: number }[];
  readonly template?: string;
  readonly category?: string;
  readonly key?: string;
  readonly resolved?: boolean;
  readonly dedupeFor?: string;
  readonly digest?: { readonly key: string; readonly window: string };
  readonly escalation?: string;
}

/** Why a delivery waits, or why it was not sent. */
export interface Reason {
  readonly code: string;
  readonly message: string;
}

export interface Attempt {
  readonly at: string;
  readonly provider: string;
  readonly outcome: 'sent' | 'retry' | 'rejected' | 'unknown';
  readonly providerId?: string;
  readonly message?: string;
  readonly truncated?: boolean;
}

interface Destined {
  /** Absent when no channel serves the address. */
  readonly channel?: string;
  readonly address?: string;
  readonly subscriber?: string;
  readonly status: DeliveryStatus;
  readonly reason?: Reason;
  readonly nextAttemptAt?: string;
  /** Something was cut to fit the provider's limits. */
  readonly truncated?: boolean;
}

/** One notification, one channel, one address. */
export interface Delivery extends Destined {
  readonly id: string;
  readonly notification: string;
  /** Of the escalation. */
  readonly step?: number;
  /** The delivery that carried it in a digest. */
  readonly mergedInto?: string;
  readonly attempts: readonly Attempt[];
}

export interface PreviewedDelivery extends Destined {
  readonly provider?: string;
  readonly title?: string;
  /** In the provider's own markup. */
  readonly body?: string;
  readonly html?: string;
  /** How many parts an SMS is billed as. */
  readonly segments?: number;
}

export interface Preview {
  readonly deliveries: readonly PreviewedDelivery[];
  /** There would be more deliveries than are shown. */
  readonly more: boolean;
}

/** A key that has fired and is not resolved. */
export interface Alert {
  readonly key: string;
  readonly sender: string;
  readonly openedAt: string;
  /** Its latest. */
  readonly notification: string;
  readonly title?: string;
  readonly body?: string;
  readonly severity: Severity;
  readonly acknowledged?: Acknowledgement;
}

export interface Provider {
  readonly name: string;
  readonly weight?: number;
  readonly health: Health;
  readonly circuit: 'open' | 'closed';
  readonly nextProbeAt?: string;
  readonly pausedUntil?: string;
  readonly lastError?: { readonly at: string; readonly message: string };
}

export interface Channel {
  readonly name: string;
  /** Absent for a fixed destination. */
  readonly kind?: string;
  readonly minSeverity: Severity;
  readonly providers: readonly Provider[];
  readonly health: Health | 'degraded';
  /** Deliveries that are queued or being sent. */
  readonly backlog: number;
  readonly oldestDueAt?: string;
  /** The on-call addresses that are suppressed. */
  readonly suppressed?: readonly string[];
}

/** One channel in one step of time. */
export interface Tally {
  readonly at: string;
  readonly channel: string;
  readonly sent: number;
  readonly failed: number;
}

export interface FailureGroup {
  readonly channel: string;
  readonly reason: Reason;
  readonly count: number;
  readonly lastAt: string;
}

export interface Subscriber extends SubscriberChange {
  readonly id: string;
  readonly optOut: readonly OptOut[];
  readonly topics: readonly string[];
}

export interface Topic {
  readonly name: string;
  readonly subscribers: number;
}

export interface ImportResult {
  readonly created: number;
  readonly updated: number;
  readonly rejected: readonly { readonly line: number; readonly message: string }[];
  /** Rejected rows beyond those listed. */
  readonly moreRejected?: number;
}

export interface Suppression {
  readonly id: string;
  readonly channel: string;
  readonly address: string;
  readonly cause: 'bounced' | 'complained' | 'opted_out';
  /** The provider's own words. */
  readonly message: string;
  readonly createdAt: string;
}

export interface FieldError {
  /** Such as `to[0].email`. */
  readonly field: string;
  readonly message: string;
}

/** RFC 9457. */
export interface Problem {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  readonly errors?: readonly FieldError[];
}
