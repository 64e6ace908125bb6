import type { OpenAlert } from '../alert/alert';
import type { Page, PageRequest } from '../basics/page';
import type { IPace } from '../basics/steps';
import type { Flow } from '../channel/gates';
import type { Delivery, DeliveryCounts, DeliveryStatus } from '../delivery/delivery';
import type { Reason } from '../delivery/reason';
import type { Ingredients } from '../notification/compose';
import type { Notification } from '../notification/notification';
import type { IWorkerRoll, UnknownChannel } from './unknown-channels';

export interface NotificationFilter {
  /** Part of it, in any case. For one without a title: of its body's start, or of its template's subjects or name. */
  readonly title?: string;
  /** With a delivery to any of these. */
  readonly addresses?: readonly string[];
  readonly subscriber?: string;
  readonly key?: string;
  /** With a delivery on it, whatever became of that. */
  readonly channel?: string;
  readonly category?: string;
  readonly template?: string;
  /** False leaves out those that carry events. */
  readonly events?: boolean;
  /** `failed` is for those with a failed delivery. */
  readonly status?: 'pending' | 'done' | 'failed';
  readonly since?: number;
  readonly until?: number;
}

/** How many deliveries of a channel were sent and how many failed in one step of time. */
export interface Tally {
  readonly at: number;
  readonly channel: string;
  readonly sent: number;
  readonly failed: number;
}

/** The failed deliveries of one channel with one reason code. The message is the newest's. */
export interface FailureGroup extends Reason {
  readonly channel: string;
  readonly count: number;
  readonly lastAt: number;
}

export interface DeliveryFilter {
  readonly id?: string;
  readonly notification?: string;
  readonly subscriber?: string;
  readonly status?: DeliveryStatus;
  readonly channel?: string;
  /** A reason's code, as it is stored. */
  readonly reason?: string;
  /** Any of these. */
  readonly addresses?: readonly string[];
}

export interface CountedNotification extends Notification {
  readonly counts: DeliveryCounts;
  /** Part of its audience has no deliveries yet. */
  readonly isExpanding: boolean;
}

/** Who a notification has gone to so far, in a few words however many they are. */
export interface AudienceSample {
  readonly channels: readonly string[];
  readonly first: readonly { readonly subscriber?: string; readonly name?: string; readonly address?: string }[];
}

export function notificationStatus({ counts, isExpanding }: CountedNotification): 'pending' | 'done' {
  return isExpanding || counts.queued + counts.sending > 0 ? 'pending' : 'done';
}

export interface IHistory {
  readonly workers: IWorkerRoll;
  /** With a `pace`, a large one is read in a turn of long work. So is a large page. */
  notification(id: string, pace?: IPace): Promise<CountedNotification | undefined>;
  notifications(filter: NotificationFilter, page: PageRequest, pace?: IPace): Promise<Page<CountedNotification>>;
  deliveries(filter: DeliveryFilter, page: PageRequest): Promise<Page<Delivery>>;
  /** By the notifications' ids. */
  audiences(ids: readonly string[]): Promise<ReadonlyMap<string, AudienceSample>>;
  /**
   * What a delivery's message is made from, or that of the digest which carried it. `edits` says that its provider
   * changes earlier messages.
   */
  ingredients(delivery: string, edits: boolean): Promise<Ingredients | 'sensitive' | 'erased' | undefined>;
  openAlerts(page: PageRequest): Promise<Page<OpenAlert>>;
  openAlert(sender: string, key: string): Promise<OpenAlert | undefined>;
  tallies(since: number, stepMs: number): Promise<Tally[]>;
  failures(): Promise<FailureGroup[]>;
  /** How many of a channel's deliveries are queued or being sent. */
  backlog(channel: string): Promise<number>;
  /** `known` are the names that this process has. */
  unknownChannels(known: readonly string[]): Promise<UnknownChannel[]>;
  /** The channel's flow, and the time by the ledger's clock. */
  flow(channel: string): Promise<{ flow: Flow; now: number }>;
}
