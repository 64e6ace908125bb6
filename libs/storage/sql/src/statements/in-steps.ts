import { setTimeout } from 'node:timers/promises';

/** How many rows one transaction of a long change takes on. */
export const STEP_ROWS = 500;

/** Long enough for another process to get SQLite's write lock. */
const BREATHER_MS = 5;

/** Takes one step after another, until one says that it was the last. It leaves half of the time to the lanes. */
export async function* inSteps<T>(step: () => Promise<{ result: T; isLast: boolean }>): AsyncGenerator<T> {
  for (;;) {
    const start = performance.now();
    const { result, isLast } = await step();
    const tookMs = performance.now() - start;
    yield result;
    if (isLast) return;
    await setTimeout(Math.max(tookMs, BREATHER_MS));
  }
}

export async function totalOf(steps: AsyncIterable<number>): Promise<number> {
  let total = 0;
  for await (const count of steps) total += count;
  return total;
}
