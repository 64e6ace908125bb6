import { createHash } from 'node:crypto';
import { type Checked, type Idempotency, invalid, valid } from '@tocsin/domain';
import { isObject } from './content-schema';
import { LIMITS } from './limits';

/** `request` must have passed its schema, which bounds its depth. */
export function idempotencyOf(key: string | undefined, request: unknown): Checked<Idempotency | undefined> {
  if (key === undefined) return valid(undefined);
  if (key === '' || key.length > LIMITS.idempotencyKeyCharacters) {
    return invalid(`must be 1 to ${LIMITS.idempotencyKeyCharacters} characters`, ['Idempotency-Key']);
  }
  return valid({ key, fingerprint: createHash('sha256').update(JSON.stringify(request, sortKeys)).digest('base64') });
}

/** Many languages write a map's keys in another order each time, and that is still the same request. */
function sortKeys(_key: string, value: unknown): unknown {
  if (!isObject(value) || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
