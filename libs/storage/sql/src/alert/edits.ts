import { type Editable, type Ingredients, type QueueEntry, editsOf, entriesOf } from '@tocsin/domain';
import { type DeliveryRow, addressIn, newDeliveryRow } from '../delivery/delivery-rows';
import { type Work, all, execute, first, insertAll } from '../statements/database';
import { type Sql, anyOf, sql } from '../statements/sql';
import { type AlertRow, acknowledgementIn } from './alert-rows';

const HAS_GONE = sql`status NOT IN ('failed', 'cancelled', 'skipped')`;

/** Turns those of these messages to acknowledged that can be turned. Their notifications count as acknowledged. */
export function* editAcknowledged(these: Sql, by: string, now: number): Work<QueueEntry[]> {
  const originals = yield* editables(sql`${these} AND edit = 'posted'`);
  if (originals.length === 0) return [];
  yield* execute(sql`UPDATE deliveries SET edit = 'acknowledged' WHERE id ${anyOf(originals.map(({ id }) => id))}`);
  yield* execute(sql`
    UPDATE notifications SET acked_at = ${now}, acked_by = ${by}
    WHERE acked_at IS NULL AND id ${anyOf(originals.map(({ row }) => row.notification_id))}`);
  return yield* addEdits(originals, true, ({ notification_id: id, level }) => ({ id, level }), now);
}

/** A resolution changes the first message at each place itself. This adds the edits for the later ones. */
export function* editResolved(these: Sql, resolution: string, now: number): Work<QueueEntry[]> {
  const originals = yield* editables(sql`${these} AND edit IN ('posted', 'acknowledged')`);
  return yield* addEdits(originals, false, () => ({ id: resolution, level: 0 }), now);
}

type Original = Editable & { readonly row: DeliveryRow };

function* editables(these: Sql): Work<Original[]> {
  const rows = yield* all<DeliveryRow>(sql`SELECT * FROM deliveries WHERE ${these} AND ${HAS_GONE} ORDER BY seq DESC`);
  return rows
    .filter((row) => row.address !== null || row.address_kind === null)
    .map((row) => ({
      row,
      id: row.id,
      channel: row.channel ?? undefined,
      to: addressIn(row),
      subscriber: row.subscriber_id ?? undefined,
      priority: row.priority,
    }));
}

function* addEdits(
  originals: readonly Original[],
  orPost: boolean,
  ownerOf: (original: DeliveryRow) => { id: string; level: number | null },
  now: number,
): Work<QueueEntry[]> {
  const edits = editsOf(originals, orPost, now);
  const rows = edits.map(({ original: { row }, edit }) => {
    const { id, level } = ownerOf(row);
    const placed = { line: row.line, level, ready_at: now, in_reply_to: row.id, edit: edit.edit ?? null };
    return { ...newDeliveryRow(edit, id, row.sender, now), ...placed };
  });
  yield* insertAll('deliveries', rows);
  return entriesOf(edits.map(({ edit }) => edit));
}

/** For a delivery that is claimed for a provider which can edit: what it changes, or else a note that it can be changed. */
export function* prepareEdit(row: DeliveryRow, provider: string): Work<Pick<Ingredients, 'edit' | 'acknowledged'>> {
  if (row.in_reply_to === null) {
    if (row.level !== 0) {
      yield* execute(sql`UPDATE deliveries SET edit = 'posted' WHERE seq = ${row.seq} AND edit IS NULL`);
    }
    return {};
  }
  // An earlier edit may have posted a new message in the place of the first.
  const latest = yield* first<{ provider_id: string }>(sql`
    SELECT provider_id FROM attempts
    WHERE provider = ${provider} AND provider_id IS NOT NULL AND delivery_seq IN (
      SELECT seq FROM deliveries WHERE id = ${row.in_reply_to}
      UNION ALL SELECT seq FROM deliveries WHERE line = ${row.line} AND in_reply_to = ${row.in_reply_to})
    ORDER BY delivery_seq DESC, number DESC LIMIT 1`);
  const original = yield* first<Pick<AlertRow, 'acked_at' | 'acked_by'>>(sql`
    SELECT acked_at, acked_by FROM notifications WHERE id = (SELECT notification_id FROM deliveries WHERE id = ${row.in_reply_to})`);
  return {
    edit: { providerId: latest?.provider_id, orPost: row.edit !== 'only' },
    acknowledged: original && acknowledgementIn(original),
  };
}
