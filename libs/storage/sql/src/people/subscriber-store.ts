import {
  type Directory,
  HELD_BY_QUIET_HOURS_ALONE,
  type ISubscriberStore,
  type Member,
  type NamePage,
  type Page,
  type Subscriber,
  type SubscriberChange,
  type Topic,
  mergeSubscriber,
} from '@tocsin/domain';
import { isStill } from '../delivery/delivery-rows';
import { matching } from '../delivery/matching';
import { type Database, type Work, all, change, first, insertAll, updateAll } from '../statements/database';
import { FOR_UPDATE, limitTo, sql } from '../statements/sql';
import { erase } from './erase';
import { findSubscribers } from './find-subscribers';
import { subscriberRow, subscribersById, withTopics } from './subscriber-rows';

/** It leaves the opt-outs of a row that another transaction has created meanwhile. */
const OR_UPDATE_PROFILE =
  'ON CONFLICT (id) DO UPDATE SET search_text = excluded.search_text, profile = excluded.profile';

export function subscriberStore(db: Database): ISubscriberStore {
  return {
    put: (id, change) => db.write((now) => put(id, change, now)),
    merge: (members) => db.write(() => merge(members)),

    changeOptOuts: (id, change) =>
      db.write(function* () {
        const stored = (yield* subscribersById([id], FOR_UPDATE)).get(id);
        const changed = stored && { ...stored, optOut: change(stored.optOut) };
        if (changed) yield* updateAll('subscribers', [subscriberRow(changed)]);
        return changed;
      }),

    setMembership: (topic, id, isMember) =>
      db.write(function* () {
        if ((yield* subscribersById([id], FOR_UPDATE)).size === 0) return false;
        if (isMember) yield* join([{ id, topics: [topic] }]);
        else yield* change(sql`DELETE FROM memberships WHERE topic = ${topic} AND subscriber_id = ${id}`);
        return true;
      }),

    erase: (id, isTheirs) => erase(db, id, isTheirs),
    get: (id) => db.read(() => get(id)),
    list: (filter, page) => findSubscribers(db, filter, page),
    topics: (page) => db.read(() => topics(page)),
    lookUp: (ids, names) => db.read(() => lookUp(ids, names)),
  };
}

function* put(id: string, { profile, optOut, topics }: SubscriberChange, now: number): Work<Member> {
  const stored = (yield* subscribersById([id], FOR_UPDATE)).get(id);
  const subscriber = { ...profile, id, optOut: optOut ?? stored?.optOut ?? [] };
  const orUpdate = optOut ? `${OR_UPDATE_PROFILE}, opt_out = excluded.opt_out` : OR_UPDATE_PROFILE;
  yield* insertAll('subscribers', [subscriberRow(subscriber)], orUpdate);
  if (topics) {
    yield* change(sql`DELETE FROM memberships WHERE subscriber_id = ${id}`);
    yield* join([{ id, topics }]);
  }
  if (stored?.quietHours) {
    yield* change(sql`
      UPDATE deliveries SET due_at = ${now}, ready_at = ${now}
      WHERE subscriber_id = ${id} AND ${isStill('queued')} AND ${matching(HELD_BY_QUIET_HOURS_ALONE, now)}`);
  }
  const [member = { ...subscriber, topics: [] }] = yield* withTopics([subscriber]);
  return member;
}

function* merge(members: readonly Member[]): Work<{ created: number; updated: number }> {
  const stored = yield* subscribersById(
    members.map(({ id }) => id),
    FOR_UPDATE,
  );
  const merged = new Map<string, Subscriber>();
  for (const member of members) {
    const before = merged.get(member.id) ?? stored.get(member.id);
    merged.set(member.id, before ? mergeSubscriber(before, member) : member);
  }
  const rows = [...merged.values()];
  const fresh = rows.filter(({ id }) => !stored.has(id));
  yield* insertAll('subscribers', fresh.map(subscriberRow), OR_UPDATE_PROFILE);
  yield* updateAll('subscribers', rows.filter(({ id }) => stored.has(id)).map(subscriberRow));
  yield* join(members);
  return { created: fresh.length, updated: members.length - fresh.length };
}

function join(members: readonly Pick<Member, 'id' | 'topics'>[]): Work<void> {
  const rows = members.flatMap(({ id, topics }) => topics.map((topic) => ({ topic, subscriber_id: id })));
  return insertAll('memberships', rows, 'ON CONFLICT DO NOTHING');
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

function* lookUp(ids: readonly string[], names: readonly string[]): Work<Directory> {
  const found = new Set<string>();
  for (const name of names) {
    if (yield* first(sql`SELECT 1 FROM memberships WHERE topic = ${name} LIMIT 1`)) found.add(name);
  }
  return { subscribers: yield* subscribersById(ids), topics: found };
}
