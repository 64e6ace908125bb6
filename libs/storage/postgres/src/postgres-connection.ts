import { type Connection, type Row, type Sql, type Work, compile, storable } from '@tocsin/storage-sql';
import type { PoolClient, QueryConfig, QueryResult } from 'pg';
import { translate } from './failures';

/** Few enough to be written well within a statement's time. */
const ROWS_PER_STATEMENT = 2_000;

const MOST_ROWS_UNANSWERED = 200;

const names = new Map<string, string>();

/**
 * Runs work on one connection. Many rows go as one JSON parameter, which the table's own row type takes apart. The
 * connection is pipelined, so a write whose answer nothing reads costs no round trip of its own.
 */
export class PostgresConnection implements Connection {
  /** The writes that nothing has waited for. If one fails, so does the next statement that is waited for. */
  private unanswered: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: PoolClient,
    private readonly timeoutMs: number,
  ) {}

  async run<T>(work: Work<T>): Promise<T> {
    let step = work.next();
    while (!step.done) step = work.next(await step.value(this));
    return step.value;
  }

  runAll(works: readonly Work<unknown>[]): Promise<unknown[]> {
    return Promise.all(works.map((work) => this.run(work)));
  }

  /** For statements without parameters. Gives the rows of the last. */
  async script<Result>(text: string): Promise<Result[]> {
    const results = [await this.send({ text })].flat();
    return (results.at(-1)?.rows ?? []) as Result[];
  }

  async query(statement: Sql): Promise<unknown[]> {
    const { rows } = await this.prepared(compile(statement, 'postgres'));
    return rows as unknown[];
  }

  async change(statement: Sql): Promise<number> {
    return (await this.prepared(compile(statement, 'postgres'))).rowCount ?? 0;
  }

  execute(statement: Sql): void {
    this.leave(this.prepared(compile(statement, 'postgres')));
  }

  insert(table: string, rows: readonly Row[], onConflict: string): Promise<void> {
    const columns = Object.keys(rows[0] ?? {}).join();
    return this.withRows(
      rows,
      `INSERT INTO ${table} (${columns}) SELECT ${columns} FROM ${given(table)} ${onConflict}`,
    );
  }

  update(table: string, rows: readonly Row[]): Promise<void> {
    const [key = '', ...columns] = Object.keys(rows[0] ?? {});
    const assignments = columns.map((column) => `${column} = given.${column}`).join();
    return this.withRows(
      rows,
      `UPDATE ${table} SET ${assignments} FROM ${given(table)} WHERE ${table}.${key} = given.${key}`,
    );
  }

  private async withRows(rows: readonly Row[], text: string): Promise<void> {
    for (let start = 0; start < rows.length; start += ROWS_PER_STATEMENT) {
      const written = this.prepared({ text, parameters: [toJson(rows.slice(start, start + ROWS_PER_STATEMENT))] });
      // Long writes are waited for, so that each has its own time and they do not pile up in memory.
      if (rows.length > MOST_ROWS_UNANSWERED) await written;
      else this.leave(written);
    }
  }

  private leave(write: Promise<unknown>): void {
    this.unanswered = write;
    write.catch(() => undefined);
  }

  private prepared({ text, parameters }: { text: string; parameters: readonly unknown[] }): Promise<QueryResult> {
    if (!names.has(text)) names.set(text, `tocsin_${names.size}`);
    return this.send({ name: names.get(text), text, values: parameters.map(storable) });
  }

  /** The statements of one tick leave in one write, since each write wakes the server. */
  private gather(): void {
    const { stream } = this.client.connection;
    stream.cork();
    process.nextTick(() => stream.uncork());
  }

  private async send(query: QueryConfig): Promise<QueryResult> {
    this.gather();
    const answered = this.client
      .query(Object.assign(query, { query_timeout: this.timeoutMs }))
      .catch((error: unknown) => {
        throw translate(error);
      });
    answered.catch(() => undefined);
    await this.unanswered;
    return answered;
  }
}

function given(table: string): string {
  return `json_populate_recordset(NULL::${table}, $1) AS given`;
}

function toJson(rows: readonly Row[]): string {
  const json = JSON.stringify(rows);
  return /\\u(0000|d[89a-f])/.test(json) ? JSON.stringify(rows, (_, value: unknown) => storable(value)) : json;
}
