// Everyone waits while a transaction is written. So a large batch is cut into parts, each of which is soon written.
import type { Steps } from '../basics/steps';
import type { NewNotification } from './notification-store';

// A weight is the work of storing something, counted in rows.
const ROWS = { perAlert: 12, perExpansion: 5, perCharacter: 1 / 2_000, perValue: 1 / 50 };
const HEAVY_ABOVE = 50;
const LONG_ABOVE = 300;
const HEAVIEST_PART = 600;

export interface Part {
  readonly notifications: readonly NewNotification[];
  readonly weight: number;
}

/** Keeps their order. Nearly every request is one part. */
export function* inParts(notifications: readonly NewNotification[]): Steps<Part[]> {
  const parts: { notifications: NewNotification[]; weight: number }[] = [];
  for (const notification of notifications) {
    const weight = weightOf(notification);
    const last = parts.at(-1);
    if (last && last.weight + weight <= HEAVIEST_PART) {
      last.notifications.push(notification);
      last.weight += weight;
    } else {
      parts.push({ notifications: [notification], weight });
      yield;
    }
  }
  return parts;
}

/** Whether it is written apart from the light ones. A critical alert is not, for a long escalation alone. */
export function isHeavyPart(part: Part): boolean {
  const isPage = part.notifications.every(({ content }) => content.severity === 'critical');
  return isPage ? isLongPart(part) : part.weight > HEAVY_ABOVE;
}

/** Whether it must also take turns with other long work. A batch of 100 plain notifications need not. */
export function isLongPart({ weight }: Part): boolean {
  return weight > LONG_ABOVE;
}

/** Whether storing it depends on nothing that the ledger holds, so that it can be inserted along with any others. */
export function isPlain({ content, envelope, digest, expansions = [] }: NewNotification): boolean {
  return content.key === undefined && !digest && !envelope.fallback && expansions.length === 0;
}

function weightOf(notification: NewNotification): number {
  const { content, envelope, deliveries, expansions = [] } = notification;
  const own = isPlain(notification) ? 1 : ROWS.perAlert;
  return own + deliveries.length + expansions.length * ROWS.perExpansion + bulkOf(content) + bulkOf(envelope);
}

function bulkOf(json: unknown): number {
  if (typeof json === 'string') return ROWS.perValue + json.length * ROWS.perCharacter;
  if (typeof json !== 'object' || json === null) return json === undefined ? 0 : ROWS.perValue;
  return Object.values(json).reduce<number>((sum, value) => sum + bulkOf(value), ROWS.perValue);
}
