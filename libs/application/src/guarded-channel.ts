import { type AddressKind, type INotificationChannel, type Message, type Outcome, messageOf } from '@tocsin/domain';
import { redactor } from './redact';

/** After the deadline, the adapter has this long to say whether its request had left. */
const GRACE_MS = 250;

/** Holds an adapter to the port's terms: it ends at the deadline, never throws, and gives away no secret. */
export class GuardedChannel implements INotificationChannel {
  readonly name: string;
  readonly kind?: AddressKind;
  private readonly redact: (text: string) => string;

  constructor(
    private readonly adapter: INotificationChannel,
    readonly provider: string,
    secrets: readonly (string | undefined)[],
  ) {
    this.name = adapter.name;
    this.kind = adapter.kind;
    this.redact = redactor(secrets.filter((secret) => secret !== undefined));
  }

  async send(message: Message, signal: AbortSignal): Promise<Outcome> {
    // Otherwise a notice queued for one person could land in what is now a shared room.
    if (message.to?.kind !== this.kind) {
      return { status: 'rejected', blame: 'message', message: "The channel's address kind changed while this waited" };
    }

    const outcome = await this.sendUntilAborted(message, signal).catch((error: unknown): Outcome => ({
      status: 'unknown',
      message: `The ${this.provider} provider threw an error: ${messageOf(error)}`,
    }));
    return outcome.status === 'sent' ? outcome : { ...outcome, message: this.redact(outcome.message) };
  }

  async close(): Promise<void> {
    await this.adapter.close?.();
  }

  private sendUntilAborted(message: Message, signal: AbortSignal): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      signal.addEventListener('abort', () => {
        const message = `The ${this.provider} provider did not return: ${messageOf(signal.reason)}`;
        setTimeout(resolve, GRACE_MS, { status: 'unknown', message });
      });
      this.adapter.send(message, signal).then(resolve, reject);
    });
  }
}
