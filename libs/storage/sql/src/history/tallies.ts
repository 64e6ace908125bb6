import type { DeliveryStatus, FailureGroup, Tally } from '@tocsin/domain';
import { type Database, type Work, all, insertAll } from '../statements/database';
import { sql } from '../statements/sql';

const MINUTE_MS = 60_000;
const WRITE_AFTER_MS = 1_000;
const OR_ADD = `ON CONFLICT (minute, channel) DO UPDATE SET sent = tallies.sent + excluded.sent, failed = tallies.failed + excluded.failed`;

type TallyRow = { minute: number; channel: string; sent: number; failed: number };

/**
 * Counts what is sent and what fails by the minute, for the chart. The counts are written apart from the deliveries, so
 * that workers do not queue for one row; a crash or an outage loses the last second of them.
 */
export class Tallies {
  private readonly unwritten = new Map<string, TallyRow>();

  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly db: Database) {}

  note(channel: string, status: DeliveryStatus): void {
    if (status !== 'sent' && status !== 'failed') return;
    this.rowOf(minuteOf(Date.now()), channel)[status] += 1;
    this.timer ??= setTimeout(() => void this.write(), WRITE_AFTER_MS).unref();
  }

  async write(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const rows = [...this.unwritten].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, row]) => row);
    this.unwritten.clear();
    if (rows.length > 0) await this.db.write(() => insertAll('tallies', rows, OR_ADD)).catch(() => undefined);
  }

  private rowOf(minute: number, channel: string): TallyRow {
    const key = `${minute} ${channel}`;
    let row = this.unwritten.get(key);
    if (!row) this.unwritten.set(key, (row = { minute, channel, sent: 0, failed: 0 }));
    return row;
  }
}

/** For failures outside a lane, which are few. `channels` has one entry for each. */
export function tallyFailures(channels: readonly string[], now: number): Work<void> {
  const rows = [...new Set(channels)].sort().map((channel) => ({
    minute: minuteOf(now),
    channel,
    sent: 0,
    failed: channels.filter((each) => each === channel).length,
  }));
  return insertAll('tallies', rows, OR_ADD);
}

function minuteOf(time: number): number {
  return time - (time % MINUTE_MS);
}

export function talliesSince(since: number, stepMs: number): Work<Tally[]> {
  return all(sql`
    SELECT at, channel, CAST(sum(sent) AS bigint) AS sent, CAST(sum(failed) AS bigint) AS failed
    FROM (SELECT minute - minute % ${stepMs} AS at, channel, sent, failed FROM tallies WHERE minute >= ${since}) AS steps
    GROUP BY at, channel ORDER BY at, channel`);
}

export function failureGroups(): Work<FailureGroup[]> {
  return all(sql`
    SELECT groups.channel, groups.reason_code AS code, reason_message AS message, count, last_at AS "lastAt"
    FROM (
      SELECT channel, reason_code, count(*) AS count, max(ended_at) AS last_at, max(seq) AS newest
      FROM deliveries WHERE status = 'failed' GROUP BY channel, reason_code
    ) AS groups JOIN deliveries ON seq = newest
    ORDER BY last_at DESC`);
}
