import { setTimeout } from 'node:timers/promises';
import { type ISource, type OpenSource, type SourceSettings, type TakeMessage, codeOf } from '@tocsin/domain';
import { type ChannelModel, type ConfirmChannel, type ConsumeMessage, connect } from 'amqplib';

const RECONNECT_MS = 1_000;
const CONNECT_WITHIN_MS = 5_000;
/** Messages in hand share commits, so more is faster, up to about this many. */
const PREFETCH = 100;
/** Closing waits for the broker, which may be frozen. */
const CLOSE_WITHIN_MS = 5_000;
const NOT_FOUND = '404';

export const openAmqpSource: OpenSource = (settings, take, onError) => new AmqpSource(settings, take, onError);

class AmqpSource implements ISource {
  private readonly closing = new AbortController();
  private readonly running: Promise<void>;

  constructor(
    private readonly settings: SourceSettings,
    private readonly take: TakeMessage,
    private readonly onError: (error: unknown) => void,
  ) {
    this.running = this.run();
  }

  close(): Promise<void> {
    this.closing.abort();
    return Promise.race([this.running, setTimeout(CLOSE_WITHIN_MS, undefined, { ref: false })]);
  }

  private async run(): Promise<void> {
    const { signal } = this.closing;
    while (!signal.aborted) {
      await this.connectAndConsume().catch(this.onError);
      await setTimeout(RECONNECT_MS, undefined, { signal }).catch(() => undefined);
    }
  }

  /** Whatever goes wrong, the connection is closed, and the broker hands out again what was not acknowledged. */
  private async connectAndConsume(): Promise<void> {
    const connection = await connect(this.settings.url, { timeout: CONNECT_WITHIN_MS, noDelay: true });
    connection.on('error', this.onError);
    try {
      await ensureQueue(connection, this.settings.queue);
      await this.consume(connection, await connection.createConfirmChannel());
    } finally {
      await connection.close().catch(() => undefined);
    }
  }

  private async consume(connection: ChannelModel, channel: ConfirmChannel): Promise<void> {
    const broken = new AbortController();
    const ended = AbortSignal.any([this.closing.signal, broken.signal]);
    const fail = (error: unknown): void => broken.abort(error);
    channel.on('error', fail).on('close', () => fail(new Error('The broker closed the channel')));

    const inHand = new Set<Promise<unknown>>();
    await channel.prefetch(PREFETCH);
    await channel.consume(this.settings.queue, (message) => {
      if (!message) fail(new Error('The queue was deleted'));
      else if (!ended.aborted) {
        const settling = this.settle(message, connection, channel).catch(fail);
        inHand.add(settling);
        void settling.then(() => inHand.delete(settling));
      }
    });

    if (!ended.aborted) await new Promise((resolve) => ended.addEventListener('abort', resolve));
    await Promise.all(inHand);
    if (!this.closing.signal.aborted) throw broken.signal.reason;
    // Closing the connection at once could overtake the last acknowledgements.
    await channel.close();
  }

  private async settle(message: ConsumeMessage, connection: ChannelModel, channel: ConfirmChannel): Promise<void> {
    const { content, properties } = message;
    const id: unknown = properties.messageId;
    const { refusal } = await this.take({ body: content, id: typeof id === 'string' && id !== '' ? id : undefined });
    if (refusal === undefined) {
      channel.ack(message);
      return;
    }

    // A rejection cannot carry a reason, and without a dead-letter exchange it would destroy the message.
    const dead = `${this.settings.queue}.dead`;
    const headers = { ...properties.headers, 'x-tocsin-reason': refusal, CC: undefined, BCC: undefined };
    const options = { ...properties, headers, persistent: true, expiration: undefined, userId: undefined };
    await ensureQueue(connection, dead);
    await new Promise<void>((resolve, reject) => {
      channel.sendToQueue(dead, content, options, (error: Error | null) => (error ? reject(error) : resolve()));
    });
    channel.reject(message, false);
  }
}

/** A queue that exists is taken as it is: declaring it with other arguments than its owner's would be refused. */
async function ensureQueue(connection: ChannelModel, queue: string): Promise<void> {
  const onOwnChannel = async (step: (channel: ConfirmChannel) => Promise<unknown>): Promise<void> => {
    const channel = await connection.createConfirmChannel();
    await step(channel.on('error', () => undefined));
    await channel.close();
  };
  try {
    await onOwnChannel((channel) => channel.checkQueue(queue));
  } catch (error) {
    if (codeOf(error) !== NOT_FOUND) throw error;
    await onOwnChannel((channel) => channel.assertQueue(queue, { durable: true }));
  }
}
