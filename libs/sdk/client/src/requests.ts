// What the API is sent. Times are ISO 8601 with a zone, and a duration is written `30s`, `5m`, `2h` or `7d`.
import type { DeliveryStatus } from './answers';

export type Severity = 'info' | 'warning' | 'critical';
export type Format = 'text' | 'markdown' | 'html';

export interface Addresses {
  readonly email?: string | readonly string[];
  readonly phone?: string | readonly string[];
  readonly push?: string | readonly string[];
  /** A provider may have an address kind of its own, such as `telegram`. */
  readonly [kind: string]: unknown;
}

export type Recipient =
  { readonly subscriber: string } | { readonly topic: string } | (Addresses & { readonly name?: string });

export interface NewNotification {
  /** A notification needs a title, a body or a template. */
  readonly title?: string;
  readonly body?: string;
  /** How the body is written. Default: `text`. */
  readonly format?: Format;
  /** Default: `info`. */
  readonly severity?: Severity;
  readonly url?: string;
  readonly data?: Readonly<Record<string, unknown>>;
  /** Without it, the notification is a broadcast. */
  readonly to?: readonly Recipient[];
  readonly channels?: readonly string[];
  readonly sendAt?: string | Date;
  readonly expiresAt?: string | Date;
  /** `content` is base64. */
  readonly attachments?: readonly {
    readonly filename: string;
    readonly contentType?: string;
    readonly content: string;
  }[];
  readonly template?: string;
  /** What a subscriber can opt out of. */
  readonly category?: string;
  /** Notifications with one key are one alert. */
  readonly key?: string;
  readonly resolved?: boolean;
  readonly dedupeFor?: string;
  readonly digest?: { readonly key: string; readonly window: string };
  readonly escalation?: string;
}

export interface OptOut {
  readonly channel?: string;
  readonly category?: string;
}

/** It replaces the subscriber, except that `optOut` and `topics` stay as they are when left out. */
export interface SubscriberChange extends Addresses {
  readonly name?: string;
  readonly locale?: string;
  readonly timezone?: string;
  readonly quietHours?: { readonly from: string; readonly to: string };
  readonly optOut?: readonly OptOut[];
  readonly topics?: readonly string[];
  readonly data?: Readonly<Record<string, unknown>>;
}

export interface ReplayFilter {
  readonly notification?: string;
  readonly channel?: string;
  /** A reason's code. */
  readonly reason?: string;
  readonly since?: string | Date;
}

export interface PageQuery {
  /** Entries in a page: 100 by default, and at most 500. */
  readonly limit?: number;
  /** The `next` of an earlier page. */
  readonly cursor?: string;
}

export interface NotificationQuery extends PageQuery {
  readonly title?: string;
  readonly address?: string;
  readonly subscriber?: string;
  readonly key?: string;
  readonly status?: 'pending' | 'done' | 'failed';
  readonly since?: string | Date;
  readonly until?: string | Date;
}

export interface DeliveryQuery extends PageQuery {
  readonly notification?: string;
  readonly status?: DeliveryStatus;
  readonly channel?: string;
  readonly address?: string;
  readonly subscriber?: string;
  /** A reason's code. */
  readonly reason?: string;
}

export interface SubscriberQuery extends PageQuery {
  readonly topic?: string;
  readonly search?: string;
}

export interface SuppressionQuery extends PageQuery {
  readonly channel?: string;
  readonly address?: string;
}

export interface StatsQuery {
  /** Default: `24h`. */
  readonly last?: string;
  /** Whole minutes. Default: `1h`. */
  readonly step?: string;
}
