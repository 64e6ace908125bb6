import { afterAttempt } from './after-attempt';

const DAY = 86_400_000;
const claim = (overrides) => ({ message: { severity: 'info' }, attempt: 1, unknowns: 0, acceptedAt: 0, ...overrides });
const retry = { status: 'retry', message: '503' };
const unknown = { status: 'unknown', message: 'reset' };

it('doubles the wait from one second up to five minutes', () => {
  const waits = [1, 2, 3, 9, 10, 2000].map((attempt) => afterAttempt(claim({ attempt }), retry, 0).dueAt);
  expect(waits).toEqual([1000, 2000, 4000, 256_000, 300_000, 300_000]);
});

it('waits as long as the provider asks, but not past the last chance', () => {
  expect(afterAttempt(claim(), { ...retry, afterMs: 30_000 }, 5)).toMatchObject({
    dueAt: 30_005,
    reason: { code: 'rate_limited' },
  });
  expect(afterAttempt(claim(), { ...retry, afterMs: Infinity }, 5).dueAt).toBe(DAY);
});

it('gives up after a day, and keeps the last cause', () => {
  expect(afterAttempt(claim(), retry, DAY)).toEqual({
    status: 'failed',
    reason: { code: 'retries_exhausted', message: expect.stringContaining('503') },
  });
});

it.each([
  ['address', 'failed', 'bad_address'],
  ['message', 'failed', 'bad_message'],
  ['provider', 'queued', 'provider_refused'],
])("leaves a rejection that is the %s's fault %s", (blame, status, code) => {
  expect(afterAttempt(claim(), { status: 'rejected', blame, message: 'No' }, 0)).toMatchObject({
    status,
    reason: { code },
  });
});

it.each([
  ['info', 2],
  ['critical', 10],
])('resends an unknown %s message %i times', (severity, resends) => {
  const after = (unknowns) => afterAttempt(claim({ message: { severity }, unknowns }), unknown, 0).status;
  expect([after(resends - 1), after(resends)]).toEqual(['queued', 'failed']);
});
