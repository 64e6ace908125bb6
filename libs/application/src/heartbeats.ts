import { type Heartbeat, type HeartbeatNews, type IHeartbeatStore, formatProblem, newsOf, valid } from '@tocsin/domain';
import { type AcceptPorts, accept } from './accept';
import type { Chore } from './chore';

const CHECK_EVERY_MS = 500;
const SENDER = 'heartbeats';

/** Raises one alert for a job that has stopped reporting, and resolves it when the job returns. */
export function watchHeartbeats(heartbeats: readonly Heartbeat[], store: IHeartbeatStore, ports: AcceptPorts): Chore {
  /** The idempotency key names the silence, so racing workers and a crash before `setMissed` add nothing. */
  async function tell(name: string, { request, silentSince, isResolved }: HeartbeatNews): Promise<void> {
    const idempotency = { key: JSON.stringify([name, silentSince, isResolved]), takeFingerprint: () => '' };
    const { problems } = await accept(ports, {
      sender: SENDER,
      requests: valid([request]),
      pathOf: () => [],
      idempotency,
      isUnattended: true,
    });
    if (problems) throw new Error(`heartbeats.${name}.notify: ${problems.map(formatProblem).join('; ')}`);
    await store.setMissed(name, isResolved ? undefined : silentSince);
  }

  return {
    name: 'check the heartbeats',
    everyMs: CHECK_EVERY_MS,
    async *run() {
      const { pulses, now } = await store.pulses(heartbeats.map(({ name }) => name));
      await Promise.all(
        pulses.map(async (pulse) => {
          const heartbeat = heartbeats.find(({ name }) => name === pulse.name);
          const news = heartbeat && newsOf(heartbeat, pulse, now);
          if (news) await tell(pulse.name, news);
        }),
      );
      yield;
    },
  };
}
