export interface SourceMessage {
  /** A notification's JSON. */
  readonly body: Uint8Array;
  /** The same on every delivery of this message, and on no other message. */
  readonly id?: string;
}

/**
 * Resolves once the message is on disk, or with the reason why it never will be. While the ledger is down it waits, and
 * it rejects only when the worker stops first.
 */
export type TakeMessage = (message: SourceMessage) => Promise<{ readonly refusal?: string }>;

/** A queue of a backend's own, which it publishes notifications to. It reconnects by itself until it is closed. */
export interface ISource {
  close(): Promise<void>;
}

export interface SourceSettings {
  readonly url: string;
  readonly queue: string;
  /** Of BullMQ's keys in Redis. */
  readonly prefix?: string;
}

export type OpenSource = (settings: SourceSettings, take: TakeMessage, onError: (error: unknown) => void) => ISource;
