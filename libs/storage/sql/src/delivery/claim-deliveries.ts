import {
  type Candidate,
  type Claim,
  type Gates,
  type Ingredients,
  type Turn,
  beforeAttempt,
  contentToSend,
  decideClaim,
  leased,
} from '@tocsin/domain';
import { prepareEdit } from '../alert/edits';
import { firstInLines } from '../alert/lines';
import type { Contents } from '../notification/contents';
import { carriedBy, leadersOf, mergeAhead, mergeInto } from '../notification/digests';
import { type Work, all, execute } from '../statements/database';
import { FOR_UPDATE_UNLESS_LOCKED, anyOf, sql } from '../statements/sql';
import { candidatesAmong, toIngredients } from './candidates';
import type { Circumstances } from './circumstances';
import { type DeliveryRow, becoming, isStill, reasonIn, toUnderway } from './delivery-rows';
import type { Moves } from './moves';

interface Admitted {
  readonly row: DeliveryRow;
  readonly candidate: Candidate & Circumstances;
  readonly provider: string;
}

/** Goes through the turn's ids in order, for as long as the gates have room. */
export function* claimDeliveries(
  { claim: ids, leaseMs }: Turn,
  gates: Gates,
  moves: Moves,
  contents: Contents,
): Work<{ claimed: Claim[]; dealtWith: number }> {
  if (ids.length === 0 || !gates.hasRoom()) return { claimed: [], dealtWith: 0 };
  const { now } = gates;
  const rows = yield* all<DeliveryRow>(sql`
    SELECT seq, id, notification_id, channel, address_kind, address, address_name, subscriber_id, category, step, line,
           digest, in_reply_to, priority, give_up_at, expires_at, reason_code, reason_message, attempt, tries,
           sender, level, last_step, edit, locale, is_required, is_sensitive, chain, chain_link
    FROM deliveries WHERE id ${anyOf(ids)} AND ${isStill('queued')} AND due_at <= ${now} ${FOR_UPDATE_UNLESS_LOCKED}`);
  const due = new Map(rows.map((row) => [row.id, row]));
  const lines = rows.flatMap(({ line }) => line ?? []);
  const digests = rows.flatMap(({ digest }) => digest ?? []);
  const candidateOf = yield* candidatesAmong(rows, contents, now, {
    inLines: yield* firstInLines(lines, now),
    inDigests: yield* leadersOf(digests, now),
  });

  const merging = yield* mergeLongDigests(rows, candidateOf, gates, moves);

  const admitted: Admitted[] = [];
  let dealtWith = 0;
  for (const id of ids) {
    const row = due.get(id);
    if (row && !gates.hasRoom()) break;
    dealtWith += 1;
    if (!row || (row.attempt === 0 && merging.has(row.digest))) continue;
    due.delete(id);

    const candidate = candidateOf(row);
    const next = decideClaim(candidate, toUnderway(row), reasonIn(row), gates, Math.random());
    if (typeof next === 'string') admitted.push({ row, candidate, provider: next });
    else moves.add(row, next);
  }
  yield* moves.write();

  for (const name of new Set(admitted.map(({ provider }) => provider))) {
    const seqs = admitted.filter(({ provider }) => provider === name).map(({ row }) => row.seq);
    yield* execute(sql`
      UPDATE deliveries
      SET ${becoming(leased(leaseMs, now), now)}, attempt = attempt + 1, claimed_at = ${now}, provider = ${name}
      WHERE seq ${anyOf(seqs)}`);
  }
  return { claimed: yield* toClaims(admitted, contents, gates), dealtWith };
}

/** Gives the digests that need another turn before they can leave. Their carriers are offered again. */
function* mergeLongDigests(
  rows: readonly DeliveryRow[],
  candidateOf: (row: DeliveryRow) => Candidate,
  { channel, now }: Gates,
  moves: Moves,
): Work<Set<string | null>> {
  const merging = new Set<string | null>();
  for (const row of rows) {
    const { id, digest, priority } = row;
    if (digest === null || row.attempt > 0 || beforeAttempt(candidateOf(row), channel, now)) continue;
    if (!(yield* mergeAhead(row, digest, now))) continue;
    merging.add(digest);
    moves.released.push({ id, channel: channel.name, priority, dueAt: now });
  }
  return merging;
}

function* toClaims(admitted: readonly Admitted[], contents: Contents, { channel, now }: Gates): Work<Claim[]> {
  const carried = new Map<string, { first: string[]; count: number }>();
  const edits = new Map<string, Pick<Ingredients, 'edit' | 'acknowledged'>>();
  const editors = channel.providers.filter(({ adapter }) => adapter.edits).map(({ name }) => name);
  for (const { row, provider } of admitted) {
    if (editors.includes(provider)) edits.set(row.id, yield* prepareEdit(row, provider));
    if (row.digest === null) continue;
    if (row.attempt === 0) yield* mergeInto(row, row.digest, now);
    carried.set(row.id, yield* carriedBy(row.id));
  }
  const said = yield* contents.of([
    ...admitted.map(({ row }) => row.notification_id),
    ...admitted.flatMap(({ candidate }) => candidate.firing ?? []),
    ...[...carried.values()].flatMap(({ first }) => first),
  ]);

  return admitted.map(({ row, candidate, provider }) => {
    const own = said.get(row.notification_id);
    if (!own) throw new Error(`The ledger has a delivery without its notification, ${row.notification_id}`);
    const others = carried.get(row.id);
    const merged = others?.count
      ? { first: others.first.flatMap((id) => said.get(id)?.content ?? []), count: others.count }
      : undefined;
    const edit = edits.get(row.id);
    const firing = said.get(candidate.firing ?? '')?.content;
    const content = contentToSend(candidate, own.content, firing, edit?.edit !== undefined);
    return {
      id: row.id,
      attempt: row.attempt + 1,
      provider,
      priority: row.priority,
      acceptedAt: own.acceptedAt,
      ingredients: Object.assign(
        toIngredients(row, content, candidate, merged),
        edit,
        own.trace && { trace: own.trace },
      ),
    };
  });
}
