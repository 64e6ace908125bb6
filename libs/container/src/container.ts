import { type Channel, DEFAULT_CHANNEL_SETTINGS, type ILogger } from '@tocsin/domain';
import { EmbeddedQueue } from '@tocsin/queue-embedded';
import { openSqliteLedger } from '@tocsin/storage-sqlite';
import { Container } from 'inversify';
import type { Configuration } from './configure';
import { TOKENS } from './tokens';

/** The composition root: the one place where ports meet their adapters. */
export async function openContainer({ settings, channels }: Configuration, log: ILogger): Promise<Container> {
  const ledger = await openSqliteLedger(settings.storage);
  const channelSettings = new Map(channels.map((channel) => [channel.adapter.name, channel.settings]));

  const container = new Container();
  container.bind(TOKENS.Settings).toConstantValue(settings);
  container.bind(TOKENS.ILogger).toConstantValue(log);
  container.bind(TOKENS.ILedger).toConstantValue(ledger);
  container.bind(TOKENS.IDeliveryQueue).toConstantValue(new EmbeddedQueue(ledger.deliveries));
  container.bind(TOKENS.ChannelSettings).toConstantValue(channelSettings);
  for (const { adapter } of channels) container.bind(TOKENS.INotificationChannel).toConstantValue(adapter);
  return container;
}

/** Whatever is bound to `INotificationChannel` is a channel, whether or not the configuration put it there. */
export function resolveChannels(container: Container): Channel[] {
  const settings = container.get(TOKENS.ChannelSettings);
  return container.getAll(TOKENS.INotificationChannel).map((adapter) => {
    const { name, kind, provider = name } = adapter;
    return { ...(settings.get(name) ?? DEFAULT_CHANNEL_SETTINGS), name, kind, provider, adapter };
  });
}

export async function closeContainer(container: Container): Promise<void> {
  await Promise.allSettled(container.getAll(TOKENS.INotificationChannel).map(async (adapter) => adapter.close?.()));
  await container.get(TOKENS.ILedger).close();
}
