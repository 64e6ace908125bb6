import type { Page, PageRequest } from '@tocsin/domain';
import { setImmediate } from 'node:timers/promises';
import { type Database, all, first } from './database';
import { type Sql, limitTo, raw, sql } from './sql';

/** A page of large rows ends early, at about this many bytes, so that no list can exhaust the memory. */
const PAGE_BYTES = 8_000_000;
/** A search that has to look at every row reads this many at a time, so that it holds up nothing else. */
export const WINDOW_ROWS = 20_000;

export interface Search {
  readonly table: string;
  readonly where: Sql;
  /** Whether an index leads straight to the rows. */
  readonly isIndexed: boolean;
  readonly bytes?: Sql;
}

/** The `seq` of each row of a page, newest first. The cursor is a `seq` too, so rows that arrive shift nothing. */
export async function findPage(db: Database, search: Search, { limit, cursor }: PageRequest): Promise<Page<number>> {
  const { where, isIndexed, bytes = sql`0` } = search;
  const table = raw(search.table);
  const range = await db.read(() =>
    first<{ low: number | null; high: number | null }>(
      sql`SELECT (SELECT min(seq) FROM ${table}) AS low, (SELECT max(seq) FROM ${table}) AS high`,
    ),
  );
  const lowest = range?.low ?? Infinity;

  const items: number[] = [];
  let size = 0;
  for (let before = Math.min(cursor ?? Infinity, (range?.high ?? 0) + 1); before > lowest;) {
    const from = isIndexed ? lowest : before - WINDOW_ROWS;
    // The sizes are read apart, so that the search itself can keep to a narrow index.
    const rows = await db.read(() =>
      all<{ seq: number; bytes: number }>(sql`
        SELECT seq, ${bytes} AS bytes FROM ${table} WHERE seq IN (
          SELECT seq FROM ${table} WHERE ${where} AND seq >= ${from} AND seq < ${before}
          ORDER BY seq DESC ${limitTo(limit + 1 - items.length)}
        ) ORDER BY seq DESC`),
    );
    for (const row of rows) {
      if (items.length === limit || size > PAGE_BYTES) return { items, next: items.at(-1) };
      items.push(row.seq);
      size += row.bytes;
    }
    before = from;
    await setImmediate();
  }
  return { items };
}
