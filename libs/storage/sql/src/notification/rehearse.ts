import { type Group, type NewNotification, type Rehearsal, type RouteList, withoutSecrets } from '@tocsin/domain';
import { alertIdOf, lockAlerts } from '../alert/alert-rows';
import { candidatesAmong, toIngredients } from '../delivery/candidates';
import { type DeliveryRow, toDelivery } from '../delivery/delivery-rows';
import { type Work, all, change, first } from '../statements/database';
import { limitTo, sql } from '../statements/sql';
import { addNotification } from './add-notification';
import { Contents } from './contents';
import { keepLists } from './route-lists';

export function* rehearse(sender: string, planned: NewNotification, limit: number, now: number): Work<Rehearsal> {
  const { id, content } = planned;
  const notification = {
    ...planned,
    content: { ...(content.sensitive ? withoutSecrets(content) : content), attachments: undefined },
    deliveries: planned.deliveries.slice(0, limit + 1),
    expansions: upTo(limit, planned.expansions),
  };

  yield* change(sql`SAVEPOINT rehearsal`);
  const lists = planned.lists?.filter((list) => notification.expansions?.some(({ group }) => isOf(list, group))) ?? [];
  yield* keepLists(
    id,
    lists.map((list) => ({ ...list, notification: id })),
    now,
  );
  yield* lockAlerts(content.key === undefined ? [] : [alertIdOf(sender, content.key)]);
  yield* addNotification(notification, sender, now, { members: limit, evenIfLater: true }, now);
  const rows = yield* all<DeliveryRow>(
    sql`SELECT * FROM deliveries WHERE notification_id = ${id} ORDER BY coalesce(step, 0), seq ${limitTo(limit + 1)}`,
  );
  const isExpanding = yield* first(sql`SELECT 1 FROM expansions WHERE notification_id = ${id}`);
  const candidateOf = yield* candidatesAmong(rows, new Contents(), now);
  yield* change(sql`ROLLBACK TO SAVEPOINT rehearsal`);

  return {
    hasMore: rows.length > limit || isExpanding !== undefined,
    deliveries: rows.slice(0, limit).map((row) => {
      const candidate = candidateOf(row);
      return { delivery: toDelivery(row, []), candidate, ingredients: toIngredients(row, content, candidate) };
    }),
  };
}

/** Leaves out the lists that come after more than `limit` routes. */
function upTo(limit: number, expansions: NewNotification['expansions'] = []): NewNotification['expansions'] {
  let routes = 0;
  return expansions.filter(({ group }) => {
    if (!('listed' in group)) return true;
    routes += group.listed.count;
    return routes - group.listed.count <= limit;
  });
}

function isOf({ id }: RouteList, group: Group): boolean {
  return 'listed' in group && group.listed.id === id;
}
