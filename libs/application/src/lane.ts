import {
  ABANDONED,
  type AttemptResult,
  type Channel,
  type Claim,
  type Compose,
  FairShare,
  type IDeliveryQueue,
  type IDeliveryStore,
  type ILogger,
  type IMonitor,
  type IQueueReader,
  type ITracer,
  type Lease,
  type Outcome,
  messageOf,
} from '@tocsin/domain';
import { composeAndAttempt } from './attempt';
import { Bell } from './bell';
import { reportTurn } from './report-turn';

export interface LanePorts {
  readonly store: IDeliveryStore;
  readonly queue: IDeliveryQueue;
  readonly compose: Compose;
  readonly monitor: IMonitor;
  readonly tracer?: ITracer;
  readonly log: ILogger;
}

/** A shorter lease resumes a killed worker's deliveries sooner; a longer one forgives a longer stall. */
const LEASE_MS = 8_000;
const RENEWALS_PER_LEASE = 4;
/** Larger turns save little more, and would keep hundreds of slots idle while they are written. */
const LARGEST_TURN = 100;
const PAUSE_AFTER_ERROR_MS = 500;
/** Another worker's probe may open the gates at any time. */
const LONGEST_SHUT_MS = 500;

/**
 * Delivers on one channel. Each channel has a lane of its own, so one that hangs delays no other.
 *
 * A lane takes turns. A turn is one write, which records the attempts that have ended and claims as many deliveries as
 * that leaves slots free. So no more than `concurrency` sends are ever unrecorded, and a crash can repeat only those.
 * The exception is a critical message, which may borrow the slot of one that is still being made.
 */
export class Lane {
  private readonly sending = new Set<Claim>();
  /** Those of them whose message is still being made. */
  private composing = 0;
  private readonly unrecorded: AttemptResult[] = [];
  private readonly share = new FairShare();
  private readonly bell = new Bell();
  /** By provider, the warning that was last logged. */
  private readonly warnings = new Map<string, string>();
  private lapsedBefore = new Set<string>();
  private leasesAreDue = true;
  /** Runs while the channel's gates are known to be shut. */
  private shut?: ReturnType<typeof setTimeout>;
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
    const reader = this.ports.queue.read(this.channel, this.bell.ring);
    const heartbeat = setInterval(() => {
      this.leasesAreDue = true;
      this.bell.ring();
    }, this.leaseMs / RENEWALS_PER_LEASE);

