export interface RetryPolicy {
  readonly firstMs: number;
  readonly maxMs: number;
  readonly forMs: number;
}

/** Deliveries that failed together come back spread over this much to either side of their wait. */
const JITTER = 0.2;

/** The wait that follows `waits` earlier ones. `chance` is a random number from 0 to 1. */
export function backOffMs({ firstMs, maxMs }: RetryPolicy, waits: number, chance: number): number {
  const middle = Math.min(firstMs * 2 ** waits, maxMs);
  const [shortest, longest] = [middle * (1 - JITTER), Math.min(middle * (1 + JITTER), maxMs)];
  return Math.ceil(shortest + chance * (longest - shortest));
}
