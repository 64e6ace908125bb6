import { NO_TRIES, type Next } from './after-attempt';
import { REPLAYED, type ReasonCode } from './reason';

export interface ReplayFilter {
  readonly notification?: string;
  readonly channel?: string;
  readonly reason?: ReasonCode;
  /** Only what failed then or later. */
  readonly since?: number;
}

/** A failed delivery stays failed if any of these is true of it. */
export const BARS_TO_REPLAY = [
  'expired',
  'addressErased',
  // A later message of its alert has gone to its destination, and "down" must not arrive after "recovered".
  'overtaken',
  // It is a step of an escalation that someone has acknowledged.
  'acknowledged',
] as const;

export type BarToReplay = (typeof BARS_TO_REPLAY)[number];

/** A delivery that is replayed starts afresh, under its old id. */
export function replayed(retryForMs: number, now: number): Next & { readonly giveUpAt: number } {
  return { state: { status: 'queued', dueAt: now, reason: REPLAYED }, tries: NO_TRIES, giveUpAt: now + retryForMs };
}
