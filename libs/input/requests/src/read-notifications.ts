import { type Checked, type Problem, type Steps, under, valid } from '@tocsin/domain';
import { check, keepTime } from '@tocsin/validation';
import { z } from 'zod';
import { boundedList } from './bounded-list';
import { LIMITS } from './limits';

const anyBatch = batchOf(z.unknown());

export function batchOf<Entry>(entry: z.ZodType<Entry>): z.ZodType<Entry[]> {
  return z
    .strictObject({ notifications: boundedList(entry, LIMITS.batchEntries, 'must not be empty') })
    .transform(({ notifications }) => notifications);
}

/** Checks one notification, or a batch with a step for each. */
export function* readNotifications<Request>(
  schema: z.ZodType<Request>,
  json: unknown,
  isBatch: boolean,
): Steps<Checked<Request[]>> {
  const entries = isBatch ? check(anyBatch, json) : valid([json]);
  if (!entries.ok) return entries;

  const requests: Request[] = [];
  const problems: Problem[] = [];
  for (const [index, entry] of entries.value.entries()) {
    if (problems.length > LIMITS.problemsShown) break;
    keepTime();
    const request = check(schema, entry);
    if (request.ok) requests.push(request.value);
    else problems.push(...under(isBatch ? ['notifications', index] : [], request.problems));
    yield;
  }
  return problems.length > 0 ? { ok: false, problems } : valid(requests);
}
