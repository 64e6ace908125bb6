import {
  type Directory,
  HELD_BY_QUIET_HOURS_ALONE,
  type ISubscriberStore,
  type Member,
  type NamePage,
  type Page,
  type Subscriber,
  type SubscriberChange,
  type QueueEntry,
  type Topic,
  keepingBrowsers,
  valid,
} from '@tocsin/domain';
import { DUE_ENTRY, isStill } from '../delivery/delivery-rows';
import { matching } from '../delivery/matching';
import { type Work, all, change, first, insertAll } from '../statements/database';
import type { EffectfulDatabase, Effects } from '../statements/effects';
import { FOR_UPDATE, anyOf, limitTo, sql } from '../statements/sql';
import { followSubscribers, liftLeftBehind } from './addresses';
import { changeOptOuts, emailOptOuts } from './email-opt-outs';
import { erase } from './erase';
import { findSubscribers } from './find-subscribers';
import { merge, rehearseMerge } from './merge';
import { OR_UPDATE_PROFILE, joinTopics, subscriberRow, subscribersById, withTopics } from './subscriber-rows';

/** An erasure first has the accepted batches stored, whose later parts would bring the subscriber's addresses back. */
export function subscriberStore(db: EffectfulDatabase, finishBatches: () => Promise<void>): ISubscriberStore {
  return {
    put: (id, change) =>
      db.write(function* (now, effects) {
        const stored = (yield* subscribersById([id], FOR_UPDATE)).get(id);
        return yield* put(id, stored, keepingBrowsers(change, stored), now, effects);
      }),
    update: (id, changeOf) =>
      db.write(function* (now, effects) {
        const [member] = yield* withTopics([...(yield* subscribersById([id], FOR_UPDATE)).values()]);
        const change = member && changeOf(member);
        return change?.ok ? valid(yield* put(id, member, change.value, now, effects)) : change;
      }),
    merge: (rows, strays = []) => db.write((now, effects) => merge(rows, strays, now, effects)),
    rehearseMerge: (rows) => db.read(() => rehearseMerge(rows)),
    emailOptOuts: (id) => db.read(() => emailOptOuts(id)),
    changeOptOuts: (id, change) => db.write((now, effects) => changeOptOuts(id, change, now, effects)),

    setMembership: (topic, id, isMember) =>
      db.write(function* () {
        if ((yield* subscribersById([id], FOR_UPDATE)).size === 0) return false;
        if (isMember) yield* joinTopics([{ id, topics: [topic] }]);
        else yield* change(sql`DELETE FROM memberships WHERE topic = ${topic} AND subscriber_id = ${id}`);
        return true;
      }),

    erase: (id, isTheirs) => finishBatches().then(() => erase(db, id, isTheirs)),
    get: (id) => db.read(() => get(id)),
    list: (filter, page) => findSubscribers(db, filter, page),
    topics: (page) => db.read(() => topics(page)),
    countMembers: (names, but) => db.read(() => countMembers(names, but)),
    lookUp: (ids, names) => db.read(() => lookUp(ids, names)),
  };
}

function* put(
  id: string,
  stored: Subscriber | undefined,
  wanted: SubscriberChange,
  now: number,
  effects: Effects,
): Work<Member> {
  const { profile, optOut, topics, keepsOthersOptOuts } = wanted;
  const subscriber = { ...profile, id, optOut: optOut ?? stored?.optOut ?? [] };
  const orUpdate = optOut ? `${OR_UPDATE_PROFILE}, opt_out = excluded.opt_out` : OR_UPDATE_PROFILE;
  yield* insertAll('subscribers', [subscriberRow(subscriber)], orUpdate);
  yield* followSubscribers([subscriber], new Map(stored && [[id, stored]]), now, effects);
  if (optOut && stored && !keepsOthersOptOuts) yield* liftLeftBehind(subscriber);
  if (topics) {
    yield* change(sql`DELETE FROM memberships WHERE subscriber_id = ${id}`);
    yield* joinTopics([{ id, topics }]);
  }
  if (stored?.quietHours) {
    const released = yield* all<QueueEntry>(sql`
      UPDATE deliveries SET due_at = ${now}, ready_at = ${now}
      WHERE subscriber_id = ${id} AND ${isStill('queued')} AND ${matching(HELD_BY_QUIET_HOURS_ALONE, now)}
      RETURNING ${DUE_ENTRY}`);
    effects.due.push(released);
  }
  const [member = { ...subscriber, topics: [] }] = yield* withTopics([subscriber]);
  return member;
}

function* get(id: string): Work<Member | undefined> {
  return (yield* withTopics([...(yield* subscribersById([id])).values()]))[0];
}

function* topics({ limit, after = '' }: NamePage): Work<Page<Topic, string>> {
  const rows = yield* all<Topic>(sql`
    SELECT topic AS name, count(*) AS subscribers FROM memberships WHERE topic > ${after}
    GROUP BY topic ORDER BY topic ${limitTo(limit + 1)}`);
  return { items: rows.slice(0, limit), next: rows.length > limit ? rows[limit - 1]?.name : undefined };
}

function* countMembers(names: readonly string[], but: readonly string[]): Work<number> {
  // One topic has nobody twice, and without DISTINCT its index is only counted.
  const counted = names.length === 1 ? sql`*` : sql`DISTINCT subscriber_id`;
  const row = yield* first<{ count: number }>(sql`
    SELECT count(${counted}) AS count FROM memberships WHERE topic ${anyOf(names)} AND NOT (subscriber_id ${anyOf(but)})`);
  return row?.count ?? 0;
}

function* lookUp(ids: readonly string[], names: readonly string[]): Work<Directory> {
  const found = new Set<string>();
  for (const name of names) {
    if (yield* first(sql`SELECT 1 FROM memberships WHERE topic = ${name} LIMIT 1`)) found.add(name);
  }
  return { subscribers: yield* subscribersById(ids), topics: found };
}
