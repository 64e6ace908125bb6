import type { Writable } from 'node:stream';
import type { Country } from '@tocsin/addresses';
import type { AddressKind, INotificationChannel } from '@tocsin/domain';
import type { z } from 'zod';

/** What a provider's options may depend on. */
export interface OptionsContext {
  /** The folder of the configuration file, which paths are relative to. */
  readonly folder: string;
  readonly defaultCountry?: Country;
}

export interface ChannelContext {
  readonly name: string;
  /** The most sends that will be in flight at once. */
  readonly concurrency: number;
  readonly timeoutMs: number;
  /** Where a provider that prints does so. */
  readonly output: Writable;
}

/** The default export of a provider's lib. */
export interface Provider<Options = unknown> {
  /** One line for `tocsin providers`. */
  readonly summary: string;
  /** Absent for a fixed destination, and where an option decides. */
  readonly kind?: AddressKind;
  /** A strict object, each key with a description. */
  options(context: OptionsContext): z.ZodType<Options>;
  /** Every value that must never reach a log, the ledger or a reply. */
  secrets(options: Options): readonly (string | undefined)[];
  /** Opens no connection yet, and shares nothing with another channel. */
  create(options: Options, channel: ChannelContext): INotificationChannel;
}

export function defineProvider<Options>(provider: Provider<Options>): Provider<Options> {
  return provider;
}
