import {
  type CountedNotification,
  DELIVERY_STATUSES,
  type Delivery,
  type DeliveryCounts,
  type DeliveryFilter,
  type DeliveryStatus,
  type Health,
  type IHistory,
  type Page,
  type PageRequest,
  type ProviderHealth,
} from '@tocsin/domain';
import type { Database } from 'better-sqlite3';
import {
  type AttemptRow,
  type DeliveryRow,
  type NotificationRow,
  toAttempt,
  toDelivery,
  toNotification,
} from './history-rows';
import { readPage } from './read-page';

export class SqliteHistory implements IHistory {
  constructor(private readonly db: Database) {}

  notification(id: string): Promise<CountedNotification | undefined> {
    return this.read(() => {
      const row = this.db.prepare<[string], NotificationRow>('SELECT * FROM notifications WHERE id = ?').get(id);
      return row && this.counted([row])[0];
    });
  }

  notifications(page: PageRequest): Promise<Page<CountedNotification>> {
    return this.read(() => {
      const { items, next } = readPage<NotificationRow>(this.db, page, {
        table: 'notifications',
        where: { 'sender = ?': page.sender },
        sizeOf: ({ content, audience }) => content.length + audience.length,
      });
      return { items: this.counted(items), next };
    });
  }

  deliveries(filter: DeliveryFilter, page: PageRequest): Promise<Page<Delivery>> {
    return this.read(() => {
      const { items, next } = readPage<DeliveryRow>(this.db, page, {
        table: 'deliveries',
        where: {
          'notification_id = ?': filter.notification,
          'status = ?': filter.status,
          'channel = ?': filter.channel,
          'address IN (SELECT value FROM json_each(?))': filter.addresses && JSON.stringify(filter.addresses),
          '(SELECT sender FROM notifications WHERE id = notification_id) = ?': page.sender,
        },
      });
      const attempts = this.db.prepare<[string], AttemptRow>(
        'SELECT * FROM attempts WHERE delivery_id = ? ORDER BY number',
      );
      return { items: items.map((row) => toDelivery(row, attempts.all(row.id).map(toAttempt))), next };
    });
  }

  backlog(channel: string): Promise<number> {
    // Two counts, so that each reads only its own small index.
    const count = this.db.prepare(`
      SELECT (SELECT count(*) FROM deliveries WHERE status = 'queued' AND channel = :channel)
           + (SELECT count(*) FROM deliveries WHERE status = 'sending' AND channel = :channel)`);
    return this.read(() => Number(count.pluck().get({ channel })));
  }

  health(channel: string, provider: string): Promise<ProviderHealth> {
    const select = this.db.prepare<[string, string], { health: Health; message: string | null; at: number }>(`
      SELECT health, last_error AS message, last_error_at AS at FROM provider_health WHERE channel = ? AND provider = ?`);
    return this.read(() => {
      const row = select.get(channel, provider);
      if (!row) return { health: 'unknown' };
      return { health: row.health, lastError: row.message === null ? undefined : { at: row.at, message: row.message } };
    });
  }

  /** One snapshot, so that a delivery and its attempts agree while another process writes. */
  private read<T>(query: () => T): Promise<T> {
    return new Promise((resolve) => resolve(this.db.transaction(query)()));
  }

  private counted(rows: readonly NotificationRow[]): CountedNotification[] {
    const none = DELIVERY_STATUSES.map((status) => [status, 0]);
    const count = this.db
      .prepare<[string], [DeliveryStatus, number]>(
        'SELECT status, count(*) FROM deliveries WHERE notification_id = ? GROUP BY status',
      )
      .raw();
    return rows.map((row) => ({
      ...toNotification(row),
      counts: Object.fromEntries([...none, ...count.all(row.id)]) as DeliveryCounts,
    }));
  }
}
