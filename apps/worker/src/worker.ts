import { randomUUID } from 'node:crypto';
import {
  Lane,
  announceChannels,
  closeAlerts,
  endOverdue,
  eraseSensitive,
  expandTopics,
  finishBatches,
  forgetOldHistory,
  forgetOldItems,
  repeat,
  settleReceipts,
  watchChannels,
  watchClock,
  watchHeartbeats,
  watchUnknownChannels,
} from '@tocsin/application';
import { TOKENS, acceptPorts, resolveChannels } from '@tocsin/container';
import type { Container } from 'inversify';
import { startSources } from './sources';
import { takeOver } from './take-over';

export interface Worker {
  /** Claims nothing more. By channel, gives the moment when its sends in flight are recorded. */
  stopLanes(): ReadonlyMap<string, Promise<void>>;
  /** Claims nothing more, and resolves once the sends in flight are recorded. */
  close(): Promise<void>;
}

/**
 * Delivers through every channel in the container, each in a lane of its own, and keeps the ledger in order. It takes
 * each channel over from the worker `before` it, which is still to be closed.
 */
export async function startWorker(container: Container, before?: Worker): Promise<Worker> {
  const { settings, heartbeats, channelAlerts } = container.get(TOKENS.Configuration);
  const ledger = container.get(TOKENS.ILedger);
  const log = container.get(TOKENS.ILogger);
  const accepting = acceptPorts(container);
  const { queue, monitor } = accepting;
  const channels = resolveChannels(container);

  const sources = await startSources(settings.sources, accepting, log);

  const compose = container.get(TOKENS.Compose);
  const tracer = container.get(TOKENS.ITracer);
  const ending = before?.stopLanes();
  const lanes = channels.map((channel) => {
    const lane = new Lane(channel, { store: ledger.deliveries, queue, compose, monitor, tracer, log });
    return { name: channel.name, stop: takeOver(lane, ending?.get(channel.name)) };
  });

  const ports = { channels, ledger, queue, monitor, log };
  const chores = [
    expandTopics(ports, accepting.schedules),
    finishBatches(ports),
    closeAlerts(ledger.alerts, accepting),
    endOverdue(ports),
    watchClock(ports),
    settleReceipts(ports),
    forgetOldHistory(ports, settings.retention),
    forgetOldItems(ports, settings.inboxRetention),
    eraseSensitive(ports),
    watchUnknownChannels(channels, ledger, log),
    ...(heartbeats.length > 0 ? [watchHeartbeats(heartbeats, ledger, accepting)] : []),
    ...(channelAlerts ? [watchChannels(channelAlerts, ledger, { ...accepting, channels })] : []),
  ].map((chore) => repeat(chore, log));
  const withdraw = announceChannels(randomUUID(), channels, ledger, log);

  return {
    stopLanes: () => new Map(lanes.map(({ name, stop }) => [name, stop()])),
    async close() {
      await Promise.all([
        ...sources.map((source) => source.close()),
        ...lanes.map((lane) => lane.stop()),
        ...chores.map((stop) => stop()),
        withdraw(),
      ]);
    },
  };
}
