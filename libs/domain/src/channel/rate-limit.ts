export interface RateLimit {
  readonly count: number;
  readonly perMs: number;
}

/** A busy lane is always a little late for its next send. It may make up for that much, and for no idle time. */
const CATCH_UP_MS = 25;

/**
 * When the send after this one may leave, given that this one was allowed from `allowedAt`. Sends are spaced evenly: a
 * burst would use up the whole period, and a critical alert would have to wait for the next.
 */
export function nextSendAt({ count, perMs }: RateLimit, allowedAt: number | undefined, now: number): number {
  const gapMs = perMs / count;
  const isOnSchedule = allowedAt !== undefined && now - allowedAt <= CATCH_UP_MS;
  return gapMs + (isOnSchedule ? allowedAt : now - Math.floor(CATCH_UP_MS / gapMs) * gapMs);
}
