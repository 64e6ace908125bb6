// A piece of work is a generator that yields its statements. SQLite runs one without ever leaving the call stack, so
// that nothing can come between the statements of a transaction. PostgreSQL awaits each.
import type { Sql } from './sql';

/** By column. Every row of one statement has the same columns, in the same order. */
export type Row = Readonly<Record<string, string | number | null>>;

/** What a database must be able to do inside a transaction. It answers at once or with a promise. */
export interface Connection {
  /** Gives the rows. */
  query(statement: Sql): unknown;
  /** Gives the number of rows changed. */
  change(statement: Sql): unknown;
  execute(statement: Sql): unknown;
  runAll(works: readonly Work<unknown>[]): unknown;
  insert(table: string, rows: readonly Row[], onConflict: string): unknown;
  update(table: string, rows: readonly Row[]): unknown;
}

export type Work<T> = Generator<(connection: Connection) => unknown, T, unknown>;

/** `now` is by the database's clock. It may be rolled back and run again, so it must touch nothing but the database. */
export type Transaction<T> = (now: number) => Work<T>;

export interface Database {
  /** Resolves once the commit is on disk. */
  write<T>(transaction: Transaction<T>): Promise<T>;
  /** Sees one snapshot. */
  read<T>(transaction: Transaction<T>): Promise<T>;
  close(): Promise<void>;
}

export function* all<Result>(statement: Sql): Work<Result[]> {
  return (yield (connection) => connection.query(statement)) as Result[];
}

export function* first<Result>(statement: Sql): Work<Result | undefined> {
  return (yield* all<Result>(statement))[0];
}

export function* change(statement: Sql): Work<number> {
  return (yield (connection) => connection.change(statement)) as number;
}

/** A change whose count nothing needs, so that nothing waits for it. */
export function* execute(statement: Sql): Work<void> {
  yield (connection) => connection.execute(statement);
}

/** Pieces of work that do not depend on each other, so that they can share their round trips. */
export function* together<Results extends unknown[]>(
  ...works: { [Index in keyof Results]: Work<Results[Index]> }
): Work<Results> {
  return (yield (connection) => connection.runAll(works)) as Results;
}

export function* insertAll(table: string, rows: readonly Row[], onConflict = ''): Work<void> {
  if (rows.length > 0) yield (connection) => connection.insert(table, rows, onConflict);
}

/** Finds each row by its first column, and sets the others. */
export function* updateAll(table: string, rows: readonly Row[]): Work<void> {
  if (rows.length > 0) yield (connection) => connection.update(table, rows);
}

/** One table of a database that is being copied. */
export interface Table {
  readonly name: string;
  readonly count: number;
  readonly hasSeq: boolean;
  readonly pages: () => Iterable<readonly Row[]>;
}
