import { type IOverrideStore, type Override, newId } from '@tocsin/domain';
import { type Database, type Work, all, change, insertAll } from '../statements/database';
import { sql } from '../statements/sql';

export function overrideStore(db: Database): IOverrideStore {
  return {
    async add(schedule, { subscriber, from, until }) {
      const row = { id: newId(), schedule, subscriber_id: subscriber, starts_at: from, ends_at: until };
      await db.write(() => insertAll('overrides', [row]));
      return row.id;
    },
    remove: async (schedule, id) =>
      (await db.write(() => change(sql`DELETE FROM overrides WHERE schedule = ${schedule} AND id = ${id}`))) > 0,
    of: (schedule) => db.read(() => overridesOf(schedule)),
  };
}

export function overridesOf(schedule: string, endingAfter = 0, begunBy = Number.MAX_SAFE_INTEGER): Work<Override[]> {
  return all(sql`
    SELECT id, subscriber_id AS subscriber, starts_at AS "from", ends_at AS until FROM overrides
    WHERE schedule = ${schedule} AND ends_at > ${endingAfter} AND starts_at <= ${begunBy} ORDER BY seq`);
}
