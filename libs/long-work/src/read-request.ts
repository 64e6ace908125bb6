import { type Checked, type NotificationRequest, type Steps, valid } from '@tocsin/domain';
import { fingerprintOf, type notificationSchema, parseJson, readNotifications } from '@tocsin/requests';

export interface Read {
  readonly requests: Checked<readonly NotificationRequest[]>;
  readonly takeFingerprint: () => string;
}

/** Fails if the bytes are not JSON. */
export function* readRequest(
  schema: ReturnType<typeof notificationSchema>,
  bytes: Buffer,
  isBatch: boolean,
): Steps<Checked<Read>> {
  const json = parseJson(bytes);
  if (!json.ok) return json;
  const requests = yield* readNotifications(schema, json.value, isBatch);
  return valid({ requests, takeFingerprint: () => fingerprintOf(json.value) });
}
