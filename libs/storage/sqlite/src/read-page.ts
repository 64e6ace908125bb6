import type { Page, PageRequest } from '@tocsin/domain';
import type { Database } from 'better-sqlite3';

/** A page of large rows ends early, at about this many characters, so that no list can exhaust the memory. */
const PAGE_SIZE_LIMIT = 8_000_000;

interface PageQuery<Row> {
  readonly table: string;
  /** Each condition with its one parameter. A condition whose parameter is undefined is left out. */
  readonly where: Readonly<Record<string, string | undefined>>;
  readonly sizeOf?: (row: Row) => number;
}

/** Reads newest first. The cursor is a `seq`, so rows that arrive meanwhile shift nothing. */
export function readPage<Row extends { seq: number }>(
  db: Database,
  { limit, cursor = Number.MAX_SAFE_INTEGER }: PageRequest,
  { table, where, sizeOf }: PageQuery<Row>,
): Page<Row> {
  const conditions = Object.entries({ ...where, 'seq < ?': cursor }).filter(
    ([, parameter]: [string, unknown]) => parameter !== undefined,
  );
  const select = db.prepare<unknown[], Row>(
    `SELECT * FROM ${table} WHERE ${conditions.map(([sql]) => sql).join(' AND ')} ORDER BY seq DESC LIMIT ?`,
  );

  const items: Row[] = [];
  let size = 0;
  for (const row of select.iterate(...conditions.map(([, parameter]) => parameter), limit + 1)) {
    if (items.length === limit || size > PAGE_SIZE_LIMIT) return { items, next: items.at(-1)?.seq };
    items.push(row);
    size += sizeOf?.(row) ?? 0;
  }
  return { items };
}
