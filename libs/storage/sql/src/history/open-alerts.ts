import type { Content, OpenAlert, Page, PageRequest } from '@tocsin/domain';
import { type AlertRow, acknowledgementIn } from '../alert/alert-rows';
import { type Work, all } from '../statements/database';
import { allOf, limitTo, sql } from '../statements/sql';

export function* openAlerts({ limit, cursor = Number.MAX_SAFE_INTEGER, sender }: PageRequest): Work<Page<OpenAlert>> {
  const rows = yield* all<AlertRow & { seq: number; sender: string; key: string; content: string }>(sql`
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
