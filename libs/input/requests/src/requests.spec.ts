import { formatProblem } from '@tocsin/domain';
import { check } from '@tocsin/validation';
import { batchSchema, idempotencyOf, notificationSchema, parseJson } from './index';

const context = {
  escalations: new Map([['oncall', []]]),
  channels: [
    { name: 'email', kind: 'email' },
    { name: 'loft', kind: 'pigeon' },
  ],
};
const schema = notificationSchema(context);
const problemsWith = (fields) => check(schema, { title: 'Hi', ...fields }).problems?.map(formatProblem) ?? [];
const nested = (levels) => JSON.parse(`${'{"a":'.repeat(levels)}1${'}'.repeat(levels)}`);
const recipients = (count) => Array(count).fill({ push: 'token' });

it('normalises addresses for sending, and keeps them as sent for showing', () => {
  const to = [
    { name: 'Ana\nRoe', email: 'Ana@Example.com', push: ['t-1', 't-2'] },
    { phone: '+1 (202) 555-0142', pigeon: 'north' },
  ];
  expect(check(schema, { body: 'Hi', to }).value).toEqual({
    content: { body: 'Hi', format: 'text', severity: 'info' },
    envelope: { to },
    to: [
      {
        asSent: to[0],
        addresses: [
          ['email', 'ana@example.com'],
          ['push', 't-1'],
          ['push', 't-2'],
        ].map(([kind, value]) => ({ kind, value, name: 'Ana Roe' })),
      },
      {
        asSent: to[1],
        addresses: [
          { kind: 'phone', value: '+12025550142' },
          { kind: 'pigeon', value: 'north' },
        ],
      },
    ],
  });
});

it.each([
  [{ to: [] }, 'to: is empty; leave it out to broadcast'],
  [{ to: null }, 'to: must be a list'],
  [{ to: [{}] }, 'to[0]: needs an address: email, phone, push, pigeon; or a subscriber or a topic'],
  [{ to: [{ push: [] }] }, 'to[0]: needs an address: email, phone, push, pigeon; or a subscriber or a topic'],
  [{ to: [{ email: `${'x'.repeat(201)} <a@example.com>` }] }, 'to[0].email: its name must be at most 200 characters'],
  [{ to: [{ email: null }] }, 'to[0].email: must be text'],
  [{ to: [{ push: ['ok', ' '] }] }, 'to[0].push[1]: must not be empty'],
  [{ to: [{ email: 'a@example.com', phnoe: '1' }] }, 'to[0].phnoe: unknown key; did you mean "phone"?'],
  [{ too: [{ email: 'a@example.com' }] }, 'too: unknown key; did you mean "to"?'],
  [{ channels: [] }, 'channels: is empty; leave it out to use every channel'],
  [{ channels: ['emial'] }, 'channels[0]: no such channel; did you mean "email"?'],
  [{ title: ' ' }, 'title: is required unless there is a body or a template'],
  [{ severity: 'high' }, 'severity: must be one of info, warning, critical'],
  [{ url: 'javascript:alert(1)' }, 'url: must be a URL that starts with https:// or http://'],
  [{ data: [1] }, 'data: must be an object'],
])('refuses %j', (fields, problem) => {
  expect(problemsWith(fields)).toEqual([problem]);
});

it.each([
  ['title: must be at most 1,000 characters', (extra) => ({ title: '🚨'.repeat(1000 + extra) })],
  ['body: must be at most 256 KB', (extra) => ({ body: 'é'.repeat(128 * 1024) + 'x'.repeat(extra) })],
  ['data: must be at most 256 KB as JSON', (extra) => ({ data: { a: 'x'.repeat(256 * 1024 - 8 + extra) } })],
  ['data: must be at most 32 levels deep', (extra) => ({ data: nested(32 + extra) })],
  ['to: must have at most 10,000 entries', (extra) => ({ to: recipients(10_000 + extra) })],
])('holds exactly to "%s"', (problem, fields) => {
  expect([problemsWith(fields(0)), problemsWith(fields(1))]).toEqual([[], [problem]]);
});

it('refuses what is far past a limit without reading it all', () => {
  expect(problemsWith({ data: nested(100_000) })).toEqual(['data: must be at most 32 levels deep']);
  expect(problemsWith({ to: Array(10_000).fill(1) })).toHaveLength(21);
  expect(problemsWith({ to: Array(1e6).fill(1) })).toEqual(['to: must have at most 10,000 entries']);
});

it('takes a batch of at most 1,000, and names the entry that is wrong', () => {
  const problems = (notifications) => check(batchSchema(context), { notifications }).problems?.map(formatProblem);
  expect(problems(Array(1000).fill({ title: 'Hi' }))).toBeUndefined();
  expect(problems(Array(1001).fill({ title: 'Hi' }))).toEqual(['notifications: must have at most 1,000 entries']);
  expect(problems([{ title: 'Hi' }, { title: 1 }])).toEqual(['notifications[1].title: must be text']);
});

it('keeps any key in data, and mends half a character', () => {
  const json = '{"title":"cut \\ud83d","data":{"__proto__":{"admin":true}}}';
  const { content } = check(schema, parseJson(Buffer.from(json)).value).value;
  expect(content.title).toBe('cut \uFFFD');
  expect(JSON.stringify(content.data)).toBe('{"__proto__":{"admin":true}}');
});

it('says what is wrong with JSON without quoting it', () => {
  expect(parseJson(Buffer.from('{"token": s3cret}')).problems[0].message).toBe("Unexpected token 's'");
});

it("takes a request's fingerprint whatever the order of its keys", () => {
  const print = (request) => idempotencyOf('key', request).value.takeFingerprint();
  expect(print({ a: 1, b: { c: 2, d: [3, 4] } })).toBe(print({ b: { d: [3, 4], c: 2 }, a: 1 }));
  expect(print({ d: [3, 4] })).not.toBe(print({ d: [4, 3] }));
});

it.each([
  [{ to: [{ subscriber: 'u-1', email: 'a@example.com' }] }, 'to[0]: a subscriber or a topic stands alone in its entry'],
  [{ to: Array.from({ length: 101 }, (_, n) => ({ topic: `t-${n}` })) }, 'to: must name at most 100 topics'],
  [{ resolved: true }, 'key: is required with resolved'],
  [{ dedupeFor: '5m' }, 'key: is required with dedupeFor'],
  [{ key: 'k', dedupeFor: '5' }, expect.stringMatching(/^dedupeFor: must be a duration/)],
  [{ escalation: 'on-call' }, 'escalation: no such escalation; did you mean "oncall"?'],
  [{ escalation: 'oncall', digest: { key: 'k', window: '1m' } }, 'digest: cannot be given with a key or an escalation'],
  [{ format: 'markdown', body: `${'> '.repeat(5000)}deep` }, expect.stringMatching(/^body: /)],
])('refuses the fields of case %#', (fields, problem) => {
  expect(check(schema, { title: 'Hi', ...fields }).problems.map(formatProblem)).toEqual([problem]);
});
