import { type NewNotification, type Placement, type QueueEntry, levelOf } from '@tocsin/domain';
import { advanceAlert } from '../alert/advance-alert';
import { alertIdOf } from '../alert/alert-rows';
import { hurryAfter } from '../alert/move-steps';
import { type Work, insertAll } from '../statements/database';
import { notReached } from './audiences';
import { type AtOnce, pagesOf, startExpansion } from './expansions';
import { keepApart, notificationRow } from './notification-rows';
import { place } from './place';

/** Stores a notification that has a key, a digest, a fallback or a topic. Its alert must be locked. */
export function* addNotification(
  notification: NewNotification,
  sender: string,
  at: number,
  atOnce: AtOnce,
  clock: number,
): Work<QueueEntry[]> {
  const { id: notificationId, content, digest, dedupeForMs } = notification;
  const step =
    content.key === undefined
      ? undefined
      : yield* advanceAlert(alertIdOf(sender, content.key), sender, notification, clock);
  const now = step?.alert.updatedAt ?? clock;
  const alert = step && {
    id: step.alertId,
    level: levelOf(content),
    dedupeForMs: step.isNews ? undefined : dedupeForMs,
  };
  const placement: Placement = { notificationId, sender, digest, alert };
  yield* keepApart([notification], clock);
  yield* insertAll('notifications', [
    {
      ...notificationRow(notification, sender, at),
      key: content.key ?? null,
      episode: step?.alert.episode?.id ?? null,
    },
  ]);

  const { deliveries, expansions = [] } = step?.sends ?? notification;
  const queued: (readonly QueueEntry[])[] = [step?.released ?? []];
  if (step?.resolves) {
    const { wave, period } = step.resolves;
    const others = yield* notReached(step.alertId, period, deliveries);
    queued.push(yield* startExpansion({ placement, wave, audience: { reached: period } }, atOnce, now));
    queued.push(yield* place(placement, others, now));
  } else {
    queued.push(yield* place(placement, deliveries, now));
  }
  const plans = expansions.map(({ wave, group }) => ({
    placement,
    wave,
    audience: { ...group, but: step?.resolves?.period },
  }));
  for (const plan of plans) queued.push(yield* startExpansion(plan, atOnce, now));
  queued.push(yield* hurryAfter(plans.filter(({ wave }) => !wave.reason).flatMap(pagesOf), now));
  return queued.flat();
}
