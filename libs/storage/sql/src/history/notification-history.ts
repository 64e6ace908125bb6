import {
  type Content,
  type CountedNotification,
  DELIVERY_STATUSES,
  type DeliveryCounts,
  type DeliveryStatus,
  EVENT_SENDER,
  type Envelope,
  type IPace,
  type NotificationFilter,
  type Page,
  type PageRequest,
} from '@tocsin/domain';
import { acknowledgementIn } from '../alert/alert-rows';
import { IS_UNSENT } from '../delivery/delivery-rows';
import { type Database, type Work, all, first } from '../statements/database';
import { findPage } from '../statements/find-page';
import { contains } from '../statements/search-text';
import { type Sql, allOf, anyOf, raw, sql } from '../statements/sql';
import { usesChannel } from './audience-samples';
import { toAddresses } from './delivery-history';

const IS_PENDING = sql`(
  EXISTS (SELECT 1 FROM deliveries WHERE notification_id = notifications.id AND ${IS_UNSENT} AND status = 'queued')
  OR id IN (SELECT notification_id FROM deliveries WHERE status = 'sending')
  OR id IN (SELECT notification_id FROM expansions))`;

const BYTES = raw('octet_length(content) + octet_length(envelope)');
const LARGE_BYTES = 256 * 1024;

interface NotificationRow {
  id: string;
  sender: string;
  created_at: number;
  acked_at: number | null;
  acked_by: string | null;
  content: string;
  envelope: string;
  deliveries: number;
  expansions: number;
}

export async function findNotifications(
  db: Database,
  filter: NotificationFilter,
  page: PageRequest,
  pace?: IPace,
): Promise<Page<CountedNotification>> {
  const { title, addresses, subscriber, key, channel, category, template, events, status, since, until } = filter;
  const withDelivery = (condition: Sql): Sql => sql`id IN (SELECT notification_id FROM deliveries WHERE ${condition})`;
  const where = allOf(
    page.sender !== undefined && sql`sender = ${page.sender}`,
    key !== undefined && sql`key = ${key}`,
    category !== undefined && sql`category = ${category}`,
    template !== undefined && sql`template_name = ${template}`,
    events === false && sql`sender <> ${EVENT_SENDER}`,
    since !== undefined && sql`created_at >= ${since}`,
    until !== undefined && sql`created_at < ${until}`,
    title !== undefined && contains(sql`search_text`, title),
    addresses && withDelivery(toAddresses(addresses, page)),
    subscriber !== undefined && withDelivery(sql`subscriber_id = ${subscriber}`),
    status === 'failed' && withDelivery(sql`status = 'failed'`),
    status === 'pending' && pendingIds(),
    status === 'done' && sql`NOT ${IS_PENDING}`,
    channel !== undefined && usesChannel(channel),
  );
  const isIndexed = (key ?? addresses ?? subscriber) !== undefined || status === 'failed' || status === 'pending';
  const { items, next } = await findPage(db, { table: 'notifications', where, isIndexed, bytes: BYTES }, page);
  return { items: await readNotifications(db, sql`seq ${anyOf(items)}`, pace), next };
}

export async function readNotifications(db: Database, these: Sql, pace?: IPace): Promise<CountedNotification[]> {
  const size = sql`SELECT CAST(sum(${BYTES}) AS bigint) AS bytes FROM notifications WHERE ${these}`;
  const found = pace && (await db.read(() => first<{ bytes: number | null }>(size)));
  if ((found?.bytes ?? 0) > LARGE_BYTES) await pace?.turn();
  return db.read(() => notificationsWhere(these));
}

function pendingIds(): Sql {
  return sql`id IN (
    SELECT notification_id FROM deliveries WHERE status = 'queued'
    UNION ALL SELECT notification_id FROM deliveries WHERE status = 'sending'
    UNION ALL SELECT notification_id FROM expansions)`;
}

/** Every count is read from an index alone, so a notification to a million people is no trouble. */
function* notificationsWhere(these: Sql): Work<CountedNotification[]> {
  const rows = yield* all<NotificationRow>(sql`
    SELECT id, sender, created_at, acked_at, acked_by, content, envelope,
           (SELECT count(*) FROM deliveries WHERE notification_id = notifications.id) AS deliveries,
           (SELECT count(*) FROM expansions WHERE notification_id = notifications.id) AS expansions
    FROM notifications WHERE ${these} ORDER BY seq DESC`);
  const counts = yield* all<{ id: string; status: DeliveryStatus; count: number }>(sql`
    SELECT notification_id AS id, status, count(*) AS count FROM deliveries
    WHERE notification_id ${anyOf(rows.map(({ id }) => id))} AND ${IS_UNSENT} GROUP BY notification_id, status
    UNION ALL
    SELECT notification_id, 'sending', count(*) FROM deliveries WHERE status = 'sending' GROUP BY notification_id || '', notification_id`);
  const counted = new Map(counts.map(({ id, status, count }) => [`${id} ${status}`, count]));

  return rows.map((row) => {
    const unsent = DELIVERY_STATUSES.map((status) => [status, counted.get(`${row.id} ${status}`) ?? 0] as const);
    const sent = unsent.reduce((rest, [, count]) => rest - count, row.deliveries);
    return {
      id: row.id,
      sender: row.sender,
      createdAt: row.created_at,
      content: JSON.parse(row.content) as Content,
      envelope: JSON.parse(row.envelope) as Envelope,
      acknowledged: acknowledgementIn(row),
      isExpanding: row.expansions > 0,
      counts: { ...Object.fromEntries(unsent), sent } as DeliveryCounts,
    };
  });
}
