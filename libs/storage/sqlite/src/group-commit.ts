import { StorageUnavailableError, messageOf } from '@tocsin/domain';
import { isLocked, isUnavailable } from './failures';
import type { SqliteFile } from './sqlite-file';

const LOCK_PATIENCE_MS = 3_000;
const LOCK_RETRY_MS = 2;

interface Write {
  /** Runs inside the transaction, and returns what to call once that is on disk. */
  readonly apply: () => () => void;
  readonly reject: (error: unknown) => void;
  readonly giveUpAt: number;
}

/** Commits all the writes of one tick together, so that they share one fsync. It never waits to fill a batch. */
export class GroupCommit {
  private waiting: Write[] = [];

  constructor(private readonly db: SqliteFile) {}

  /** `change` may be rolled back and run again, so it must touch nothing but the database. */
  write<T>(change: () => T): Promise<T> {
    return new Promise((resolve, reject) => {
      const apply = (): (() => void) => {
        const result = change();
        return () => resolve(result);
      };
      if (this.waiting.length === 0) setImmediate(this.flush);
      this.waiting.push({ apply, reject, giveUpAt: Date.now() + LOCK_PATIENCE_MS });
    });
  }

  /** Resolves once every write so far has ended, well or badly. */
  async settled(): Promise<void> {
    if (this.waiting.length > 0) await this.write(() => undefined).catch(() => undefined);
  }

  private readonly flush = (): void => {
    const batch = this.waiting;
    this.waiting = [];
    this.commit(batch);
    if (this.waiting.length > 0) setTimeout(this.flush, LOCK_RETRY_MS);
  };

  private commit(batch: readonly Write[]): void {
    try {
      const applied = this.db.transaction('BEGIN IMMEDIATE', () => batch.map(({ apply }) => apply()));
      for (const acknowledge of applied) acknowledge();
    } catch (error) {
      // One write's own fault must not fail its neighbours.
      const tryEachAlone = batch.length > 1 && !isUnavailable(error);
      for (const write of batch) {
        if (tryEachAlone) this.commit([write]);
        else this.retryOrReject(write, error);
      }
    }
  }

  private retryOrReject(write: Write, error: unknown): void {
    if (isLocked(error) && Date.now() < write.giveUpAt) this.waiting.push(write);
    else write.reject(isUnavailable(error) ? new StorageUnavailableError(messageOf(error)) : error);
  }
}
