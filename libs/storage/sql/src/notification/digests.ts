import { ENDINGS, MOST_LISTED, carriedAt } from '@tocsin/domain';
import { becoming } from '../delivery/delivery-rows';
import { matching } from '../delivery/matching';
import { type Work, all, change, first } from '../statements/database';
import { STEP_ROWS } from '../statements/in-steps';
import { type Sql, eachOf, limitTo, raw, sql } from '../statements/sql';

/** Written out, to match the partial index. */
const IS_OPEN = sql`digest IS NOT NULL AND attempt = 0 AND ended_at IS NULL`;

/** When each of these digests closes, for those that are open. One index seek for each, however much it holds. */
export function* closingTimes(digests: readonly string[], now: number): Work<Map<string, number>> {
  const rows = yield* all<{ name: string; closes_at: number | null }>(sql`
    SELECT given.value AS name, (
      SELECT due_at FROM deliveries WHERE digest = given.value AND ${IS_OPEN} AND ready_at <= ${now} AND due_at > ${now}
      ORDER BY due_at LIMIT 1) AS closes_at
    FROM ${eachOf(digests)}`);
  return new Map(rows.flatMap(({ name, closes_at: closesAt }) => (closesAt === null ? [] : [[name, closesAt]])));
}

/** The `seq` of the oldest due delivery of each digest. */
export function* leadersOf(digests: readonly string[], now: number): Work<Set<number>> {
  if (digests.length === 0) return new Set();
  const rows = yield* all<{ seq: number | null }>(sql`
    SELECT (
      SELECT seq FROM deliveries WHERE digest = given.value AND ${IS_OPEN} AND due_at + 0 <= ${now} ORDER BY seq LIMIT 1) AS seq
    FROM ${eachOf([...new Set(digests)])}`);
  return new Set(rows.flatMap(({ seq }) => seq ?? []));
}

interface Carrier {
  readonly seq: number;
  readonly id: string;
}

/** A digest that is too long to merge as it is claimed is merged a step at a time before. Says whether this was one. */
export function* mergeAhead(carrier: Carrier, digest: string, now: number): Work<boolean> {
  const last = yield* first<{ seq: number }>(sql`
    SELECT seq FROM deliveries WHERE ${othersIn(carrier, digest, now)} ORDER BY seq LIMIT 1 OFFSET ${raw(String(STEP_ROWS))}`);
  if (last) yield* mergeInto(carrier, digest, now, last.seq);
  return last !== undefined;
}

/** Call it once nothing speaks against sending the carrier. */
export function* mergeInto(carrier: Carrier, digest: string, now: number, upTo = Number.MAX_SAFE_INTEGER): Work<void> {
  const merged = yield* change(sql`
    UPDATE deliveries SET ${becoming(ENDINGS.merge, now)}, merged_into = ${carrier.id}
    WHERE ${othersIn(carrier, digest, now)} AND seq <= ${upTo}`);
  if (merged > 0) yield* change(sql`UPDATE deliveries SET expires_at = NULL WHERE seq = ${carrier.seq}`);
}

function othersIn(carrier: Carrier, digest: string, now: number): Sql {
  return sql`digest = ${digest} AND ${IS_OPEN} AND seq <> ${carrier.seq} AND ${matching(carriedAt(now), now)}`;
}

/** The notifications that a delivery carries besides its own. */
export function* carriedBy(id: string): Work<{ first: string[]; count: number }> {
  const rows = yield* all<{ notification_id: string }>(sql`
    SELECT notification_id FROM deliveries WHERE merged_into = ${id} ORDER BY seq ${limitTo(MOST_LISTED)}`);
  const total =
    rows.length < MOST_LISTED
      ? undefined
      : yield* first<{ count: number }>(sql`SELECT count(*) AS count FROM deliveries WHERE merged_into = ${id}`);
  return { first: rows.map((row) => row.notification_id), count: total?.count ?? rows.length };
}
