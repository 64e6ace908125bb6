import type { EarlierSubmission, INotificationStore, Submission } from '@tocsin/domain';
import type { Database, Statement } from 'better-sqlite3';
import type { GroupCommit } from './group-commit';

export class SqliteNotificationStore implements INotificationStore {
  private readonly findKey: Statement<[string, string], { fingerprint: string; ids: string }>;
  private readonly insertKey: Statement;
  private readonly insertNotification: Statement;
  private readonly insertDelivery: Statement;

  constructor(
    db: Database,
    private readonly commits: GroupCommit,
  ) {
    this.findKey = db.prepare(`
      SELECT fingerprint, notification_ids AS ids FROM idempotency_keys WHERE sender = ? AND key = ?`);
    this.insertKey = db.prepare(`
      INSERT INTO idempotency_keys (sender, key, fingerprint, notification_ids, created_at) VALUES (?, ?, ?, ?, ?)`);
    this.insertNotification = db.prepare(`
      INSERT INTO notifications (id, sender, created_at, content, audience) VALUES (?, ?, ?, ?, ?)`);
    this.insertDelivery = db.prepare(`
      INSERT INTO deliveries (
        id, notification_id, channel, address_kind, address, address_name,
        priority, status, due_at, reason_code, reason_message
      ) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)`);
  }

  add(submission: Submission): Promise<EarlierSubmission | undefined> {
    // The write lock is held from the look-up to the insert, so of two racing requests one finds the other's key.
    return this.commits.write(() => {
      const earlier = this.useKey(submission);
      if (!earlier) this.insert(submission);
      return earlier;
    });
  }

  earlier(sender: string, key: string): Promise<EarlierSubmission | undefined> {
    return Promise.resolve(this.lookUp(sender, key));
  }

  checkWritable(): Promise<void> {
    return this.commits.write(() => undefined);
  }

  private lookUp(sender: string, key: string): EarlierSubmission | undefined {
    const row = this.findKey.get(sender, key);
    return row && { fingerprint: row.fingerprint, ids: JSON.parse(row.ids) as string[] };
  }

  private useKey({ sender, at, notifications, idempotency }: Submission): EarlierSubmission | undefined {
    if (!idempotency) return undefined;

    const earlier = this.lookUp(sender, idempotency.key);
    if (earlier) return earlier;

    const ids = JSON.stringify(notifications.map(({ id }) => id));
    this.insertKey.run(sender, idempotency.key, idempotency.fingerprint, ids, at);
    return undefined;
  }

  private insert({ sender, at, notifications }: Submission): void {
    for (const { id: notificationId, content, audience, deliveries } of notifications) {
      this.insertNotification.run(notificationId, sender, at, JSON.stringify(content), JSON.stringify(audience));
      for (const { id, channel, to, priority, state } of deliveries) {
        this.insertDelivery.run(
          [id, notificationId, channel, to?.kind, to?.value, to?.name],
          [priority, state.status, state.dueAt, state.reason?.code, state.reason?.message],
        );
      }
    }
  }
}
