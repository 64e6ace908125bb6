import {
  type Attempt,
  type Audience,
  type Content,
  type Delivery,
  type DeliveryStatus,
  type Notification,
  type ReasonCode,
  WAITING_FOR_WORKER,
} from '@tocsin/domain';

export interface NotificationRow {
  seq: number;
  id: string;
  sender: string;
  created_at: number;
  content: string;
  audience: string;
}

export interface DeliveryRow {
  seq: number;
  id: string;
  notification_id: string;
  channel: string | null;
  address: string | null;
  status: DeliveryStatus;
  due_at: number | null;
  reason_code: ReasonCode | null;
  reason_message: string | null;
}

export interface AttemptRow {
  at: number;
  provider: string;
  outcome: Attempt['outcome'];
  provider_id: string | null;
  message: string | null;
  truncated: 0 | 1;
}

export function toNotification(row: NotificationRow): Notification {
  return {
    id: row.id,
    sender: row.sender,
    createdAt: row.created_at,
    content: JSON.parse(row.content) as Content,
    audience: JSON.parse(row.audience) as Audience,
  };
}

export function toDelivery(row: DeliveryRow, attempts: readonly Attempt[]): Delivery {
  const isQueued = row.status === 'queued';
  const reason = row.reason_code && { code: row.reason_code, message: row.reason_message ?? '' };
  return {
    id: row.id,
    notification: row.notification_id,
    channel: row.channel ?? undefined,
    address: row.address ?? undefined,
    status: row.status,
    reason: reason ?? (isQueued ? WAITING_FOR_WORKER : undefined),
    nextAttemptAt: isQueued ? (row.due_at ?? undefined) : undefined,
    attempts,
  };
}

export function toAttempt(row: AttemptRow): Attempt {
  return {
    at: row.at,
    provider: row.provider,
    outcome: row.outcome,
    providerId: row.provider_id ?? undefined,
    message: row.message ?? undefined,
    truncated: row.truncated === 1 || undefined,
  };
}
