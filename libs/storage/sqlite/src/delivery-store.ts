import {
  type Address,
  type Claim,
  type Content,
  type IDeliveryStore,
  PRIORITIES,
  type Turn,
  type TurnResult,
} from '@tocsin/domain';
import type { Database, Statement } from 'better-sqlite3';
import { AttemptRecorder } from './attempt-recorder';
import type { GroupCommit } from './group-commit';

interface ClaimRow {
  id: string;
  notificationId: string;
  kind: string | null;
  address: string | null;
  name: string | null;
  priority: number;
  attempt: number;
  unknowns: number;
}

const CLAIM_COLUMNS = `
  id, notification_id AS notificationId, address_kind AS kind, address, address_name AS name,
  priority, attempt, unknowns`;

export class SqliteDeliveryStore implements IDeliveryStore {
  private readonly recorder: AttemptRecorder;
  private readonly selectDue: Statement<[string, number, number], string>;
  private readonly selectAbandoned: Statement<[string, number], ClaimRow>;
  private readonly selectNotification: Statement<[string], { createdAt: number; content: string }>;
  private readonly claim: Statement<{ id: string; provider: string; now: number; until: number }, ClaimRow>;
  private readonly renew: Statement<[number, string, number]>;

  constructor(
    db: Database,
    private readonly commits: GroupCommit,
    private readonly now: () => number,
  ) {
    this.recorder = new AttemptRecorder(db);
    // Naming each priority makes one index seek of each, past the rows that are not due yet. The `+ 0` keeps
    // SQLite from planning the statement anew for every limit.
    this.selectDue = db
      .prepare<[string, number, number], string>(
        `SELECT id FROM deliveries
         WHERE status = 'queued' AND channel = ? AND priority IN (${Object.values(PRIORITIES).join()}) AND due_at <= ?
         ORDER BY priority, due_at, seq LIMIT ? + 0`,
      )
      .pluck();
    this.selectAbandoned = db.prepare(`
      SELECT ${CLAIM_COLUMNS} FROM deliveries WHERE status = 'sending' AND channel = ? AND due_at <= ?`);
    this.selectNotification = db.prepare(`SELECT created_at AS createdAt, content FROM notifications WHERE id = ?`);
    this.claim = db.prepare(`
      UPDATE deliveries
      SET status = 'sending', due_at = :until, attempt = attempt + 1, claimed_at = :now, provider = :provider,
          reason_code = NULL, reason_message = NULL
      WHERE id = :id AND status = 'queued' AND due_at <= :now
      RETURNING ${CLAIM_COLUMNS}`);
    this.renew = db.prepare(`UPDATE deliveries SET due_at = ? WHERE id = ? AND status = 'sending' AND attempt = ?`);
  }

  commit(turn: Turn): Promise<TurnResult> {
    return this.commits.write(() => {
      const now = this.now();
      const until = now + turn.leaseMs;

      const recorded = this.recorder.record(turn, now);
      for (const { message, attempt } of turn.renew) this.renew.run(until, message.deliveryId, attempt);
      const rows = turn.claim.flatMap((id) => this.claim.get({ id, provider: turn.provider, now, until }) ?? []);
      return { recorded, claimed: this.toClaims(rows) };
    });
  }

  abandoned(channel: string): Promise<Claim[]> {
    return Promise.resolve(this.toClaims(this.selectAbandoned.all(channel, this.now())));
  }

  due(channel: string, limit: number): Promise<string[]> {
    return Promise.resolve(this.selectDue.all(channel, this.now(), limit));
  }

  private toClaims(rows: readonly ClaimRow[]): Claim[] {
    // The deliveries of one notification leave together, and share one copy of its content.
    let last: { id: string; acceptedAt: number; content: Content } | undefined;

    return rows.map((row) => {
      const { id: deliveryId, notificationId, priority, attempt, unknowns } = row;
      if (last?.id !== notificationId) last = { id: notificationId, ...this.notification(notificationId) };
      const message = { ...last.content, notificationId, deliveryId, to: addressIn(row) };
      return { message, priority, attempt, unknowns, acceptedAt: last.acceptedAt };
    });
  }

  private notification(id: string): { acceptedAt: number; content: Content } {
    const row = this.selectNotification.get(id);
    if (!row) throw new Error(`The ledger has a delivery without its notification, ${id}`);
    return { acceptedAt: row.createdAt, content: JSON.parse(row.content) as Content };
  }
}

function addressIn({ kind, address, name }: ClaimRow): Address | undefined {
  return kind === null || address === null ? undefined : { kind, value: address, name: name ?? undefined };
}
