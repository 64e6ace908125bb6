import type {
  Alert,
  Channel,
  Delivery,
  FailureGroup,
  ImportResult,
  Notification,
  Preview,
  Subscriber,
  Suppression,
  Tally,
  Topic,
} from './answers';
import { type Call, type CallOptions, type ClientOptions, Connection } from './connection';
import { TocsinError } from './errors';
import { type Listing, listing } from './listing';
import type {
  DeliveryQuery,
  NewNotification,
  NotificationQuery,
  PageQuery,
  ReplayFilter,
  StatsQuery,
  SubscriberChange,
  SubscriberQuery,
  SuppressionQuery,
} from './requests';

export interface NotifyOptions extends CallOptions {
  /** A repeat with this key gets the first answer. The default, a random one, covers only this call's retries. */
  readonly idempotencyKey?: string;
}

export interface ImportOptions extends CallOptions {
  /** Everyone in the file joins it. */
  readonly topic?: string;
  /** Default: told from the bytes. */
  readonly encoding?: string;
  /** Of a stream, in bytes, so that a file that is too large is refused before any of it is stored. */
  readonly size?: number;
}

/** A method for each route of Tocsin's HTTP API. */
export class TocsinClient {
  readonly #connection: Connection;

  constructor(options: ClientOptions) {
    this.#connection = new Connection(options);
  }

  /** Resolves once the notification is on disk. */
  notify(notification: NewNotification, options?: NotifyOptions): Promise<{ id: string }> {
    return this.#submit('notifications', notification, options);
  }

  /** Stores all or none. */
  notifyBatch(notifications: readonly NewNotification[], options?: NotifyOptions): Promise<{ ids: string[] }> {
    return this.#submit('notifications/batch', { notifications }, options);
  }

  /** Who would get what, and who would not and why. Stores and sends nothing. */
  preview(notification: NewNotification, options?: CallOptions): Promise<Preview> {
    return this.#repeatable({ method: 'POST', path: 'notifications/preview', json: notification }, options);
  }

  /** Cancels what is not yet sent. */
  async cancel(id: string, options?: CallOptions): Promise<Notification & { cancelled: number }> {
    return this.#connection.send({ method: 'POST', path: pathOf('notifications', id, 'cancel'), json: {} }, options);
  }

  /** Stops a notification's escalation. `by` is the API key's name unless it is given. */
  async acknowledge(id: string, options?: CallOptions & { readonly by?: string }): Promise<Notification> {
    const json = { by: options?.by };
    return this.#repeatable({ method: 'POST', path: pathOf('notifications', id, 'ack'), json }, options);
  }

  /** Queues failed deliveries again. */
  replay(filter: ReplayFilter = {}, options?: CallOptions): Promise<{ replayed: number }> {
    return this.#connection.send({ method: 'POST', path: 'deliveries/replay', json: filter }, options);
  }

  /** Gives a sign of life. */
  async heartbeat(name: string, options?: CallOptions): Promise<void> {
    await this.#repeatable({ method: 'POST', path: pathOf('heartbeats', name), json: {} }, options);
  }

  async notification(id: string, options?: CallOptions): Promise<Notification> {
    return this.#repeatable({ method: 'GET', path: pathOf('notifications', id) }, options);
  }

  notifications(query?: NotificationQuery, options?: CallOptions): Listing<Notification> {
    return this.#list('notifications', query, options);
  }

  deliveries(query?: DeliveryQuery, options?: CallOptions): Listing<Delivery> {
    return this.#list('deliveries', query, options);
  }

  /** Those that are open. */
  alerts(query?: PageQuery, options?: CallOptions): Listing<Alert> {
    return this.#list('alerts', query, options);
  }

  channels(query?: PageQuery, options?: CallOptions): Listing<Channel> {
    return this.#list('channels', query, options);
  }

  /** Sent and failed over time. */
  stats(query?: StatsQuery, options?: CallOptions): Listing<Tally> {
    return this.#list('stats', query, options);
  }

  /** Failed deliveries, grouped by channel and cause. */
  failures(options?: CallOptions): Listing<FailureGroup> {
    return this.#list('failures', {}, options);
  }

