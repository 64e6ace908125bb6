import {
  type AttemptResult,
  type Channel,
  type Claim,
  type IDeliveryQueue,
  type IDeliveryStore,
  type ILogger,
  type Outcome,
  afterAttempt,
  messageOf,
} from '@tocsin/domain';
import { attempt } from './attempt';
import { Bell } from './bell';

export interface LanePorts {
  readonly store: IDeliveryStore;
  readonly queue: IDeliveryQueue;
  readonly log: ILogger;
}

/** A shorter lease resumes a killed worker's deliveries sooner; a longer one forgives a longer stall. */
const LEASE_MS = 10_000;
const RENEWALS_PER_LEASE = 4;
const PAUSE_AFTER_ERROR_MS = 500;

const ABANDONED: Outcome = { status: 'unknown', message: 'The worker stopped answering while it was sending' };

/**
 * Delivers on one channel. Each channel has a lane of its own, so one that hangs delays no other.
 *
 * A lane takes turns. A turn is one write, which records the attempts that have ended and claims as many deliveries as
 * that leaves slots free. So no more than `concurrency` sends are ever unrecorded, and a crash can repeat only those.
 */
export class Lane {
  private readonly sending = new Set<Claim>();
  private readonly unrecorded: AttemptResult[] = [];
  private readonly bell = new Bell();
  private leasesAreDue = true;
  private isStopping = false;
  private failingSince?: number;
  private running?: Promise<void>;

  constructor(
    private readonly channel: Channel,
    private readonly ports: LanePorts,
    private readonly leaseMs: number = LEASE_MS,
  ) {}

  start(): void {
    this.running ??= this.run();
  }

  /** Claims nothing more, and resolves once the sends in flight are recorded. */
  async stop(): Promise<void> {
    this.isStopping = true;
    this.bell.ring();
    await this.running;
  }

  private async run(): Promise<void> {
    const unwatch = this.ports.queue.watch(this.channel.name, this.bell.ring);
    const heartbeat = setInterval(() => {
      this.leasesAreDue = true;
      this.bell.ring();
    }, this.leaseMs / RENEWALS_PER_LEASE);
    this.bell.ring();

    while (!this.isStopping || this.sending.size + this.unrecorded.length > 0) {
      await this.bell.next();
      await this.turn().catch((error: unknown) => this.pauseAfter(error));
    }
    clearInterval(heartbeat);
    unwatch();
  }

  private async turn(): Promise<void> {
    const { store, queue } = this.ports;
    const { name: channel, provider, concurrency } = this.channel;

    const renew = this.leasesAreDue ? await this.reviewLeases() : [];
    const record = [...this.unrecorded];
    const free = this.isStopping ? 0 : concurrency - this.sending.size;
    const claim = free > 0 ? await queue.take(channel, free) : [];
    if (record.length + renew.length + claim.length === 0) return;

    const { recorded, claimed } = await store.commit({
      channel,
      provider,
      leaseMs: this.leaseMs,
      record,
      renew,
      claim,
    });
    this.failingSince = undefined;
    this.unrecorded.splice(0, record.length);
    for (const next of claimed) void this.send(next);
    this.report(record, new Set(recorded));
    // Another worker was quicker, and there may be more behind what it took.
    if (claimed.length < claim.length) this.bell.ring();
  }

  /** Ends the attempts that other workers abandoned, and returns this lane's own claims, to be renewed. */
  private async reviewLeases(): Promise<Claim[]> {
    this.leasesAreDue = false;
    for (const claim of await this.ports.store.abandoned(this.channel.name)) {
      if (!this.holds(claim)) this.finish(claim, ABANDONED);
    }
    return [...this.sending];
  }

  private holds({ message, attempt }: Claim): boolean {
    const held = [...this.sending, ...this.unrecorded.map(({ claim }) => claim)];
    return held.some((own) => own.message.deliveryId === message.deliveryId && own.attempt === attempt);
  }

  private async send(claim: Claim): Promise<void> {
    this.sending.add(claim);
    const outcome = await attempt(this.channel, claim.message);
    this.sending.delete(claim);
    this.finish(claim, outcome);
    this.bell.ring();
  }

  private finish(claim: Claim, outcome: Outcome): void {
    this.unrecorded.push({ claim, outcome, next: afterAttempt(claim, outcome, Date.now()) });
  }

  private report(results: readonly AttemptResult[], recorded: ReadonlySet<AttemptResult>): void {
    const { log, queue } = this.ports;
    const { name: channel } = this.channel;

    for (const result of results) {
      const { claim, outcome, next } = result;
      const { deliveryId: id, notificationId: notification } = claim.message;
      const fields = {
        channel,
        notification,
        delivery: id,
        attempt: claim.attempt,
        outcome: outcome.status,
        reason: next.reason,
      };
      if (!recorded.has(result)) log.warn(fields, 'Not recorded, since another worker has ended this attempt');
      else if (next.status === 'sent') log.debug(fields, 'Sent');
      else if (next.status !== 'queued') log.error(fields, 'Delivery failed');
      else {
        log.warn(fields, 'Not sent; will try again');
        queue.offer([{ id, channel, priority: claim.priority, dueAt: next.dueAt }]);
      }
    }
  }

  /** Outcomes wait in memory for the ledger to return. A lane that is stopping waits as long as their leases last. */
  private async pauseAfter(error: unknown): Promise<void> {
    const { name: channel } = this.channel;
    this.ports.log.error({ channel, cause: messageOf(error) }, 'Cannot write to the ledger');

    this.failingSince ??= Date.now();
    if (this.isStopping && Date.now() - this.failingSince >= this.leaseMs) {
      const deliveries = this.unrecorded.splice(0).map(({ claim }) => claim.message.deliveryId);
      this.ports.log.error({ channel, deliveries }, 'Stopping with outcomes unrecorded; they will count as unknown');
    }
    await new Promise((resolve) => setTimeout(resolve, PAUSE_AFTER_ERROR_MS));
    this.leasesAreDue = true;
    this.bell.ring();
  }
}
