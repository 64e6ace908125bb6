import {
  type Channel,
  type Checked,
  type INotificationChannel,
  channelOf,
  including,
  invalid,
  valid,
} from '@tocsin/domain';
import { CHANNEL_NAME, CHANNEL_NAME_RULE } from './configure-channel';

/** Adds an adapter that a program brings: as a channel with the defaults, or as the last provider of its namesake. */
export function withOwnChannel(channels: readonly Channel[], adapter: INotificationChannel): Checked<Channel[]> {
  const { name, kind } = adapter;
  if (typeof name !== 'string' || !CHANNEL_NAME.test(name)) return invalid(CHANNEL_NAME_RULE, ['name']);
  if (typeof adapter.send !== 'function') return invalid('must be a function', ['send']);

  const namesake = channels.find((channel) => channel.name === name);
  if (!namesake) return valid([...channels, channelOf(adapter)]);
  if (namesake.kind !== kind) {
    return invalid(`must be ${namesake.kind ?? 'left out'}, as for the other providers of "${name}"`, ['kind']);
  }
  return valid(channels.map((channel) => (channel === namesake ? including(channel, adapter) : channel)));
}
