import type { NewNotification, QueueEntry } from '@tocsin/domain';
import { advanceAlert, alertIdOf } from '../alert/alerts';
import { notReached } from './audiences';
import { type Row, type Work, insertAll } from '../statements/database';
import { type AtOnce, startExpansion } from './expansions';
import { type Placement, place } from './place';
import { toSearchText } from '../statements/search-text';

const SEARCHED_CHARACTERS = 200;

/** Whether storing it depends on nothing that the ledger holds, so that it can be inserted along with any others. */
export function isPlain({ content, digest, expansions = [] }: NewNotification): boolean {
  return content.key === undefined && !digest && expansions.length === 0;
}

/** Stores a notification that has a key, a digest or a topic. Its alert must be locked. */
export function* addNotification(
  notification: NewNotification,
  sender: string,
  at: number,
  atOnce: AtOnce,
  clock: number,
): Work<QueueEntry[]> {
  const { id: notificationId, content, digest, dedupeForMs, resolution } = notification;
  const step =
    content.key === undefined ? undefined : yield* advanceAlert(alertIdOf(sender, content.key), notification, clock);
  const now = step?.now ?? clock;
  const placement: Placement = {
    notificationId,
    sender,
    digest,
    alert: step && { id: step.id, level: step.level, dedupeForMs },
  };
  yield* insertAll('notifications', [
    { ...notificationRow(notification, sender, at), key: content.key ?? null, episode: step?.episode ?? null },
  ]);

  let { deliveries, expansions = [] } = notification;
  const queued: QueueEntry[][] = [];
  if (step?.isEscalating) {
    // Of a repeat, only the first step goes.
    deliveries = deliveries.filter((each) => (each.step ?? 1) === 1 && each.state.reason?.code !== 'escalation');
    expansions = expansions.filter(({ wave }) => (wave.step ?? 1) === 1 && wave.reason?.code !== 'escalation');
  }
  const episode = step?.resolves;
  if (episode && resolution) {
    deliveries = resolution.hasOwnAudience ? yield* notReached(step.id, episode, deliveries) : [];
    expansions = resolution.hasOwnAudience ? expansions : [];
    queued.push(
      yield* startExpansion({ placement, wave: resolution.wave, audience: { reached: episode } }, atOnce, now),
    );
  }

  queued.push(yield* place(placement, deliveries, now));
  for (const { wave, topics } of expansions) {
    queued.push(yield* startExpansion({ placement, wave, audience: { topics, but: episode } }, atOnce, now));
  }
  return queued.flat();
}

export function notificationRow({ id, content: draft, envelope }: NewNotification, sender: string, at: number): Row {
  const { title, body, attachments, template } = draft;
  const hasFiles = attachments !== undefined || template !== undefined;
  const listed = attachments?.map(({ filename, contentType, content }) => ({
    filename,
    contentType,
    size: Buffer.byteLength(content, 'base64'),
  }));
  return {
    id,
    sender,
    created_at: at,
    search_text: toSearchText(title ?? body?.slice(0, SEARCHED_CHARACTERS).toWellFormed() ?? template?.name ?? ''),
    content: JSON.stringify(hasFiles ? { ...draft, attachments: undefined, template: undefined } : draft),
    envelope: JSON.stringify(hasFiles ? { ...envelope, attachments: listed, template: template?.name } : envelope),
    files: hasFiles ? JSON.stringify({ attachments, template }) : null,
  };
}
