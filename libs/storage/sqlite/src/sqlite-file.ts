import { type DatabaseSync, type Statement, type Value, loadDriver } from './driver';

/** One connection to a file, which owns its statements. Rows are lists of values. */
export class SqliteFile {
  private readonly db: DatabaseSync;
  private readonly statements = new Map<string, Statement>();

  constructor(readonly path: string) {
    this.db = new (loadDriver().DatabaseSync)(path);
  }

  exec(script: string): this {
    this.db.exec(script);
    return this;
  }

  /** A statement is prepared the first time that it is seen. */
  prepare(text: string): Statement {
    let statement = this.statements.get(text);
    if (!statement) {
      statement = this.db.prepare(text);
      statement.setReturnArrays(true);
      this.statements.set(text, statement);
    }
    return statement;
  }

  /** The first column of the first row. */
  value(text: string): Value | undefined {
    return this.prepare(text).all()[0]?.[0];
  }

  /** Commits what `work` does, or nothing if it throws. `BEGIN IMMEDIATE` takes the write lock first. */
  transaction<T>(begin: 'BEGIN' | 'BEGIN IMMEDIATE', work: () => T): T {
    this.prepare(begin).run();
    try {
      const result = work();
      this.prepare('COMMIT').run();
      return result;
    } catch (error) {
      this.rollBack();
      throw error;
    }
  }

  /** The package really closes the file only once its statements are garbage-collected, or as the process ends. */
  close(): void {
    this.rollBack();
    this.statements.clear();
    this.db.close();
  }

  /** After some errors, such as a full disk, SQLite has done so by itself. */
  private rollBack(): void {
    if (this.db.isTransaction) this.db.exec('ROLLBACK');
  }
}
