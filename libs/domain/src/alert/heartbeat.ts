// A job that must report in time: "Heartbeats" in docs/alerts.md.
import type { NotificationRequest } from '../notification/notification';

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

/** That a job has fallen silent, or has ended that silence. */
export interface HeartbeatNews {
  readonly request: NotificationRequest;
  readonly silentSince: number;
  readonly isResolved: boolean;
}

export function newsOf({ name, everyMs, notify }: Heartbeat, pulse: Pulse, now: number): HeartbeatNews | undefined {
  const { lastAt, missedAfter } = pulse;
  const isResolved = missedAfter !== undefined;
  if (isResolved ? lastAt <= missedAfter : now <= lastAt + everyMs) return undefined;

  const content = { ...notify.content, key: notify.content.key ?? name, resolved: isResolved || undefined };
  return { request: { ...notify, content }, silentSince: missedAfter ?? lastAt, isResolved };
}

export interface IHeartbeatStore {
  beat(name: string): Promise<void>;
  /** A name that is new counts from now. */
  pulses(names: readonly string[]): Promise<{ pulses: Pulse[]; now: number }>;
  setMissed(name: string, missedAfter: number | undefined): Promise<void>;
}
