/**
 * A parameter as every database can hold it. PostgreSQL's text has neither NUL nor half a surrogate pair, and some of
 * SQLite's drivers take NUL for the end of the text. Content is stored as JSON, where both are escaped.
 */
export function storable(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(storable);
  return typeof value === 'string' ? value.replaceAll('\0', '\uFFFD').toWellFormed() : value;
}
