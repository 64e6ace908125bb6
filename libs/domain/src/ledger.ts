// The ledger is the only truth. Its port is split by job; a write resolves once it is on disk, and any call may reject
// with `StorageUnavailableError`.
import type { IHeartbeatStore } from './alert/heartbeat';
import type { IDeliveryStore } from './delivery/delivery-store';
import type { IUpkeep } from './delivery/upkeep';
import type { IHistory } from './history/history';
import type { INotificationStore } from './notification/notification-store';
import type { ISubscriberStore } from './people/subscriber-store';
import type { IReceiptStore, ISuppressions } from './people/suppression';

export interface ILedger {
  readonly notifications: INotificationStore;
  readonly deliveries: IDeliveryStore;
  readonly subscribers: ISubscriberStore;
  readonly suppressions: ISuppressions;
  readonly receipts: IReceiptStore;
  readonly heartbeats: IHeartbeatStore;
  readonly history: IHistory;
  readonly upkeep: IUpkeep;
  /** What links are signed with: random, and the same for every process. */
  secret(): Promise<string>;
  /** Rejects if a write would. */
  checkWritable(): Promise<void>;
  close(): Promise<void>;
}
