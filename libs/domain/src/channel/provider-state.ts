import type { RetryPolicy } from './back-off';
import type { Outcome } from './outcome';

const FAILURES_TO_OPEN = 5;
const LONGEST_BETWEEN_PROBES_MS = 30_000;
/** One wrong Retry-After must not silence a channel for days. */
export const LONGEST_PAUSE_MS = 60 * 60_000;

/** `unknown` until a provider has been tried. */
export type Health = 'healthy' | 'failing' | 'unknown';

/** What every worker knows about one provider of a channel. */
export interface ProviderState {
  readonly health: Health;
  readonly lastError?: { readonly at: number; readonly message: string };
  /** In a row. */
  readonly failures?: number;
  /** Present while the circuit is open, when only one probe may leave at a time. */
  readonly circuit?: { readonly probes: number; readonly probeAt: number };
  /** The provider asked for no request until then. */
  readonly pausedUntil?: number;
  /** By its own rate limit. */
  readonly nextSendAt?: number;
}

export const UNTRIED: ProviderState = { health: 'unknown' };

/** Returns the same object when the outcome tells nothing new. */
export function afterOutcome(state: ProviderState, outcome: Outcome, retry: RetryPolicy, now: number): ProviderState {
  if (outcome.status === 'sent') {
    return state.health === 'healthy' ? state : { ...state, health: 'healthy', failures: 0, circuit: undefined };
  }
  if (outcome.status !== 'unknown' && (outcome.blame ?? 'provider') !== 'provider') return state;
  if (outcome.status === 'unknown' && outcome.fault === 'worker') return state;

  const failing: ProviderState = { ...state, health: 'failing', lastError: { at: now, message: outcome.message } };
  // What made an adapter throw may be in that one message, so the others keep leaving.
  if (outcome.status === 'unknown' && outcome.fault === 'adapter') return failing;
  if (outcome.status === 'retry' && outcome.afterMs) {
    const until = now + Math.min(Math.ceil(outcome.afterMs), LONGEST_PAUSE_MS);
    return { ...failing, pausedUntil: Math.max(until, state.pausedUntil ?? 0) };
  }
  const failures = (state.failures ?? 0) + 1;
  const circuit = state.circuit ?? (failures >= FAILURES_TO_OPEN ? nextProbe(0, retry, now) : undefined);
  return { ...failing, failures, circuit };
}

/** The next probe is timed as this one leaves, so one that hangs or whose worker dies holds nothing up. */
export function nextProbe(probes: number, retry: RetryPolicy, now: number): NonNullable<ProviderState['circuit']> {
  return { probes, probeAt: now + Math.min(retry.firstMs * 2 ** probes, retry.maxMs, LONGEST_BETWEEN_PROBES_MS) };
}