    let leaving: Promise<void> | undefined;
    this.bell.ring();
    while (!this.isStopping || this.sending.size + this.unrecorded.length > 0) {
      // An idle lane has nothing to gather, and its claim can still join the commit that accepts the delivery.
      await this.bell.next(this.sending.size + this.unrecorded.length === 0);
      // Not after the last send, since the queue would go on handing it what another lane could send meanwhile.
      if (this.isStopping) leaving ??= reader.close();
      await this.turn(reader).catch((error: unknown) => this.pauseAfter(error));
    }
    clearInterval(heartbeat);
    clearTimeout(this.shut);
    await (leaving ?? reader.close());
  }

  private async turn(reader: IQueueReader): Promise<void> {
    const { channel, leaseMs } = this;
    const renew = this.leasesAreDue ? await this.reviewLeases() : [];
    const record = this.unrecorded.slice(0, LARGEST_TURN);
    const busy = Array.from(this.sending, ({ provider }) => provider);
    const isShut = this.shut !== undefined && record.length === 0;
    const taken = busy.length + this.unrecorded.length - record.length;
    const free = this.isStopping || isShut ? 0 : Math.min(channel.concurrency - taken, LARGEST_TURN);
    const claim = await this.lineUp(reader, free, this.isStopping || isShut ? 0 : this.composing);
    if (record.length + renew.length + claim.length === 0) {
      this.failingSince = undefined;
      return;
    }

    const result = await this.ports.store.commit({ channel, leaseMs, record, renew, busy, claim });
    this.failingSince = undefined;
    this.unrecorded.splice(0, record.length);
    reader.drop(claim.slice(0, result.dealtWith));
    for (const next of result.claimed) void this.send(next);
    this.shutFor(result.shutForMs);
    reportTurn(channel.name, record, result, this.ports);
    // There may be more behind a turn that was full, or behind deliveries that were not to be sent after all.
    const wasFull = Math.max(record.length, result.dealtWith) === LARGEST_TURN;
    if (wasFull || result.claimed.length < result.dealtWith) this.bell.ring();
  }

  /** Messages that take long to make can fill every slot. A critical one may use the `lent` slots of those meanwhile. */
  private async lineUp(reader: IQueueReader, free: number, lent: number): Promise<readonly string[]> {
    const room = Math.min(free + Math.min(lent, this.channel.concurrency), LARGEST_TURN);
    if (room <= 0) return [];
    const waiting = await reader.peek(room);
    const [critical = []] = waiting;
    return lent > 0 && critical.length > free ? critical.slice(0, room) : this.share.lineUp(waiting, free);
  }

  /** Ends the attempts that other workers abandoned, and returns this lane's own leases, to be renewed. */
  private async reviewLeases(): Promise<Lease[]> {
    this.leasesAreDue = false;
    const lapsed = await this.ports.store.lapsed(this.channel.name);
    const own = new Set([...this.sending, ...this.unrecorded.map(({ lease }) => lease)].map(nameOf));
    // Only at the second sight. After an outage of the ledger every lease has lapsed, and its holder gets to write first.
    const abandoned = lapsed.filter((lease) => this.lapsedBefore.has(nameOf(lease)) && !own.has(nameOf(lease)));
    this.unrecorded.push(...abandoned.map((lease) => ({ lease, outcome: ABANDONED })));
    this.lapsedBefore = new Set(lapsed.map(nameOf));
    return [...this.sending];
  }

  private async send(claim: Claim): Promise<void> {
    const provider = this.channel.providers.find(({ name }) => name === claim.provider);
    if (!provider) throw new Error(`The ledger chose a provider that this channel does not have, ${claim.provider}`);
    this.share.served(claim.priority);
    this.sending.add(claim);
    const { monitor, tracer } = this.ports;
    const startedAt = Date.now();
    const send = ({ ingredients }: Claim): Promise<Outcome> =>
      composeAndAttempt(this.compose, ingredients, provider, this.channel.timeoutMs);
    const outcome = await (tracer ? tracer.attempt(this.channel.name, claim, send) : send(claim));
    monitor.attempted(this.channel.name, provider.name, outcome.status, Date.now() - startedAt);
    if (outcome.status === 'sent') monitor.sent(this.channel.name, Date.now() - claim.acceptedAt);
    if (outcome.status === 'sent' && outcome.warning) this.warnOnce(provider.name, outcome.warning);
    this.sending.delete(claim);
    this.unrecorded.push({ lease: claim, outcome });
    this.bell.ring();
  }

  private readonly compose: Compose = (ingredients, adapter) => {
    this.composing += 1;
    return this.ports.compose(ingredients, adapter).finally(() => (this.composing -= 1));
  };

  private warnOnce(provider: string, warning: string): void {
    if (this.warnings.get(provider) === warning) return;
    this.warnings.set(provider, warning);
    this.ports.log.warn({ channel: this.channel.name, provider, warning }, 'Sent with a warning');
  }

  private shutFor(ms: number | undefined): void {
    const open = (): void => {
      this.shut = undefined;
      this.bell.ring();
    };
    clearTimeout(this.shut);
    this.shut = ms === undefined ? undefined : setTimeout(open, Math.min(ms, LONGEST_SHUT_MS));
  }

  /** Outcomes wait in memory for the ledger to return. A lane that is stopping waits as long as their leases last. */
  private async pauseAfter(error: unknown): Promise<void> {
    const { name: channel } = this.channel;
    if (this.failingSince === undefined) {
      this.ports.log.error({ channel, cause: messageOf(error) }, 'Cannot write to the ledger');
    }
    this.failingSince ??= Date.now();
    if (this.isStopping && Date.now() - this.failingSince >= this.leaseMs) {
      const deliveries = this.unrecorded.splice(0).map(({ lease }) => lease.id);
      this.ports.log.error({ channel, deliveries }, 'Stopping with outcomes unrecorded; they will count as unknown');
    }
    await new Promise((resolve) => setTimeout(resolve, PAUSE_AFTER_ERROR_MS));
    this.lapsedBefore.clear();
    this.leasesAreDue = true;
    this.bell.ring();
  }
}

function nameOf({ id, attempt }: Lease): string {
  return `${id} ${attempt}`;
}
