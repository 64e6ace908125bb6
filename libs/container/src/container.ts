import { type Channel, type ILogger, channelOf } from '@tocsin/domain';
import { EmbeddedQueue } from '@tocsin/queue-embedded';
import { openSqliteLedger } from '@tocsin/storage-sqlite';
import { Container } from 'inversify';
import type { Configuration } from './configure';
import { TOKENS } from './tokens';

/** The composition root: the one place where ports meet their adapters. */
export async function openContainer(configuration: Configuration, log: ILogger): Promise<Container> {
  const ledger = await openSqliteLedger(configuration.settings.storage);

  const container = new Container();
  container.bind(TOKENS.Configuration).toConstantValue(configuration);
  container.bind(TOKENS.ILogger).toConstantValue(log);
  container.bind(TOKENS.ILedger).toConstantValue(ledger);
  container.bind(TOKENS.IDeliveryQueue).toConstantValue(new EmbeddedQueue(ledger.deliveries));
  for (const { adapter } of configuration.channels) {
    container.bind(TOKENS.INotificationChannel).toConstantValue(adapter);
  }
  return container;
}

/** Whatever is bound to `INotificationChannel` is a channel. One that no configuration names has the defaults. */
export function resolveChannels(container: Container): Channel[] {
  const { channels } = container.get(TOKENS.Configuration);
  return container
    .getAll(TOKENS.INotificationChannel)
    .map((adapter) => channels.find((channel) => channel.adapter === adapter) ?? channelOf(adapter));
}

export async function closeContainer(container: Container): Promise<void> {
  await Promise.allSettled(container.getAll(TOKENS.INotificationChannel).map(async (adapter) => adapter.close?.()));
  await container.get(TOKENS.ILedger).close();
}
