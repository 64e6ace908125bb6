import { type Candidate, type Draft, type Ingredients, type Subscriber, isCritical } from '@tocsin/domain';
import { type Work, all, together } from '../statements/database';
import { type DeliveryRow, addressIn } from './delivery-rows';
import { alertIdIn } from '../alert/lines';
import { anyOf, sql } from '../statements/sql';
import { subscribersById } from '../people/subscriber-rows';
import type { NewSuppression } from '../people/suppressions';

/** What is true now of those whom some deliveries are for. */
export class Readers {
  private constructor(
    private readonly subscribers: ReadonlyMap<string, Subscriber>,
    private readonly suppressions: readonly NewSuppression[],
  ) {}

  static *of(rows: readonly DeliveryRow[]): Work<Readers> {
    const addresses = rows.map(({ address }) => address).filter((address) => address !== null);
    const ids = rows.map((row) => row.subscriber_id).filter((id) => id !== null);
    return new Readers(...(yield* together(subscribersById(ids), suppressionsOf(addresses))));
  }

  candidate(row: DeliveryRow): Candidate {
    return {
      to: addressIn(row),
      isCritical: isCritical(row.priority),
      category: row.category ?? undefined,
      expiresAt: row.expires_at ?? undefined,
      subscriber: row.subscriber_id === null ? undefined : this.subscribers.get(row.subscriber_id),
      suppression: this.suppressions.find(({ channel, address }) => address === row.address && channel === row.channel),
    };
  }
}

function* suppressionsOf(addresses: readonly string[]): Work<NewSuppression[]> {
  if (addresses.length === 0) return [];
  return yield* all(sql`SELECT channel, address, cause, message FROM suppressions WHERE address ${anyOf(addresses)}`);
}

export function toIngredients(
  row: DeliveryRow,
  content: Draft,
  { to, subscriber }: Candidate,
  merged?: Ingredients['merged'],
): Ingredients {
  return {
    notificationId: row.notification_id,
    deliveryId: row.id,
    content,
    to,
    subscriber,
    alertId: row.line === null ? undefined : alertIdIn(row.line),
    inReplyTo: row.in_reply_to ?? undefined,
    isEscalated: row.step !== null,
    merged,
  };
}
