import {
  type Added,
  type EarlierSubmission,
  type NewNotification,
  type QueueEntry,
  StorageUnavailableError,
  type Submission,
  entriesOf,
  isPlain,
} from '@tocsin/domain';
import { alertIdOf, lockAlerts } from '../alert/alert-rows';
import { newDeliveryRow } from '../delivery/delivery-rows';
import { type Row, type Work, all, insertAll } from '../statements/database';
import { FOR_SHARE, anyOf, sql } from '../statements/sql';
import { addNotification } from './add-notification';
import { overBacklog } from './backlogs';
import { keepApart, notificationRow } from './notification-rows';
import { eraseIfDone } from './sensitive-contents';

/** A topic up to this size, such as those on call, has its deliveries when the request is answered. */
const MEMBERS_AT_ONCE = 100;
/** In a larger batch they are left to the workers, so that the transaction stays short. */
const LARGEST_BATCH_AT_ONCE = 20;

export function* addSubmissions(submissions: readonly Submission[], now: number): Work<Added[]> {
  for (const submission of submissions) yield* holdWhatIsAside(submission);
  const over = yield* overBacklog(submissions);
  if (over.size === 0) return yield* addAll(submissions, now);
  const added = yield* addAll(
    submissions.filter((each) => !over.has(each)),
    now,
  );
  return submissions.map((each) => (over.has(each) ? undefined : added.shift()) ?? { isOverBacklog: true, queued: [] });
}

/** A clock that has jumped ahead can make it look like the leftovers of a dead request, which are deleted. */
function* holdWhatIsAside({ notifications, aside }: Submission): Work<void> {
  if (!aside) return;
  const batch = notifications[0]?.id ?? '';
  const parts = yield* all(sql`SELECT seq FROM batch_parts WHERE batch = ${batch} ${FOR_SHARE}`);
  const lists = yield* all(sql`SELECT seq FROM route_lists WHERE batch = ${batch} ${FOR_SHARE}`);
  if (parts.length + lists.length < aside.pieces) {
    throw new StorageUnavailableError('writing the request took too long');
  }
}

/** Stores each submission, or gives the earlier use of its idempotency key. */
function* addAll(submissions: readonly Submission[], now: number): Work<Added[]> {
  const earlier = yield* useKeys(submissions);
  const plain: NewNotification[] = [];
  const notifications: Row[] = [];
  const deliveries: Row[] = [];
  const others: { notification: NewNotification; submission: Submission; queued: QueueEntry[] }[] = [];

  const added = submissions.map((submission, index): Added => {
    const { sender, at } = submission;
    const queued: QueueEntry[] = [];
    for (const notification of earlier[index] ? [] : submission.notifications) {
      if (!isPlain(notification)) {
        others.push({ notification, submission, queued });
        continue;
      }
      plain.push(notification);
      notifications.push(notificationRow(notification, sender, at));
      for (const each of notification.deliveries) deliveries.push(newDeliveryRow(each, notification.id, sender, now));
      for (const entry of entriesOf(notification.deliveries)) queued.push(entry);
    }
    return { earlier: earlier[index], queued };
  });
  yield* keepApart(plain, now);
  yield* insertAll('notifications', notifications);
  yield* insertAll('deliveries', deliveries);

  yield* lockAlerts(
    others.flatMap(({ notification: { content }, submission }) =>
      content.key === undefined ? [] : alertIdOf(submission.sender, content.key),
    ),
  );
  for (const { notification, submission, queued } of others) {
    const members = submission.notifications.length > LARGEST_BATCH_AT_ONCE ? 0 : MEMBERS_AT_ONCE;
    for (const entry of yield* addNotification(notification, submission.sender, submission.at, { members }, now)) {
      queued.push(entry);
    }
  }
  // One that nobody is to get has ended already.
  const sensitive = submissions.flatMap((each) => each.notifications).filter(({ content }) => content.sensitive);
  yield* eraseIfDone(sensitive.map(({ id }) => id));
  return added;
}

export function keyOf(sender: string, key: string): string {
  return JSON.stringify([sender, key]);
}

export function* usesOf(keys: readonly string[]): Work<Map<string, EarlierSubmission>> {
  const rows = yield* all<{ key: string; fingerprint: string; notification_ids: string }>(
    sql`SELECT key, fingerprint, notification_ids FROM idempotency_keys WHERE key ${anyOf(keys)}`,
  );
  return new Map(
    rows.map(({ key, fingerprint, notification_ids: ids }) => [key, { fingerprint, ids: JSON.parse(ids) as string[] }]),
  );
}

/** Every key is inserted unless it exists, and then read back: of racing requests, all see the same winner. */
function* useKeys(submissions: readonly Submission[]): Work<(EarlierSubmission | undefined)[]> {
  const rows = submissions.map(
    ({ sender, at, notifications, aside, idempotency }) =>
      idempotency && {
        key: keyOf(sender, idempotency.key),
        fingerprint: idempotency.fingerprint,
        notification_ids: JSON.stringify([...notifications, ...(aside?.later ?? [])].map(({ id }) => id)),
        created_at: at,
      },
  );
  // In one order everywhere, so that two transactions never wait for each other.
  const keyed = rows.filter((row) => row !== undefined).sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key));
  if (keyed.length === 0) return rows.map(() => undefined);

  yield* insertAll('idempotency_keys', keyed, 'ON CONFLICT DO NOTHING');
  const uses = yield* usesOf(keyed.map(({ key }) => key));
  return rows.map((row, index) => {
    const use = row && uses.get(row.key);
    return use?.ids[0] === submissions[index]?.notifications[0]?.id ? undefined : use;
  });
}
