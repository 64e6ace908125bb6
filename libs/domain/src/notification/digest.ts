// "Digests" in docs/reference/alerts.md. Each delivery of a digest waits for the window to close, and the oldest then carries the rest.
import { type NewDelivery, readyAtOf } from '../delivery/delivery';
import { DIGESTING } from '../delivery/reason';
import type { Which } from '../delivery/which';
import type { Digest, NotificationRequest } from './notification';

/** How many notifications a digest can list besides that of its carrier. */
export const MOST_LISTED = 100;

/** A critical notification is never held. */
export function digestFor({ content, digest }: NotificationRequest): Digest | undefined {
  return content.severity === 'critical' ? undefined : digest;
}

/** What deliveries to one destination share if they are one digest. With one category, one opt-out decides about all of it. */
export function digestScope(sender: string, { key }: Digest, { category }: NewDelivery): (string | undefined)[] {
  return [sender, key, category];
}

/** Holds a delivery until its digest closes. It joins the one that is open until `closesAt`, or else opens one. */
export function intoDigest(
  delivery: NewDelivery,
  { windowMs }: Digest,
  closesAt: number | undefined,
  now: number,
): NewDelivery {
  const { state, giveUpAt } = delivery;
  if (state.status !== 'queued') return delivery;

  const readyAt = readyAtOf(delivery, now);
  // One that is held for later has its window then.
  const dueAt = (readyAt > now ? undefined : closesAt) ?? readyAt + windowMs;
  return {
    ...delivery,
    state: { status: 'queued', dueAt, reason: state.reason ?? DIGESTING },
    giveUpAt: giveUpAt + dueAt - readyAt,
  };
}

/** Which of the others its carrier takes along as it is claimed. The carrier then never expires, or they would with it. */
export function carriedAt(now: number): Which {
  return { all: [{ readyIn: { from: 0, until: now } }, { none: ['expired', 'carriesDigest'] }] };
}

/** Of a notification's unfinished deliveries. A digest that has closed is no longer its own, and an edit tells nobody. */
export const CANCELLABLE: Which = { none: ['carriesDigest', 'edit'] };
