import { type Digest, type NewDelivery, type QueueEntry, type Reason, repeats } from '@tocsin/domain';
import { type Row, type Work, all, insertAll } from '../statements/database';
import { newDeliveryRow } from '../delivery/delivery-rows';
import { DIGESTING, closingTimes } from './digests';
import { digestOf, lineOf } from '../alert/lines';
import { type Sql, anyOf, sql } from '../statements/sql';

const DUPLICATE: Reason = { code: 'duplicate', message: 'The same key went here within its dedupeFor' };

/** From an alert's first firing to its resolution. */
export interface Episode {
  readonly from: number;
  readonly until: number;
}

/** What every delivery of one notification is stored with. An expansion keeps it for its later pages. */
export interface Placement {
  readonly notificationId: string;
  readonly sender: string;
  readonly alert?: { readonly id: string; readonly level: number; readonly dedupeForMs?: number };
  readonly digest?: Digest;
}

interface Placed {
  readonly delivery: NewDelivery;
  readonly columns?: Row;
}

/** One that an episode had sent, had begun to, or was about to when it was resolved. */
export function reachedIn({ from, until }: Episode): Sql {
  return sql`
    level > 0 AND ready_at BETWEEN ${from} AND ${until} AND status <> 'skipped'
    AND (address IS NOT NULL OR address_kind IS NULL)
    AND (attempt > 0 OR reason_code = 'resolved')`;
}

export function entriesOf(deliveries: readonly NewDelivery[]): QueueEntry[] {
  const entries: QueueEntry[] = [];
  for (const { id, channel, priority, state } of deliveries) {
    if (channel !== undefined && state.status === 'queued') entries.push({ id, channel, priority, dueAt: state.dueAt });
  }
  return entries;
}

/** Stores deliveries under the rules of their alert, which must be locked, or of their digest. */
export function* place(placement: Placement, deliveries: readonly NewDelivery[], now: number): Work<QueueEntry[]> {
  const { notificationId, sender, alert, digest } = placement;
  let placed: readonly Placed[] = deliveries.map((delivery) => ({ delivery }));
  if (alert) placed = yield* intoLines(alert, deliveries, now);
  else if (digest) placed = yield* intoDigests(sender, digest, deliveries, now);

  const rows = placed.map(({ delivery, columns }) =>
    Object.assign(newDeliveryRow(delivery, notificationId, sender, now), columns),
  );
  yield* insertAll('deliveries', rows);
  return entriesOf(placed.map(({ delivery }) => delivery));
}

function* intoLines(
  { id, level, dedupeForMs = 0 }: NonNullable<Placement['alert']>,
  deliveries: readonly NewDelivery[],
  now: number,
): Work<Placed[]> {
  const lines = deliveries.map((delivery) => lineOf(id, delivery));
  const recent = dedupeForMs > 0 ? yield* recentIn(lines, now - dedupeForMs) : undefined;

  return deliveries.map((delivery, index) => {
    const [line = '', readyAt] = [lines[index], readyAtOf(delivery, now)];
    const last = recent
      ?.get(line)
      ?.findLast((each) => each.ready_at <= readyAt && each.ready_at > readyAt - dedupeForMs);
    // The later steps of an escalation repeat on purpose.
    const isRepeat =
      delivery.state.status === 'queued' && last && repeats(level, last.level) && (delivery.step ?? 1) === 1;
    const isQueued = delivery.state.status === 'queued' && !isRepeat;
    return {
      delivery: isRepeat ? { ...delivery, state: { status: 'skipped', reason: DUPLICATE } } : delivery,
      columns: { line: isQueued ? line : null, level, ready_at: readyAt, in_reply_to: delivery.inReplyTo ?? null },
    };
  });
}

/** What each line has had since then, in order. A message that came to nothing is no reason to skip the next. */
function* recentIn(lines: readonly string[], since: number): Work<Map<string, { level: number; ready_at: number }[]>> {
  const rows = yield* all<{ line: string; level: number; ready_at: number }>(sql`
    SELECT line, level, ready_at FROM deliveries
    WHERE line ${anyOf(lines)} AND ready_at > ${since} AND status NOT IN ('failed', 'cancelled', 'skipped') ORDER BY seq`);
  const recent = new Map(lines.map((line) => [line, [] as typeof rows]));
  for (const row of rows) recent.get(row.line)?.push(row);
  return recent;
}

function* intoDigests(
  sender: string,
  { key, windowMs }: Digest,
  deliveries: readonly NewDelivery[],
  now: number,
): Work<Placed[]> {
  // A digest never mixes categories, so that one opt-out decides about all of it.
  const names = deliveries.map((delivery) => lineOf(digestOf(sender, key, delivery.category), delivery));
  const closing = yield* closingTimes(names, now);

  return deliveries.map((delivery, index) => {
    const { state, giveUpAt } = delivery;
    if (state.status !== 'queued') return { delivery, columns: { digest: null, ready_at: null } };
    const [name = '', readyAt] = [names[index], readyAtOf(delivery, now)];
    const dueAt = (readyAt > now ? undefined : closing.get(name)) ?? readyAt + windowMs;
    return {
      delivery: {
        ...delivery,
        state: { status: 'queued', dueAt, reason: state.reason ?? DIGESTING },
        giveUpAt: giveUpAt + dueAt - readyAt,
      },
      columns: { digest: name, ready_at: readyAt },
    };
  });
}

function readyAtOf({ state }: NewDelivery, now: number): number {
  return state.status === 'queued' && state.reason ? Math.max(state.dueAt, now) : now;
}
