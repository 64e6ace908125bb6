import {
  ACKNOWLEDGED,
  type Acknowledgement,
  type Content,
  type NewNotification,
  type OpenAlert,
  type Page,
  type PageRequest,
  RESOLVED,
  type Reason,
  SUPERSEDED,
  levelOf,
} from '@tocsin/domain';
import { cancelNotification, cancelWhere } from '../notification/cancel';
import { type Database, type Work, all, change, first, insertAll, updateAll } from '../statements/database';
import { cancelExpansions } from '../notification/expansions';
import { digestOf, linesOf } from './lines';
import type { Episode } from '../notification/place';
import { FOR_UPDATE, type Sql, allOf, anyOf, limitTo, sql } from '../statements/sql';

type AlertRow = {
  id: string;
  /** Of its latest notification. Null until it has fired. */
  level: number | null;
  /** The highest level of the episode. */
  peak: number | null;
  /** The notification that opened it, which names the episode. */
  episode: string | null;
  opened_at: number | null;
  updated_at: number | null;
  notification_id: string | null;
  escalating_id: string | null;
  acked_at: number | null;
  acked_by: string | null;
};

/** How a notification fits into the life of its alert. */
export interface AlertStep {
  readonly id: string;
  readonly level: number;
  readonly episode: string | null;
  /** Never before that of the notification ahead, whose transaction may have begun later and got the lock first. */
  readonly now: number;
  /** An escalation is already under way, so the later steps of this one are left out. */
  readonly isEscalating: boolean;
  /** What it resolves, if the alert has ever fired. */
  readonly resolves?: Episode;
}

export function alertIdOf(sender: string, key: string): string {
  return digestOf(sender, key);
}

/** Until the transaction ends, no other accepts a notification of these alerts. They are locked in one order. */
export function* lockAlerts(ids: readonly string[]): Work<void> {
  const sorted = [...new Set(ids)].sort();
  if (sorted.length === 0) return;
  yield* insertAll(
    'alerts',
    sorted.map((id) => ({ id })),
    'ON CONFLICT (id) DO UPDATE SET id = excluded.id',
  );
}

/** Moves the alert on, and cancels what this notification outdates. */
export function* advanceAlert(
  id: string,
  { id: notificationId, content, envelope }: NewNotification,
  clock: number,
): Work<AlertStep> {
  const stored = yield* first<AlertRow>(sql`
    SELECT id, level, peak, episode, opened_at, updated_at, notification_id, escalating_id, acked_at, acked_by
    FROM alerts WHERE id = ${id}`);
  if (!stored) throw new Error(`The alert ${id} was not locked`);
  const level = levelOf(content);
  const now = Math.max(clock, stored.updated_at ?? 0);
  let row: AlertRow = { ...stored, level, updated_at: now, notification_id: notificationId };

  if (level === 0) {
    yield* cancelWaiting(id, sql`level > 0`, RESOLVED, now);
    yield* updateAll('alerts', [{ ...row, escalating_id: null }]);
    const resolves = stored.opened_at === null ? undefined : { from: stored.opened_at, until: now };
    return { id, level, episode: row.episode, now, isEscalating: false, resolves };
  }

  const escalates = envelope.escalation !== undefined;
  const afresh = { escalating_id: null, acked_at: null, acked_by: null };
  if (!stored.level) {
    row = { ...row, ...afresh, peak: level, episode: notificationId, opened_at: now };
    // Or "resolved" would arrive in the morning, after this.
    yield* cancelWhere(
      sql`${linesOf(id)} AND line IS NOT NULL AND level = 0 AND reason_code = 'quiet_hours'`,
      SUPERSEDED,
      now,
    );
  } else if (level > stored.level) {
    // The steps to come stay, unless the alert has never been this bad and brings its own in their place.
    const restarts = escalates && level > (stored.peak ?? 0);
    const outdated = allOf(sql`level < ${level}`, !restarts && sql`coalesce(reason_code, '') <> 'escalation'`);
    yield* cancelWaiting(id, outdated, SUPERSEDED, now);
    row = { ...row, ...(restarts && afresh), peak: Math.max(level, stored.peak ?? 0) };
  }

  const isEscalating = row.escalating_id !== null;
  yield* updateAll('alerts', [escalates && !isEscalating ? { ...row, escalating_id: notificationId } : row]);
  return { id, level, episode: row.episode, now, isEscalating };
}

function* cancelWaiting(alertId: string, these: Sql, reason: Reason, now: number): Work<void> {
  yield* cancelExpansions(sql`alert_id = ${alertId} AND ${these}`, reason, now);
  yield* cancelWhere(sql`${linesOf(alertId)} AND line IS NOT NULL AND ${these}`, reason, now);
}

export async function acknowledge(db: Database, id: string, by: string): Promise<Acknowledgement | undefined> {
  const found = await db.write(function* (now) {
    const own = yield* first<{ sender: string; key: string | null; episode: string | null; envelope: string }>(
      sql`SELECT sender, key, episode, envelope FROM notifications WHERE id = ${id}`,
    );
    if (!own) return undefined;
    // A link from an earlier episode must not stop the escalation of this one.
    const alert = yield* first<AlertRow>(sql`
      SELECT id, escalating_id FROM alerts
      WHERE id = ${alertIdOf(own.sender, own.key ?? '')} AND episode = ${own.episode} ${FOR_UPDATE}`);
    const escalating = [alert?.escalating_id, 'escalation' in JSON.parse(own.envelope) && id].filter(
      (each) => typeof each === 'string',
    );

    const mark = sql`SET acked_at = ${now}, acked_by = ${by} WHERE acked_at IS NULL`;
    yield* change(sql`UPDATE notifications ${mark} AND id ${anyOf([id, ...escalating])}`);
    if (alert) yield* change(sql`UPDATE alerts ${mark} AND id = ${alert.id}`);
    const acknowledgement = yield* first<Acknowledgement>(
      sql`SELECT acked_at AS at, acked_by AS by FROM notifications WHERE id = ${id}`,
    );
    return { acknowledgement, escalating };
  });
  for (const each of new Set(found?.escalating)) await cancelNotification(db, each, ACKNOWLEDGED);
  return found?.acknowledgement;
}

export function acknowledgementIn(row: Pick<AlertRow, 'acked_at' | 'acked_by'>): Acknowledgement | undefined {
  return row.acked_at === null ? undefined : { at: row.acked_at, by: row.acked_by ?? '' };
}

export function* openAlerts({ limit, cursor = Number.MAX_SAFE_INTEGER, sender }: PageRequest): Work<Page<OpenAlert>> {
  const rows = yield* all<
    AlertRow & { seq: number; opened_at: number; sender: string; key: string; content: string }
  >(sql`
    SELECT alerts.seq, opened_at, alerts.acked_at, alerts.acked_by, notifications.id, sender, key, content
    FROM alerts JOIN notifications ON notifications.id = notification_id
    WHERE ${allOf(sql`level > 0 AND alerts.seq < ${cursor}`, sender !== undefined && sql`sender = ${sender}`)}
    ORDER BY alerts.seq DESC ${limitTo(limit + 1)}`);
  const items = rows.slice(0, limit).map((row): OpenAlert => {
    const { title, body, severity } = JSON.parse(row.content) as Content;
    const content = { title, body: title ? undefined : body?.slice(0, 200).toWellFormed(), severity };
    return {
      key: row.key,
      sender: row.sender,
      openedAt: row.opened_at,
      notification: row.id,
      content,
      acknowledged: acknowledgementIn(row),
    };
  });
  return { items, next: rows.length > limit ? rows[limit - 1]?.seq : undefined };
}
