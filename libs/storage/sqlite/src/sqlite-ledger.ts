import type { ILedger } from '@tocsin/domain';
import { SqliteDeliveryStore } from './delivery-store';
import { GroupCommit } from './group-commit';
import { SqliteHistory } from './history';
import { SqliteNotificationStore } from './notification-store';
import { openDatabase } from './open-database';

/** Opens the ledger in `file`, creating or upgrading it. Several processes on one machine may share the file. */
export async function openSqliteLedger(file: string, now: () => number = Date.now): Promise<ILedger> {
  const db = await openDatabase(file);
  const commits = new GroupCommit(db);
  return {
    notifications: new SqliteNotificationStore(db, commits),
    deliveries: new SqliteDeliveryStore(db, commits, now),
    history: new SqliteHistory(db),
    async close() {
      await commits.settled();
      db.close();
    },
  };
}
