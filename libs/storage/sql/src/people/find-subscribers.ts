import { setImmediate } from 'node:timers/promises';
import type { Member, NamePage, Page, SubscriberFilter } from '@tocsin/domain';
import { type Database, type Work, all, first } from '../statements/database';
import { WINDOW_ROWS } from '../statements/find-page';
import { contains } from '../statements/search-text';
import { allOf, limitTo, sql } from '../statements/sql';
import { subscribersById, withTopics } from './subscriber-rows';

/** In the order of their ids. */
export async function findSubscribers(
  db: Database,
  filter: SubscriberFilter,
  { limit, after = '' }: NamePage,
): Promise<Page<Member, string>> {
  const found: string[] = [];
  for (let start: string | undefined = after; start !== undefined && found.length <= limit;) {
    const from: string = start;
    const { ids, end } = await db.read(() => inWindow(filter, from, limit + 1 - found.length));
    found.push(...ids);
    start = end;
    await setImmediate();
  }
  const page = found.slice(0, limit);
  return { items: await db.read(() => members(page)), next: found.length > limit ? page.at(-1) : undefined };
}

/** The matches among the next rows, and the last id of those rows unless they are all that is left. */
function* inWindow(
  { topic, search }: SubscriberFilter,
  after: string,
  limit: number,
): Work<{ ids: string[]; end?: string }> {
  // The planner leaves out a left join whose columns are not used.
  const [table, key] =
    topic === undefined
      ? [sql`subscribers`, sql`id`]
      : [sql`memberships LEFT JOIN subscribers ON id = subscriber_id`, sql`subscriber_id`];
  const rest = sql`
    SELECT ${key} AS id FROM ${table} WHERE ${allOf(topic !== undefined && sql`topic = ${topic}`, sql`${key} > ${after}`)}`;

  const last =
    search === undefined
      ? undefined
      : yield* first<{ id: string }>(sql`${rest} ORDER BY ${key} LIMIT 1 OFFSET ${WINDOW_ROWS - 1}`);
  const matches = allOf(last && sql`${key} <= ${last.id}`, search !== undefined && contains(sql`search_text`, search));
  const rows = yield* all<{ id: string }>(sql`${rest} AND ${matches} ORDER BY ${key} ${limitTo(limit)}`);
  return { ids: rows.map(({ id }) => id), end: last?.id };
}

function* members(ids: readonly string[]): Work<Member[]> {
  const byId = yield* subscribersById(ids);
  return yield* withTopics(ids.flatMap((id) => byId.get(id) ?? []));
}
