import {
  type Channel,
  Gates,
  type IDeliveryQueue,
  type ILedger,
  type ILogger,
  type IMonitor,
  type Reason,
  type Schedule,
  isTakenBack,
  retriesExhausted,
  unknownChannel,
} from '@tocsin/domain';
import type { Chore } from './chore';
import { announce } from './store-submission';

const SECOND_MS = 1_000;
const MINUTE_MS = 60_000;

export interface HousekeepingPorts {
  readonly channels: readonly Channel[];
  readonly ledger: Pick<ILedger, 'upkeep' | 'history' | 'receipts' | 'inbox'>;
  readonly queue: IDeliveryQueue;
  readonly monitor: IMonitor;
  readonly log: ILogger;
}

/** Fails what waits past its time: expired deliveries, and those of a channel that is down or that nobody serves. */
export function endOverdue({ channels, ledger: { upkeep, history }, log }: HousekeepingPorts): Chore {
  async function whyNothingLeaves(name: string): Promise<Reason | undefined> {
    const channel = channels.find((each) => each.name === name);
    if (!channel) return unknownChannel(name);
    const { flow, now } = await history.flow(name);
    const outage = new Gates(channel, flow, now).outage();
    return outage === undefined ? undefined : retriesExhausted(outage);
  }

  return {
    name: 'end overdue deliveries',
    everyMs: SECOND_MS,
    async *run() {
      const names = await upkeep.channelsInUse();
      if (names.length === 0) return;
      for await (const count of upkeep.expire()) {
        if (count > 0) log.error({ count }, 'Deliveries expired');
        yield;
      }
      for (const channel of names) {
        const reason = await whyNothingLeaves(channel);
        for await (const count of reason ? upkeep.giveUp(channel, reason) : []) {
          if (count > 0) log.error({ channel, count, reason }, 'Deliveries failed');
          yield;
        }
      }
    },
  };
}

export function forgetOldHistory({ ledger }: HousekeepingPorts, retentionMs: number): Chore {
  return {
    name: 'delete old history',
    everyMs: paceOf(retentionMs),
    run: () => ledger.upkeep.forget(retentionMs),
  };
}

export function forgetOldItems({ ledger }: HousekeepingPorts, retentionMs: number): Chore {
  return { name: 'delete old inbox items', everyMs: paceOf(retentionMs), run: () => ledger.inbox.forget(retentionMs) };
}

export function eraseSensitive({ ledger }: HousekeepingPorts): Chore {
  return {
    name: 'erase sensitive content',
    everyMs: SECOND_MS,
    async *run() {
      yield ledger.upkeep.eraseSensitive();
    },
  };
}

function paceOf(retentionMs: number): number {
  return Math.min(Math.ceil(retentionMs / 10 / SECOND_MS) * SECOND_MS, MINUTE_MS);
}

/** Looks for a clock that has been set back, while this worker ran or before it started. */
export function watchClock({ ledger: { upkeep }, log }: HousekeepingPorts): Chore {
  let latest: number | undefined;
  return {
    name: 'watch the clock',
    everyMs: SECOND_MS,
    async *run() {
      latest ??= await upkeep.latestWritten();
      const now = await upkeep.now();
      if (isTakenBack(latest, now)) {
        log.warn({ seconds: Math.round((latest - now) / SECOND_MS) }, 'The clock has gone back; moving what waits');
        yield* upkeep.rewind();
      }
      latest = now;
    },
  };
}

export function expandTopics(ports: HousekeepingPorts, schedules: readonly Schedule[]): Chore {
  const { ledger } = ports;
  return {
    name: 'expand topics',
    everyMs: SECOND_MS / 2,
    alsoWhen: (wake) => ledger.upkeep.onExpansion(wake),
    async *run() {
      for await (const entries of ledger.upkeep.expand(schedules)) {
        announce(ports, entries);
        yield;
      }
    },
  };
}

/** For those whose process stopped after it had accepted them. */
export function finishBatches(ports: HousekeepingPorts): Chore {
  return {
    name: 'store the rest of a batch',
    everyMs: SECOND_MS,
    async *run() {
      for await (const entries of ports.ledger.upkeep.finishBatches()) {
        announce(ports, entries);
        yield;
      }
    },
  };
}

export function settleReceipts({ ledger }: HousekeepingPorts): Chore {
  return { name: 'apply early receipts', everyMs: SECOND_MS, run: () => ledger.receipts.settle() };
}
