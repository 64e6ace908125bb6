import type { QueueEntry } from '../delivery/queue';
import type { Gates } from './gates';
import type { Outcome } from './outcome';

/** How one channel stands, for all processes together. */
export interface ChannelStanding {
  readonly gates: Gates;
  /** Deliveries that are queued or being sent. */
  readonly backlog: number;
  /** Since when the longest waiting of those that are due has been so. */
  readonly oldestDueAt?: number;
  /** The on-call addresses that are suppressed. */
  readonly suppressed: readonly string[];
}

/** A channel that cannot reach someone who is on call is degraded, however well its providers do. */
export function healthOf({ gates, suppressed }: ChannelStanding): ReturnType<Gates['health']> {
  return suppressed.length > 0 && gates.health() !== 'failing' ? 'degraded' : gates.health();
}

export const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

/** Counts what this process does. */
export interface IMonitor {
  accepted(notifications: number): void;
  queued(entries: readonly QueueEntry[]): void;
  attempted(channel: string, provider: string, outcome: Outcome['status'], ms: number): void;
  sent(channel: string, msSinceAccepted: number): void;
  wrongKey(): void;
  /** In Prometheus's text format. Without `standings`, as while the ledger is down, it has the counts alone. */
  report(standings: readonly ChannelStanding[] | undefined): Promise<string>;
}
