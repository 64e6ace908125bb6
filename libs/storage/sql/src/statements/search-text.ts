import { type Sql, sql } from './sql';

/** Text as it is kept for searching. The databases fold the case of ASCII letters at most. */
export function toSearchText(text: string): string {
  return text.normalize().toLowerCase();
}

/** Whether a column of search text holds this text. */
export function contains(column: Sql, text: string): Sql {
  const pattern = `%${toSearchText(text).replace(/[\\%_]/g, '\\$&')}%`;
  return sql`${column} LIKE ${pattern} ESCAPE '\\'`;
}
