import {
  type AttemptResult,
  ERASED,
  type Gates,
  SENT,
  type Turn,
  afterAttempt,
  groundsInOutcome,
  isFalseAlarm,
  leased,
} from '@tocsin/domain';
import { type NewItem, addItems } from '../people/inbox';
import { type NewSuppression, suppress } from '../people/suppressions';
import { type Row, type Work, all, execute, insertAll } from '../statements/database';
import { FOR_UPDATE, anyOf, sql } from '../statements/sql';
import { type DeliveryRow, attemptRow, becoming, isStill, reasonIn, toUnderway } from './delivery-rows';
import { FOLLOWED } from './follow-up';
import type { Moves } from './moves';

export interface Sent {
  readonly row: DeliveryRow;
  readonly result: AttemptResult;
}

/** What follows a success depends on nothing, so these are not read first. Nearly all are first attempts. */
export function* markSent({ record }: Turn, now: number): Work<Sent[]> {
  const results = record.filter(({ outcome }) => outcome.status === 'sent');
  const sent: Sent[] = [];
  for (const attempt of new Set(results.map(({ lease }) => lease.attempt))) {
    const byId = new Map(results.filter(({ lease }) => lease.attempt === attempt).map((each) => [each.lease.id, each]));
    const rows = yield* all<DeliveryRow>(sql`
      UPDATE deliveries SET ${becoming(SENT, now)}
      WHERE id ${anyOf([...byId.keys()])} AND attempt = ${attempt} AND ${isStill('sending')}
      RETURNING ${FOLLOWED}, seq, priority, line, attempt, claimed_at, provider, address`);
    for (const row of rows) {
      const result = byId.get(row.id);
      if (result) sent.push({ row, result });
    }
  }
  return sent;
}

/** Writes down how attempts ended, and renews the leases of those that go on. A lease that was lost changes nothing. */
export function* recordAttempts(
  { record, renew, leaseMs }: Turn,
  sent: readonly Sent[],
  gates: Gates,
  moves: Moves,
): Work<void> {
  const others = record.filter(({ outcome }) => outcome.status !== 'sent');
  yield* insertAll('attempts', [
    ...(yield* recordSent(sent, gates, moves)),
    ...(yield* recordFailures(others, gates, moves)),
  ]);
  yield* moves.write();

  for (const attempt of new Set(renew.map((lease) => lease.attempt))) {
    const ids = renew.filter((lease) => lease.attempt === attempt).map(({ id }) => id);
    yield* execute(sql`
      UPDATE deliveries SET due_at = ${leased(leaseMs, gates.now).dueAt}
      WHERE id ${anyOf(ids)} AND attempt = ${attempt} AND ${isStill('sending')}`);
  }
}

function* recordSent(sent: readonly Sent[], gates: Gates, moves: Moves): Work<Row[]> {
  const attempts: Row[] = [];
  const items: NewItem[] = [];
  for (const { row, result } of sent) {
    gates.hear(row.provider, result.outcome);
    moves.note(row, SENT, result);
    attempts.push(attemptRow(row, result.outcome));
    // The address is gone if its subscriber has been erased meanwhile.
    const content = result.outcome.status === 'sent' && result.outcome.item;
    if (content && row.address !== null) items.push({ id: row.id, subscriber: row.address, content });
  }
  yield* addItems(items, gates.now);
  return attempts;
}

function* recordFailures(results: readonly AttemptResult[], gates: Gates, moves: Moves): Work<Row[]> {
  if (results.length === 0) return [];
  const { now, channel } = gates;
  const rows = yield* all<DeliveryRow>(sql`
    SELECT * FROM deliveries WHERE id ${anyOf(results.map(({ lease }) => lease.id))} AND ${isStill('sending')} ${FOR_UPDATE}`);
  const sending = new Map(rows.map((row) => [row.id, row]));

  const attempts: Row[] = [];
  const dead: NewSuppression[] = [];
  for (const result of results) {
    const { lease, outcome } = result;
    const row = sending.get(lease.id);
    if (row?.attempt !== lease.attempt || isFalseAlarm(outcome, row.due_at ?? 0, now)) continue;
    sending.delete(lease.id);

    gates.hear(lease.provider, outcome, row.address ?? undefined);
    moves.add(row, afterAttempt(toUnderway(row, reasonIn(row)), lease.provider, outcome, gates, Math.random()), result);
    // A provider's words may hold the address of someone who has been erased meanwhile.
    attempts.push(
      row.reason_code === ERASED.code ? { ...attemptRow(row, outcome), message: null } : attemptRow(row, outcome),
    );
    const grounds = groundsInOutcome(outcome);
    if (grounds && row.address !== null) dead.push({ channel: channel.name, address: row.address, ...grounds });
  }
  yield* suppress(dead, now, moves.effects);
  return attempts;
}
