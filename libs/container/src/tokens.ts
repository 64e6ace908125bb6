import type { Settings } from '@tocsin/config';
import type { ChannelSettings, IDeliveryQueue, ILedger, ILogger, INotificationChannel } from '@tocsin/domain';
import type { ServiceIdentifier } from 'inversify';

function token<T>(name: string): ServiceIdentifier<T> {
  return Symbol.for(name);
}

export const TOKENS = {
  /** Bound once for each channel. */
  INotificationChannel: token<INotificationChannel>('INotificationChannel'),
  /** By channel name. A channel that is not here has the defaults. */
  ChannelSettings: token<ReadonlyMap<string, ChannelSettings>>('ChannelSettings'),
  IDeliveryQueue: token<IDeliveryQueue>('IDeliveryQueue'),
  ILedger: token<ILedger>('ILedger'),
  ILogger: token<ILogger>('ILogger'),
  Settings: token<Settings>('Settings'),
};
