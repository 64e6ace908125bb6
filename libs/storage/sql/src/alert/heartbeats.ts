import type { IHeartbeatStore } from '@tocsin/domain';
import { type Database, all, change, insertAll } from '../statements/database';
import { anyOf, sql } from '../statements/sql';

export function heartbeatStore(db: Database): IHeartbeatStore {
  return {
    beat: (name) =>
      db.write((now) =>
        insertAll(
          'heartbeats',
          [{ name, last_at: now }],
          'ON CONFLICT (name) DO UPDATE SET last_at = excluded.last_at',
        ),
      ),

    async pulses(names) {
      const { rows, now } = await db.read(function* (now) {
        const rows = yield* all<{ name: string; last_at: number; missed_after: number | null }>(
          sql`SELECT name, last_at, missed_after FROM heartbeats WHERE name ${anyOf(names)}`,
        );
        return { rows, now };
      });
      const fresh = names
        .filter((name) => !rows.some((row) => row.name === name))
        .map((name) => ({ name, last_at: now }));
      if (fresh.length > 0) await db.write(() => insertAll('heartbeats', fresh, 'ON CONFLICT DO NOTHING'));
      return {
        now,
        pulses: rows.map((row) => ({
          name: row.name,
          lastAt: row.last_at,
          missedAfter: row.missed_after ?? undefined,
        })),
      };
    },

    async setMissed(name, missedAfter) {
      await db.write(() =>
        change(sql`UPDATE heartbeats SET missed_after = ${missedAfter ?? null} WHERE name = ${name}`),
      );
    },
  };
}
