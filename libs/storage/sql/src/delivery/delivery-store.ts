import {
  Gates,
  type IDeliveryStore,
  type Lease,
  NEW_FLOW,
  PRIORITIES,
  type QueueEntry,
  type Turn,
  type TurnResult,
} from '@tocsin/domain';
import type { Tallies } from '../history/tallies';
import type { Contents } from '../notification/contents';
import { type Work, all, first, together } from '../statements/database';
import type { EffectfulDatabase, Effects } from '../statements/effects';
import { type Sql, join, limitTo, raw, sql } from '../statements/sql';
import { claimDeliveries } from './claim-deliveries';
import { lockFlow, readFlow, saveFlow } from './flows';
import { Moves } from './moves';
import { markSent, recordAttempts } from './record-attempts';

export function deliveryStore(db: EffectfulDatabase, contents: Contents, tallies: Tallies): IDeliveryStore {
  return {
    async commit(turn) {
      const result = await db.write((now, effects) => takeTurn(turn, contents, now, effects));
      for (const { state } of result.moved) tallies.note(turn.channel.name, state.status);
      return result;
    },

    lapsed: (channel) =>
      db.read((now) =>
        all<Lease>(sql`
          SELECT id, attempt, provider FROM deliveries
          WHERE status = 'sending' AND channel = ${channel} AND due_at <= ${now}`),
      ),

    due: (channel, limit, overdueMs = 0) =>
      db.read((now) =>
        all<QueueEntry>(headsOf(channel, sql`id, channel, priority, due_at AS "dueAt"`, now - overdueMs, limit)),
      ),
  };
}

/** The longest waiting deliveries of each priority: an index seek for each, past the rows that are not due yet. */
export function headsOf(channel: string, columns: Sql, now: number, limit: number): Sql {
  const heads = PRIORITIES.map(
    (priority) => sql`
      SELECT * FROM (
        SELECT ${columns} FROM deliveries
        WHERE status = 'queued' AND channel = ${channel} AND priority = ${raw(String(priority))} AND due_at <= ${now}
        ORDER BY due_at, seq ${limitTo(limit)}
      ) AS head`,
  );
  return join(heads, ' UNION ALL ');
}

function* takeTurn(turn: Turn, contents: Contents, now: number, effects: Effects): Work<TurnResult> {
  const { channel, record, busy } = turn;
  const [flow = NEW_FLOW, sent] = yield* together(readFlow(channel.name), markSent(turn, now));
  // The workers of a channel with no limit and no trouble never wait for each other.
  let gates = new Gates(channel, flow, now, busy);
  if (!gates.isSteady(record)) gates = new Gates(channel, yield* lockFlow(channel.name), now, busy);
  const before = gates.flow;

  const moves = new Moves(gates, effects);
  yield* recordAttempts(turn, sent, gates, moves);
  const probe = turn.claim.length > 0 && gates.awaitsProbe() ? yield* untried(channel.name, now) : [];
  const probed = yield* claimDeliveries({ ...turn, claim: probe }, gates, moves, contents);
  const { claimed, dealtWith } = yield* claimDeliveries(turn, gates, moves, contents);
  if (gates.flow !== before) yield* saveFlow(channel.name, gates.flow);

  const obstacle = gates.obstacle();
  return {
    moved: moves.moved,
    released: moves.released,
    claimed: [...probed.claimed, ...claimed],
    dealtWith,
    shutForMs: obstacle && obstacle.until - now,
    refusing: gates.beganRefusing(before),
  };
}

/**
 * The newest delivery that has had no attempt, as the probe. The oldest may be what opened the circuit, and would keep it
 * open for all the others.
 */
function* untried(channel: string, now: number): Work<string[]> {
  for (const priority of PRIORITIES) {
    const row = yield* first<{ id: string }>(sql`
      SELECT id FROM deliveries
      WHERE status = 'queued' AND channel = ${channel} AND priority = ${priority} AND due_at <= ${now} AND attempt = 0
      ORDER BY due_at DESC LIMIT 1`);
    if (row) return [row.id];
  }
  return [];
}
