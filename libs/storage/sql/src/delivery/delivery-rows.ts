// How a delivery is spelt in the `deliveries` and `attempts` tables.
import type {
  Address,
  Attempt,
  ChainLink,
  Delivery,
  DeliveryStatus,
  NewDelivery,
  Next,
  Outcome,
  Priority,
  Reason,
  ReasonCode,
  Tries,
  Underway,
} from '@tocsin/domain';
import { NO_TRIES, isCritical, reasonShown } from '@tocsin/domain';
import type { Row } from '../statements/database';
import { type Sql, raw, sql } from '../statements/sql';

export interface DeliveryRow {
  seq: number;
  id: string;
  notification_id: string;
  sender: string;
  channel: string | null;
  address_kind: string | null;
  address: string | null;
  address_name: string | null;
  priority: Priority;
  give_up_at: number;
  expires_at: number | null;
  status: DeliveryStatus;
  due_at: number | null;
  reason_code: ReasonCode | null;
  reason_message: string | null;
  attempt: number;
  claimed_at: number;
  provider: string;
  tries: string | null;
  subscriber_id: string | null;
  category: string | null;
  step: number | null;
  last_step: number | null;
  line: string | null;
  level: number | null;
  edit: NewDelivery['edit'] | 'posted' | 'acknowledged' | null;
  digest: string | null;
  in_reply_to: string | null;
  merged_into: string | null;
  locale: string | null;
  is_required: 1 | null;
  is_sensitive: 1 | null;
  chain: string | null;
  chain_link: string | null;
  read_at: number | null;
}

export interface AttemptRow {
  delivery_seq: number;
  at: number;
  provider: string;
  outcome: Attempt['outcome'];
  provider_id: string | null;
  message: string | null;
  truncated: 0 | 1;
}

interface Standing {
  readonly status: DeliveryStatus;
  readonly dueAt?: number;
  readonly reason?: Reason;
}

/** Written out, to match the partial index. What is sent needs no entry there, so most of the history has none. */
export const IS_UNSENT = sql`status NOT IN ('sending', 'sent')`;

/** The columns of a `QueueEntry`. */
export const DUE_ENTRY = sql`id, channel, priority, due_at AS "dueAt"`;

/** For rows that are found by another key. The `|| ''` keeps the planner from reading the status's whole index. */
export function isStill(status: DeliveryStatus): Sql {
  return raw(`status || '' = '${status}'`);
}

export function newDeliveryRow(delivery: NewDelivery, notificationId: string, sender: string, now: number): Row {
  const { id, channel, to, subscriber, category, step, notBefore, priority, giveUpAt, expiresAt, state } = delivery;
  return {
    id,
    notification_id: notificationId,
    sender,
    channel: channel ?? null,
    address_kind: to?.kind ?? null,
    address: to?.value ?? null,
    address_name: to?.name ?? null,
    locale: to?.locale ?? null,
    subscriber_id: subscriber ?? null,
    category: category ?? null,
    is_required: delivery.isRequired ? 1 : null,
    is_metered: delivery.isMetered ? 1 : null,
    is_sensitive: delivery.isSensitive ? 1 : null,
    step: step ?? null,
    not_before: notBefore ?? null,
    priority,
    give_up_at: giveUpAt,
    expires_at: expiresAt ?? null,
    status: state.status,
    // What waits for nothing is due by the ledger's clock, which may be behind that of the API.
    due_at: state.status !== 'queued' ? null : state.reason ? state.dueAt : Math.min(state.dueAt, now),
    ended_at: state.status === 'queued' ? null : now,
    reason_code: state.reason?.code ?? null,
    reason_message: state.reason?.message ?? null,
  };
}

/** The `SET` that gives any number of rows one state. */
export function becoming({ status, dueAt, reason }: Standing, now: number): Sql {
  return sql`
    status = ${status}, due_at = ${dueAt ?? null}, ended_at = ${dueAt === undefined ? now : null},
    reason_code = ${reason?.code ?? null}, reason_message = ${reason?.message ?? null}`;
}

export function movedRow(seq: number, { state, tries }: Next, now: number): Row {
  return { seq, ...stateColumns(state, now), tries: tries === NO_TRIES ? null : JSON.stringify(tries) };
}

export function stateColumns(state: Next['state'], now: number): Row {
  return {
    status: state.status,
    due_at: state.dueAt ?? null,
    ended_at: state.status === 'queued' ? null : now,
    reason_code: state.reason?.code ?? null,
    reason_message: state.reason?.message ?? null,
  };
}

export function attemptRow(
  row: Pick<DeliveryRow, 'seq' | 'attempt' | 'claimed_at' | 'provider'>,
  outcome: Outcome,
): Row {
  const isSent = outcome.status === 'sent';
  return {
    delivery_seq: row.seq,
    number: row.attempt,
    at: row.claimed_at,
    provider: row.provider,
    outcome: outcome.status,
    provider_id: isSent ? (outcome.providerId ?? null) : null,
    message: isSent ? null : outcome.message,
    truncated: isSent && outcome.truncated ? 1 : 0,
  };
}

export function toDelivery(row: DeliveryRow, attempts: readonly AttemptRow[]): Delivery {
  return {
    id: row.id,
    notification: row.notification_id,
    channel: row.channel ?? undefined,
    address: row.address ?? undefined,
    subscriber: row.subscriber_id ?? undefined,
    step: row.step ?? undefined,
    fallbackStep: linkIn(row)?.step,
    status: row.status,
    reason: reasonShown(row.status, reasonIn(row)),
    nextAttemptAt: row.status === 'queued' ? (row.due_at ?? undefined) : undefined,
    readAt: row.read_at ?? undefined,
    mergedInto: row.merged_into ?? undefined,
    attempts: attempts.map(toAttempt),
  };
}

function toAttempt(row: AttemptRow): Attempt {
  return {
    at: row.at,
    provider: row.provider,
    outcome: row.outcome,
    providerId: row.provider_id ?? undefined,
    message: row.message ?? undefined,
    truncated: row.truncated === 1 || undefined,
  };
}

export function toUnderway(row: Pick<DeliveryRow, 'tries' | 'priority' | 'give_up_at'>, cancelled?: Reason): Underway {
  const tries = row.tries === null ? NO_TRIES : (JSON.parse(row.tries) as Tries);
  return { tries, isCritical: isCritical(row.priority), giveUpAt: row.give_up_at, cancelled };
}

export function linkIn({ chain_link: link }: Pick<DeliveryRow, 'chain_link'>): ChainLink | undefined {
  return link === null ? undefined : (JSON.parse(link) as ChainLink);
}

export function reasonIn(row: Pick<DeliveryRow, 'reason_code' | 'reason_message'>): Reason | undefined {
  return row.reason_code === null ? undefined : { code: row.reason_code, message: row.reason_message ?? '' };
}

export function addressIn(row: Pick<DeliveryRow, 'address_kind' | 'address' | 'address_name'>): Address | undefined {
  const { address_kind: kind, address: value, address_name: name } = row;
  return kind === null || value === null ? undefined : { kind, value, name: name ?? undefined };
}
