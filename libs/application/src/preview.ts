import {
  type Checked,
  type Compose,
  type Delivery,
  type INotificationStore,
  type NotificationRequest,
  type Rehearsal,
  type Rendering,
  WAITING_FOR_WORKER,
  beforeAttempt,
  maskedDelivery,
  messageOf,
  valid,
  withMaskedReader,
  withoutQuotes,
} from '@tocsin/domain';
import { type PlanPorts, plan } from './plan';
import { redact } from './redact';

const MOST_SHOWN = 500;
const SHOWN_IN_A_TURN = 4;
/** A template may take a second for each reader. */
const LONGEST_MS = 20_000;
const MOST_CHARACTERS = 8_000_000;

type Rehearsed = Rehearsal['deliveries'][number];

export interface PreviewPorts extends PlanPorts {
  readonly store: INotificationStore;
  readonly compose: Compose;
}

export interface Previewed extends Pick<
  Delivery,
  'channel' | 'address' | 'subscriber' | 'status' | 'reason' | 'nextAttemptAt'
> {
  readonly provider?: string;
  readonly rendering?: Rendering;
}

/** Says who would get what, and who would not and why, by the code that sending uses. It stores and sends nothing. */
export async function preview(
  ports: PreviewPorts,
  sender: string,
  requests: Checked<readonly NotificationRequest[]>,
  masksSubscribers = false,
): Promise<Checked<{ deliveries: Previewed[]; hasMore: boolean; route?: number }>> {
  const now = Date.now();
  const planned = await plan(ports, { sender, requests, pathOf: () => [] }, now);
  const notification = planned.value?.[0];
  if (!notification) return { ok: false, problems: planned.problems ?? [] };

  const rehearsal = await ports.store.rehearse(sender, notification, MOST_SHOWN);
  const deliveries: Previewed[] = [];
  const named = new Set(requests.value?.[0]?.to?.map(({ subscriber }) => subscriber));
  let characters = 0;
  for (const [index, each] of rehearsal.deliveries.entries()) {
    if (characters > MOST_CHARACTERS || Date.now() - now > LONGEST_MS) break;
    if (index % SHOWN_IN_A_TURN === SHOWN_IN_A_TURN - 1) await ports.pace.turn();
    const previewed = masksSubscribers
      ? maskedDelivery(
          await previewOne(ports, { ...each, ingredients: withMaskedReader(each.ingredients) }, now),
          (id) => named.has(id),
        )
      : await previewOne(ports, each, now);
    characters += (previewed.rendering?.text.length ?? 0) + (previewed.rendering?.html?.length ?? 0);
    deliveries.push(previewed);
  }
  const hasMore = rehearsal.hasMore || deliveries.length < rehearsal.deliveries.length;
  return valid({ deliveries, hasMore, route: notification.envelope.route });
}

async function previewOne(
  { channels, compose }: PreviewPorts,
  { delivery, candidate, ingredients }: Rehearsed,
  now: number,
): Promise<Previewed> {
  const { channel: name, address, subscriber, nextAttemptAt = now } = delivery;
  const who = { channel: name, address, subscriber };
  const channel = channels.find((each) => each.name === name);
  const provider = channel?.providers[0];
  if (delivery.status !== 'queued' || !provider) return { ...who, status: delivery.status, reason: delivery.reason };

  const instead = beforeAttempt(candidate, channel, nextAttemptAt);
  if (instead && instead.status !== 'queued') return { ...who, ...instead };
  const reason = instead?.reason ?? (delivery.reason === WAITING_FOR_WORKER ? undefined : delivery.reason);

  const { content } = ingredients;
  const failed = (message: string): Previewed => ({
    ...who,
    status: 'failed',
    reason: { code: 'bad_message', message: content.sensitive ? withoutQuotes(message, content) : message },
  });
  const message = await compose(ingredients, provider.adapter);
  if (!message.ok) return failed(message.problems[0]?.message ?? '');
  try {
    const { title, body: text = '' } = message.value;
    const rendering = provider.adapter.preview?.(message.value) ?? { title, text, truncated: false };
    const held = reason && { reason, nextAttemptAt: instead?.dueAt ?? nextAttemptAt };
    return {
      ...who,
      status: 'queued',
      ...held,
      provider: provider.name,
      rendering: content.sensitive ? undefined : rendering,
    };
  } catch (error) {
    return failed(redact(`The ${provider.name} provider threw an error: ${messageOf(error)}`, provider.secrets));
  }
}
