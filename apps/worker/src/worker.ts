import { Lane } from '@tocsin/application';
import { TOKENS, resolveChannels } from '@tocsin/container';
import type { Container } from 'inversify';

export interface Worker {
  /** Claims nothing more, and resolves once the sends in flight are recorded. */
  close(): Promise<void>;
}

/** Delivers through every channel in the container, each in a lane of its own. */
export function startWorker(container: Container): Worker {
  const ports = {
    store: container.get(TOKENS.ILedger).deliveries,
    queue: container.get(TOKENS.IDeliveryQueue),
    log: container.get(TOKENS.ILogger),
  };
  const lanes = resolveChannels(container).map((channel) => new Lane(channel, ports));
  for (const lane of lanes) lane.start();

  return {
    async close() {
      await Promise.all(lanes.map((lane) => lane.stop()));
    },
  };
}
