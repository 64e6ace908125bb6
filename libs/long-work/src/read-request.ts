import { type Checked, type NotificationRequest, type Steps, valid } from '@tocsin/domain';
import { fingerprintOf, parseJson, readNotifications } from '@tocsin/requests';
import type { z } from 'zod';

export interface Read<Request = NotificationRequest> {
  readonly requests: Checked<readonly Request[]>;
  readonly takeFingerprint: () => string;
}

/** Fails if the bytes are not JSON. */
export function* readRequest<Request>(
  schema: z.ZodType<Request>,
  bytes: Buffer,
  isBatch: boolean,
): Steps<Checked<Read<Request>>> {
  const json = parseJson(bytes);
  if (!json.ok) return json;
  const requests = yield* readNotifications(schema, json.value, isBatch);
  return valid({ requests, takeFingerprint: () => fingerprintOf(json.value) });
}
