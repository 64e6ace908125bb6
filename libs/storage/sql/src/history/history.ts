import { type IHistory, NEW_FLOW } from '@tocsin/domain';
import { alertIdOf } from '../alert/alert-rows';
import { IS_UNSENT } from '../delivery/delivery-rows';
import { readFlow } from '../delivery/flows';
import type { Database } from '../statements/database';
import { findPage } from '../statements/find-page';
import { allOf, anyOf, raw, sql } from '../statements/sql';
import { audienceSamples } from './audience-samples';
import { backlogOf, unknownChannels } from './backlog';
import { deliveriesWhere, toAddresses } from './delivery-history';
import { findNotifications, readNotifications } from './notification-history';
import { openAlerts } from './open-alerts';
import { pastIngredients } from './past-ingredients';
import { failureGroups, talliesSince } from './tallies';
import { workerRoll } from './worker-roll';

export function history(db: Database): IHistory {
  return {
    workers: workerRoll(db),

    notification: async (id, pace) => (await readNotifications(db, sql`id = ${id}`, pace))[0],

    notifications: (filter, page, pace) => findNotifications(db, filter, page, pace),

    async deliveries({ id, notification, subscriber, status, channel, reason, addresses }, page) {
      // A notification may have a million deliveries, so a narrower index is made to win over its own.
      const isNarrower = (addresses ?? subscriber) !== undefined || status === 'sending';
      const where = allOf(
        id !== undefined && sql`id = ${id}`,
        subscriber !== undefined && sql`subscriber_id = ${subscriber}`,
        notification !== undefined && sql`notification_id ${raw(isNarrower ? `|| ''` : '')} = ${notification}`,
        notification !== undefined && status && status !== 'sent' && !isNarrower && IS_UNSENT,
        // Written out, since a parameter matches no partial index.
        status && raw(`status = '${status}'`),
        channel !== undefined && sql`channel = ${channel}`,
        reason !== undefined && sql`reason_code = ${reason}`,
        addresses && toAddresses(addresses, page),
        page.sender !== undefined && sql`sender = ${page.sender}`,
      );
      const isIndexed = (id ?? notification ?? subscriber ?? addresses) !== undefined || status === 'failed';
      const { items, next } = await findPage(db, { table: 'deliveries', where, isIndexed }, page);
      const found = await db.read(() => deliveriesWhere(sql`seq ${anyOf(items)}`));
      // One may have moved on between the two reads.
      return { items: found.filter((delivery) => !status || delivery.status === status), next };
    },

    audiences: (ids) => db.read(() => audienceSamples(ids)),
    ingredients: (id, edits) => db.read((now) => pastIngredients(id, edits, now)),

    openAlerts: (page) => db.read((now) => openAlerts(page, now)),
    async openAlert(sender, key) {
      const { items } = await db.read((now) => openAlerts({ limit: 1 }, now, alertIdOf(sender, key)));
      return items[0];
    },
    tallies: (since, stepMs) => db.read(() => talliesSince(since, stepMs)),
    failures: () => db.read(failureGroups),

    backlog: (channel) => db.read(() => backlogOf(channel)),
    unknownChannels: (known) => db.read((now) => unknownChannels(known, now)),

    flow: (channel) =>
      db.read(function* (now) {
        return { flow: (yield* readFlow(channel)) ?? NEW_FLOW, now };
      }),
  };
}