  async subscriber(id: string, options?: CallOptions): Promise<Subscriber> {
    return this.#repeatable({ method: 'GET', path: pathOf('subscribers', id) }, options);
  }

  subscribers(query?: SubscriberQuery, options?: CallOptions): Listing<Subscriber> {
    return this.#list('subscribers', query, options);
  }

  async putSubscriber(id: string, subscriber: SubscriberChange, options?: CallOptions): Promise<Subscriber> {
    return this.#repeatable({ method: 'PUT', path: pathOf('subscribers', id), json: subscriber }, options);
  }

  async deleteSubscriber(id: string, options?: CallOptions): Promise<void> {
    await this.#connection.send({ method: 'DELETE', path: pathOf('subscribers', id) }, options);
  }

  /** Takes a CSV file as text, bytes, a Blob or a stream. It has no time-out unless `options` sets one. */
  importSubscribers(csv: NonNullable<RequestInit['body']>, options: ImportOptions = {}): Promise<ImportResult> {
    const { topic, encoding, size, timeoutMs = Infinity, signal } = options;
    const headers = { 'content-type': 'text/csv', ...(size !== undefined && { 'content-length': String(size) }) };
    return this.#connection.send(
      { method: 'POST', path: 'subscribers/import', query: { topic, encoding }, headers, body: csv },
      { timeoutMs, signal },
    );
  }

  /** A CSV file. The time-out ends when its first bytes come. */
  exportSubscribers(query?: { readonly topic?: string }, options?: CallOptions): Promise<ReadableStream<Uint8Array>> {
    return this.#repeatable({ method: 'GET', path: 'subscribers.csv', query, isDownload: true }, options);
  }

  topics(query?: PageQuery, options?: CallOptions): Listing<Topic> {
    return this.#list('topics', query, options);
  }

  async joinTopic(topic: string, subscriber: string, options?: CallOptions): Promise<void> {
    await this.#repeatable({ method: 'PUT', path: pathOf('topics', topic, 'subscribers', subscriber) }, options);
  }

  async leaveTopic(topic: string, subscriber: string, options?: CallOptions): Promise<void> {
    await this.#repeatable({ method: 'DELETE', path: pathOf('topics', topic, 'subscribers', subscriber) }, options);
  }

  /** Addresses that bounced, complained or opted out. */
  suppressions(query?: SuppressionQuery, options?: CallOptions): Listing<Suppression> {
    return this.#list('suppressions', query, options);
  }

  async deleteSuppression(id: string, options?: CallOptions): Promise<void> {
    await this.#connection.send({ method: 'DELETE', path: pathOf('suppressions', id) }, options);
  }

  async #submit<Answer>(path: string, json: object, options: NotifyOptions = {}): Promise<Answer> {
    const { idempotencyKey = randomKey() } = options;
    if (!/^[ -~]+$/.test(idempotencyKey)) throw new TocsinError('idempotencyKey must be ASCII text, and not empty');
    try {
      return await this.#repeatable(
        { method: 'POST', path, json, headers: { 'idempotency-key': idempotencyKey } },
        options,
      );
    } catch (error) {
      if (error instanceof TocsinError) error.idempotencyKey = idempotencyKey;
      throw error;
    }
  }

  #list<Item>(path: string, query: PageQuery | StatsQuery = {}, options?: CallOptions): Listing<Item> {
    return listing((next) =>
      this.#repeatable({ method: 'GET', path, query: next ? { ...query, cursor: next } : query }, options),
    );
  }

  #repeatable<Answer>(call: Call, options?: CallOptions): Promise<Answer> {
    return this.#connection.send({ ...call, isRepeatable: true }, options);
  }
}

/** A URL resolves "." and ".." however they are escaped, and would then name another route. */
function pathOf(...segments: readonly string[]): string {
  if (segments.some((segment) => !segment || /^\.\.?$/.test(segment))) {
    throw new TocsinError('An id or a name must not be empty, "." or ".."');
  }
  return segments.map(encodeURIComponent).join('/');
}

/** A browser has `randomUUID` only over HTTPS. */
function randomKey(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
