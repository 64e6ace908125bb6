import { type Connection, type Row, type Sql, type Work, compile, storable } from '@tocsin/storage-sql';
import type { Statement } from './driver';
import type { SqliteFile } from './sqlite-file';

interface Shape {
  readonly columns: readonly string[];
  /** A row of nulls, which most columns are. */
  readonly blank: Row;
}

/** Runs work at once. */
export class SqliteConnection implements Connection {
  private readonly shapes = new WeakMap<Statement, Shape>();

  constructor(private readonly db: SqliteFile) {}

  run<T>(work: Work<T>): T {
    let step = work.next();
    while (!step.done) step = work.next(step.value(this));
    return step.value;
  }

  /** Rows are read as lists and named here, which takes a third of the time that the driver needs to name them. */
  query(statement: Sql): unknown[] {
    const { text, parameters } = compile(statement, 'sqlite');
    const prepared = this.db.prepare(text);
    const { columns, blank } = this.shapeOf(prepared);
    return prepared.all(...parameters.map(storable)).map((values) => {
      const row: Record<string, unknown> = { ...blank };
      for (let index = 0; index < columns.length; index++) {
        if (values[index] !== null) row[columns[index] ?? ''] = values[index];
      }
      return row;
    });
  }

  change(statement: Sql): number {
    const { text, parameters } = compile(statement, 'sqlite');
    return this.db.prepare(text).run(...parameters.map(storable)).changes;
  }

  execute(statement: Sql): void {
    this.change(statement);
  }

  runAll(works: readonly Work<unknown>[]): unknown[] {
    return works.map((work) => this.run(work));
  }

  insert(table: string, rows: readonly Row[], onConflict: string): void {
    const columns = Object.keys(rows[0] ?? {});
    const marks = columns.map(() => '?');
    const prepared = this.db.prepare(`INSERT INTO ${table} (${columns.join()}) VALUES (${marks.join()}) ${onConflict}`);
    for (const row of rows) prepared.run(...Object.values(row).map(storable));
  }

  update(table: string, rows: readonly Row[]): void {
    const [key = '', ...columns] = Object.keys(rows[0] ?? {});
    const prepared = this.db.prepare(
      `UPDATE ${table} SET ${columns.map((column) => `${column} = ?`).join()} WHERE ${key} = ?`,
    );
    for (const row of rows) {
      const values = Object.values(row);
      values.push(values.shift() ?? null);
      prepared.run(...values.map(storable));
    }
  }

  private shapeOf(prepared: Statement): Shape {
    let shape = this.shapes.get(prepared);
    if (!shape) {
      const columns = prepared.columns().map(({ name }) => name);
      shape = { columns, blank: Object.fromEntries(columns.map((name) => [name, null])) };
      this.shapes.set(prepared, shape);
    }
    return shape;
  }
}
