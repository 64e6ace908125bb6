// The routes of a large request, from when they are set aside until they become deliveries.
import { type ListedRoute, type RouteList, toListed } from '@tocsin/domain';
import { type Work, first, insertAll } from '../statements/database';
import { sql } from '../statements/sql';

export function keepLists(
  batch: string,
  lists: readonly (RouteList & { notification: string })[],
  now: number,
): Work<void> {
  const rows = lists.map(({ id, notification, routes }) => ({
    id,
    batch,
    notification_id: notification,
    created_at: now,
    routes: JSON.stringify(routes.map(toListed)),
  }));
  return insertAll('route_lists', rows);
}

/** Reads it, and deletes it. Only a file that was mended after damage can have lost one. */
export function* takeList(id: string): Work<ListedRoute[]> {
  const row = yield* first<{ routes: string }>(sql`DELETE FROM route_lists WHERE id = ${id} RETURNING routes`);
  return row ? (JSON.parse(row.routes) as ListedRoute[]) : [];
}
