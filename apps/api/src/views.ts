// The JSON that the API answers with. Fields that are undefined are left out.
import {
  type CountedNotification,
  type Delivery,
  type Page,
  type ProviderHealth,
  notificationStatus,
} from '@tocsin/domain';

export function notificationView({ id, createdAt, sender, counts, content, audience }: CountedNotification): object {
  return { id, createdAt: iso(createdAt), sender, status: notificationStatus(counts), counts, ...content, ...audience };
}

export function deliveryView({ nextAttemptAt, attempts, ...delivery }: Delivery): object {
  return {
    ...delivery,
    truncated: attempts.at(-1)?.truncated,
    nextAttemptAt: nextAttemptAt === undefined ? undefined : iso(nextAttemptAt),
    attempts: attempts.map((attempt) => ({ ...attempt, at: iso(attempt.at) })),
  };
}

export function providerView(name: string, { health, lastError }: ProviderHealth): object {
  return { name, health, lastError: lastError && { ...lastError, at: iso(lastError.at) } };
}

export function pageView<T>({ items, next }: Page<T>, view: (item: T) => object): object {
  return { items: items.map(view), next: next === undefined ? null : String(next) };
}

function iso(time: number): string {
  return new Date(time).toISOString();
}
