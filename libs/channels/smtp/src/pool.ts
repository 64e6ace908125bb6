import { messageOf } from '@tocsin/domain';
import {
  type NodemailerError,
  type SMTPPoolOptions,
  type SendMailOptions,
  type Transporter,
  createTransport,
} from 'nodemailer';
import { inPieces } from './in-pieces';

export interface NotSent {
  readonly error: NodemailerError;
  /** The whole message was written. */
  readonly hasLeft: boolean;
}

/** Connections to one server that all sign in alike. */
export class Pool {
  private readonly transport: Transporter;
  /** The sends, by their signal, whose message has been written to its end. */
  private readonly written = new WeakSet<AbortSignal>();
  private sending = 0;
  private isRetired = false;

  constructor(options: SMTPPoolOptions) {
    this.transport = createTransport({ ...options, pool: true });

    // nodemailer reports a reset after the message just as it does a refused connection. Its `processFunc` would show
    // the end of the message too, but sets up a pipeline that costs a fifth of the send.
    this.transport.use('stream', ({ message, data: { signal } }, done) => {
      const open = message.createReadStream.bind(message);
      message.createReadStream = (...args) => open(...args).once('end', () => signal && this.written.add(signal));
      done();
    });
  }

  async send(mail: SendMailOptions, signal: AbortSignal): Promise<NotSent | undefined> {
    this.sending++;
    const error = await new Promise<NodemailerError | null>((resolve) => {
      this.transport.sendMail({ ...inPieces(mail), signal }, resolve);
    });
    this.sending--;
    if (this.isRetired) this.retire();
    if (!error) return undefined;
    return { error: signal.aborted ? new Error(messageOf(signal.reason)) : error, hasLeft: this.written.has(signal) };
  }

  /** Closes once the sends under way have ended. */
  retire(): void {
    this.isRetired = true;
    if (this.sending === 0) this.transport.close({ force: true });
  }

  close(): void {
    this.transport.close();
  }
}
