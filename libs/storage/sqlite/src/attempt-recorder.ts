import { type AttemptResult, type Turn, healthShownBy } from '@tocsin/domain';
import type { Database, Statement } from 'better-sqlite3';

/** Writes down how attempts ended. It runs inside the caller's transaction. */
export class AttemptRecorder {
  private readonly insertAttempt: Statement;
  private readonly updateDelivery: Statement;
  private readonly markHealthy: Statement;
  private readonly markFailing: Statement;

  constructor(db: Database) {
    // It inserts nothing for a worker whose attempt has already been ended by another.
    this.insertAttempt = db.prepare(`
      INSERT INTO attempts (delivery_id, number, at, provider, outcome, provider_id, message, truncated)
      SELECT id, attempt, claimed_at, provider, ?, ?, ?, ?
      FROM deliveries WHERE id = ? AND status = 'sending' AND attempt = ?`);
    this.updateDelivery = db.prepare(`
      UPDATE deliveries SET status = ?, due_at = ?, reason_code = ?, reason_message = ?, unknowns = unknowns + ?
      WHERE id = ?`);
    // The condition spares a provider that stays healthy a page write in every commit.
    this.markHealthy = db.prepare(`
      INSERT INTO provider_health (channel, provider, health) VALUES (?, ?, 'healthy')
      ON CONFLICT (channel, provider) DO UPDATE SET health = 'healthy' WHERE health <> 'healthy'`);
    this.markFailing = db.prepare(`
      INSERT INTO provider_health (channel, provider, health, last_error, last_error_at) VALUES (?, ?, 'failing', ?, ?)
      ON CONFLICT (channel, provider) DO UPDATE
      SET health = 'failing', last_error = excluded.last_error, last_error_at = excluded.last_error_at`);
  }

  /** Returns the results whose lease still held. */
  record({ channel, provider, record }: Turn, now: number): AttemptResult[] {
    const recorded = record.filter((result) => this.endAttempt(result));

    const latest = recorded.findLast(({ outcome }) => healthShownBy(outcome))?.outcome;
    if (latest?.status === 'sent') this.markHealthy.run(channel, provider);
    else if (latest) this.markFailing.run(channel, provider, latest.message, now);
    return recorded;
  }

  private endAttempt({ claim, outcome, next }: AttemptResult): boolean {
    const id = claim.message.deliveryId;
    const details =
      outcome.status === 'sent' ? [outcome.providerId, null, outcome.truncated ? 1 : 0] : [null, outcome.message, 0];
    if (this.insertAttempt.run(outcome.status, details, id, claim.attempt).changes === 0) return false;

    const unknowns = outcome.status === 'unknown' ? 1 : 0;
    this.updateDelivery.run(next.status, next.dueAt, next.reason?.code, next.reason?.message, unknowns, id);
    return true;
  }
}
