import { type Acknowledgement, ENDINGS, type Envelope, afterAcknowledgement } from '@tocsin/domain';
import { cancelNotification } from '../notification/cancel';
import { type Database, change, first } from '../statements/database';
import { anyOf, sql } from '../statements/sql';
import { alertIdOf, alertsWhere, saveAlert } from './alert-rows';

export async function acknowledge(db: Database, id: string, by: string): Promise<Acknowledgement | undefined> {
  const found = await db.write(function* (now) {
    const row = yield* first<{ sender: string; key: string | null; episode: string | null; envelope: string }>(
      sql`SELECT sender, key, episode, envelope FROM notifications WHERE id = ${id}`,
    );
    if (!row) return undefined;
    const notification = { id, episode: row.episode ?? undefined, envelope: JSON.parse(row.envelope) as Envelope };
    const alertId = alertIdOf(row.sender, row.key ?? '');
    const before = (yield* alertsWhere(sql`id = ${alertId} AND episode = ${row.episode}`)).get(alertId);

    const { alert, stops } = afterAcknowledgement(before, notification, { at: now, by });
    if (alert) yield* saveAlert(alertId, alert);
    yield* change(sql`
      UPDATE notifications SET acked_at = ${now}, acked_by = ${by} WHERE acked_at IS NULL AND id ${anyOf([id, ...stops])}`);
    const acknowledgement = yield* first<Acknowledgement>(
      sql`SELECT acked_at AS at, acked_by AS by FROM notifications WHERE id = ${id}`,
    );
    return { acknowledgement, stops };
  });
  for (const each of found?.stops ?? []) await cancelNotification(db, each, ENDINGS.acknowledge);
  return found?.acknowledgement;
}
