import type { Acknowledgement, Content, NotificationRequest } from '../notification/notification';
import { SEVERITIES } from '../notification/severity';

/** How bad an alert is: 0 once it is resolved, and from 1 up by severity. */
export function levelOf({ resolved, severity }: Pick<Content, 'resolved' | 'severity'>): number {
  return resolved ? 0 : 1 + SEVERITIES.indexOf(severity);
}

/** Whether a message only repeats the last one to its destination, rather than telling of a rise or a change. */
export function repeats(level: number, lastLevel: number): boolean {
  return level === 0 ? lastLevel === 0 : level <= lastLevel;
}

/** A key that has fired and is not resolved. */
export interface OpenAlert {
  readonly key: string;
  readonly sender: string;
  readonly openedAt: number;
  /** Its latest. */
  readonly notification: string;
  readonly content: Pick<Content, 'title' | 'body' | 'severity'>;
  readonly acknowledged?: Acknowledgement;
}

export interface Heartbeat {
  readonly name: string;
  readonly everyMs: number;
  readonly notify: NotificationRequest;
}

export interface Pulse {
  readonly name: string;
  /** Its last sign of life, or else when it was first configured. */
  readonly lastAt: number;
  /** The `lastAt` for which an alert is open. */
  readonly missedAfter?: number;
}

export interface IHeartbeatStore {
  beat(name: string): Promise<void>;
  /** A name that is new counts from now. */
  pulses(names: readonly string[]): Promise<{ pulses: Pulse[]; now: number }>;
  setMissed(name: string, missedAfter: number | undefined): Promise<void>;
}
