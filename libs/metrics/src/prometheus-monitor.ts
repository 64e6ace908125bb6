import {
  type Channel,
  type ChannelStanding,
  type IMonitor,
  OUTCOMES,
  type Outcome,
  type QueueEntry,
  type UnknownChannel,
} from '@tocsin/domain';
import { Counter, Gauge, Histogram, Registry } from 'prom-client';

const SEND_BUCKETS_S = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30];
const WAIT_BUCKETS_S = [0.01, 0.05, 0.25, 1, 5, 15, 60, 300, 1_800, 7_200, 86_400];

/** Labels are names from the configuration, never an address. */
export class PrometheusMonitor implements IMonitor {
  private readonly registry = new Registry();
  private readonly notifications = new Counter(this.metric('notifications_accepted_total', 'Notifications stored', []));
  private readonly deliveries = new Counter(
    this.metric('deliveries_accepted_total', 'Deliveries queued for the first time', ['channel']),
  );
  private readonly attempts = new Counter(
    this.metric('attempts_total', 'Calls to providers', ['channel', 'provider', 'outcome']),
  );
  private readonly wrongKeys = new Counter(this.metric('wrong_keys_total', 'Requests with an unknown API key', []));
  private readonly sendTime = new Histogram({
    ...this.metric('send_duration_seconds', 'How long a call to a provider took', ['channel', 'provider']),
    buckets: SEND_BUCKETS_S,
  });
  private readonly waitTime = new Histogram({
    ...this.metric('delivery_latency_seconds', 'From accepted to sent', ['channel']),
    buckets: WAIT_BUCKETS_S,
  });
  private readonly storageUp = new Gauge(
    this.metric('storage_up', 'Whether the ledger could be read, and is not damaged', []),
  );
  private readonly backlog = new Gauge(this.metric('backlog', 'Deliveries queued or being sent', ['channel']));
  private readonly configured = new Gauge(
    this.metric('channel_configured', '0 while deliveries wait for a channel that no longer exists', ['channel']),
  );
  private readonly oldestWait = new Gauge(
    this.metric('oldest_wait_seconds', 'The longest wait of a delivery that is due', ['channel']),
  );
  private readonly suppressed = new Gauge(
    this.metric('suppressed_on_call', 'On-call addresses that are suppressed', ['channel']),
  );
  private readonly circuitOpen = new Gauge(
    this.metric('circuit_open', 'Whether the circuit breaker is open', ['channel', 'provider']),
  );
  private readonly failing = new Gauge(
    this.metric('provider_failing', "Whether the provider's health is failing", ['channel', 'provider']),
  );

  /** `findUnknown` rejects if the storage is down or damaged. */
  constructor(
    channels: readonly Channel[],
    private readonly findUnknown = (): Promise<readonly UnknownChannel[]> => Promise.resolve([]),
  ) {
    this.serve(channels);
  }

  /** A new counter starts at 0, since `rate` does not see the step by which a series first appears. */
  serve(channels: readonly Channel[]): void {
    for (const { name: channel, providers } of channels) {
      this.deliveries.inc({ channel }, 0);
      for (const { name: provider } of providers) {
        for (const outcome of OUTCOMES) this.attempts.inc({ channel, provider, outcome }, 0);
      }
    }
  }

  accepted(notifications: number): void {
    this.notifications.inc(notifications);
  }

  queued(entries: readonly QueueEntry[]): void {
    const counts = new Map<string, number>();
    for (const { channel } of entries) counts.set(channel, (counts.get(channel) ?? 0) + 1);
    for (const [channel, count] of counts) this.deliveries.inc({ channel }, count);
  }

  attempted(channel: string, provider: string, outcome: Outcome['status'], ms: number): void {
    this.attempts.inc({ channel, provider, outcome });
    this.sendTime.observe({ channel, provider }, ms / 1000);
  }

  sent(channel: string, msSinceAccepted: number): void {
    this.waitTime.observe({ channel }, Math.max(msSinceAccepted, 0) / 1000);
  }

  wrongKey(): void {
    this.wrongKeys.inc();
  }

  async report(standings: readonly ChannelStanding[] | undefined): Promise<string> {
    const unknown = standings && (await this.findUnknown().catch(() => undefined));
    this.storageUp.set(unknown ? 1 : 0);
    for (const gauge of [
      this.configured,
      this.backlog,
      this.oldestWait,
      this.suppressed,
      this.circuitOpen,
      this.failing,
    ]) {
      gauge.reset();
    }
    if (!unknown) return this.registry.metrics();

    for (const { name: channel, backlog, now, oldestDueAt = now } of unknown) {
      this.configured.set({ channel }, 0);
      this.backlog.set({ channel }, backlog);
      this.oldestWait.set({ channel }, Math.max(now - oldestDueAt, 0) / 1000);
    }
    for (const { gates, backlog, oldestDueAt = gates.now, suppressed } of standings) {
      const { name: channel, providers } = gates.channel;
      this.configured.set({ channel }, 1);
      this.backlog.set({ channel }, backlog);
      this.oldestWait.set({ channel }, Math.max(gates.now - oldestDueAt, 0) / 1000);
      this.suppressed.set({ channel }, suppressed.length);
      for (const { name: provider } of providers) {
        const { circuit, health } = gates.stateOf(provider);
        this.circuitOpen.set({ channel, provider }, circuit ? 1 : 0);
        this.failing.set({ channel, provider }, health === 'failing' ? 1 : 0);
      }
    }
    return this.registry.metrics();
  }

  private metric(
    name: string,
    help: string,
    labelNames: string[],
  ): { name: string; help: string; labelNames: string[]; registers: Registry[] } {
    return { name: `tocsin_${name}`, help, labelNames, registers: [this.registry] };
  }
}
