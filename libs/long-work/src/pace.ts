import { setImmediate, setTimeout } from 'node:timers/promises';
import type { IPace, Steps } from '@tocsin/domain';

const SLICE_MS = 10;
/** In lengths of the piece. */
const MOST_RESTS = 4;

let lastTurn: Promise<unknown> = Promise.resolve();

/** A process has one main thread, and so one pace. */
export const PACE: IPace = {
  turn() {
    const mine = lastTurn.then(() => undefined);
    lastTurn = mine.then(leaveRoom);
    return mine;
  },

  async run<T>(steps: Steps<T>): Promise<T> {
    for (let since = performance.now(); ;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (performance.now() - since < SLICE_MS) continue;
      await PACE.turn();
      since = performance.now();
    }
  },
};

/**
 * An alert goes through the event loop many times on its way, and must not meet a piece of long work at each. So after
 * a long piece the thread rests for as long as it has worked, which counts what the piece has set going, such as a commit
 * or the encoding of an email. A thread that ordinary work keeps busy never rests, and so the wait has a limit.
 */
async function leaveRoom(): Promise<void> {
  const [start, before] = [performance.now(), performance.eventLoopUtilization()];
  await setImmediate();
  await setImmediate();
  const tookMs = performance.now() - start;
  if (tookMs <= 2 * SLICE_MS) return;

  for (const limit = performance.now() + MOST_RESTS * tookMs; ;) {
    const { active, idle } = performance.eventLoopUtilization(before);
    const restMs = Math.min(active - idle, limit - performance.now());
    if (restMs < 1) return;
    await setTimeout(restMs);
  }
}
