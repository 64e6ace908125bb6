import type { Claim, DeliveryState, Reason } from './delivery';
import type { Failure, Outcome } from './outcome';

const FIRST_WAIT_MS = 1_000;
const LONGEST_WAIT_MS = 5 * 60_000;
const RETRY_FOR_HOURS = 24;
const RETRY_FOR_MS = RETRY_FOR_HOURS * 60 * 60_000;

/** A second copy is a nuisance and a missed page is an outage, so a critical alert is resent more often. */
const UNKNOWN_RESENDS = { info: 2, warning: 2, critical: 10 };

/** Decides what becomes of a delivery once an attempt has ended. */
export function afterAttempt(claim: Claim, outcome: Outcome, now: number): DeliveryState {
  if (outcome.status === 'sent') return { status: 'sent' };

  const reason = reasonFor(outcome);
  if (isFinal(claim, outcome)) return { status: 'failed', reason };

  const lastChance = claim.acceptedAt + RETRY_FOR_MS;
  if (now >= lastChance) {
    const message = `Gave up after ${RETRY_FOR_HOURS} hours. The last attempt: ${outcome.message}`;
    return { status: 'failed', reason: { code: 'retries_exhausted', message } };
  }
  return { status: 'queued', dueAt: Math.min(now + waitMs(claim, outcome), lastChance), reason };
}

function isFinal({ unknowns, message }: Claim, failure: Failure): boolean {
  if (failure.status === 'unknown') return unknowns >= UNKNOWN_RESENDS[message.severity];
  return failure.status === 'rejected' && failure.blame !== 'provider';
}

function waitMs({ attempt }: Claim, failure: Failure): number {
  const backOff = Math.min(FIRST_WAIT_MS * 2 ** (attempt - 1), LONGEST_WAIT_MS);
  const asked = failure.status === 'retry' ? (failure.afterMs ?? 0) : 0;
  return Math.max(backOff, Math.ceil(asked));
}

function reasonFor(failure: Failure): Reason {
  const { message } = failure;
  switch (failure.status) {
    case 'retry':
      return { code: failure.afterMs === undefined ? 'provider_unavailable' : 'rate_limited', message };
    case 'unknown':
      return { code: 'outcome_unknown', message };
    case 'rejected':
      return { code: failure.blame === 'provider' ? 'provider_refused' : `bad_${failure.blame}`, message };
  }
}
