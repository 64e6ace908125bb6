import type { IncomingMessage } from 'node:http';
import { setImmediate } from 'node:timers/promises';

let lastTurn = Promise.resolve();

/**
 * Reads the rest of a refused body, and drops it. All such bodies share one piece in each round of the event loop. Long
 * rounds would hold up new connections most, since Node takes only one of those in a round.
 */
export function dropSlowly(body: IncomingMessage): void {
  body.unpipe().on('data', () => {
    body.pause();
    lastTurn = lastTurn.then(() => setImmediate()).then(() => void body.resume());
  });
  body.resume();
}
