import {
  COUNTS_AS_SENT,
  type Digest,
  type EarlierMessage,
  type NewDelivery,
  type Placement,
  type QueueEntry,
  digestScope,
  entriesOf,
  intoDigest,
  readyAtOf,
  unlessRepeat,
} from '@tocsin/domain';
import { digestOf, lineOf } from '../alert/lines';
import { newDeliveryRow } from '../delivery/delivery-rows';
import { matching } from '../delivery/matching';
import { type Row, type Work, all, insertAll } from '../statements/database';
import { anyOf, sql } from '../statements/sql';
import { closingTimes } from './digests';

interface Placed {
  readonly delivery: NewDelivery;
  readonly columns?: Row;
}

/** Stores deliveries under the rules of their alert, which must be locked, of their digest or of their fallback. */
export function* place(placement: Placement, deliveries: readonly NewDelivery[], now: number): Work<QueueEntry[]> {
  const { notificationId, sender, alert, digest } = placement;
  let placed: readonly Placed[] = deliveries.map((delivery) => ({ delivery }));
  if (alert) placed = yield* intoLines(alert, deliveries, now);
  else if (digest) placed = yield* intoDigests(sender, digest, deliveries, now);
  else if (deliveries.some(({ chain }) => chain)) placed = deliveries.map((delivery) => intoChain(delivery, now));

  const hasOnCall = deliveries.some(({ lastStep }) => lastStep !== undefined);
  const rows = placed.map(({ delivery, columns }) =>
    Object.assign(
      newDeliveryRow(delivery, notificationId, sender, now),
      columns,
      hasOnCall && { last_step: delivery.lastStep ?? null },
    ),
  );
  yield* insertAll('deliveries', rows);
  return entriesOf(placed.map(({ delivery }) => delivery));
}

function intoChain(delivery: NewDelivery, now: number): Placed {
  const { chain } = delivery;
  const link = chain ? JSON.stringify(chain.link) : null;
  return { delivery, columns: { chain: chain?.id ?? null, chain_link: link, ready_at: readyAtOf(delivery, now) } };
}

function* intoLines(
  alert: NonNullable<Placement['alert']>,
  deliveries: readonly NewDelivery[],
  now: number,
): Work<Placed[]> {
  const { id, level, dedupeForMs = 0 } = alert;
  const lines = deliveries.map((delivery) => lineOf(id, delivery));
  const recent = dedupeForMs > 0 ? yield* recentIn(lines, now - dedupeForMs, now) : undefined;

  return deliveries.map((planned, index) => {
    const line = lines[index] ?? '';
    const delivery = unlessRepeat(planned, alert, recent?.get(line) ?? [], now);
    const columns = {
      line: delivery.state.status === 'queued' ? line : null,
      level,
      ready_at: readyAtOf(planned, now),
      in_reply_to: planned.inReplyTo ?? null,
    };
    return { delivery, columns };
  });
}

/** What each line has had since then, in order. */
function* recentIn(lines: readonly string[], since: number, now: number): Work<Map<string, EarlierMessage[]>> {
  const rows = yield* all<EarlierMessage & { line: string }>(sql`
    SELECT line, level, ready_at AS "readyAt" FROM deliveries
    WHERE line ${anyOf(lines)} AND ready_at > ${since} AND ${matching(COUNTS_AS_SENT, now)} ORDER BY seq`);
  const recent = new Map(lines.map((line) => [line, [] as EarlierMessage[]]));
  for (const row of rows) recent.get(row.line)?.push(row);
  return recent;
}

function* intoDigests(sender: string, digest: Digest, deliveries: readonly NewDelivery[], now: number): Work<Placed[]> {
  const names = deliveries.map((delivery) => lineOf(digestOf(...digestScope(sender, digest, delivery)), delivery));
  const closing = yield* closingTimes(names, now);

  return deliveries.map((planned, index) => {
    const name = names[index] ?? '';
    const isQueued = planned.state.status === 'queued';
    return {
      delivery: intoDigest(planned, digest, closing.get(name), now),
      columns: { digest: isQueued ? name : null, ready_at: isQueued ? readyAtOf(planned, now) : null },
    };
  });
}
