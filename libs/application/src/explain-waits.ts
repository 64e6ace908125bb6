import { type Channel, type Delivery, Gates, type IHistory, explainWait } from '@tocsin/domain';

/** Says why deliveries that are due have not left. */
export async function explainWaits(
  deliveries: readonly Delivery[],
  channels: readonly Channel[],
  history: Pick<IHistory, 'flow'>,
): Promise<Delivery[]> {
  const gates = new Map<string | undefined, Gates>();
  for (const channel of channels) {
    if (!deliveries.some((delivery) => delivery.status === 'queued' && delivery.channel === channel.name)) continue;
    const { flow, now } = await history.flow(channel.name);
    gates.set(channel.name, new Gates(channel, flow, now));
  }

  return deliveries.map((delivery) => explainWait(delivery, gates.get(delivery.channel), Date.now()));
}
