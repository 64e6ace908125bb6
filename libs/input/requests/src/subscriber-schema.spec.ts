import { formatProblem } from '@tocsin/domain';
import { check } from '@tocsin/validation';
import { parseSubscriberId, subscriberSchema } from './index';

const schema = subscriberSchema({
  channels: [
    { name: 'sms', kind: 'phone' },
    { name: 'loft', kind: 'pigeon' },
  ],
});

it('normalises a subscriber', () => {
  const body = {
    id: 'u-42',
    name: ' Ana\nRoe',
    email: 'Ana@Example.com',
    phone: ['+1 (202) 555-0142'],
    pigeon: 'north',
    locale: 'de_at',
    timezone: 'europe/vienna',
    quietHours: { from: '21:30', to: '06:30' },
    optOut: [{}, { channel: 'sms', category: null }, { channel: 'sms' }],
    topics: ['sre', ' sre'],
    data: { plan: null },
  };
  expect(check(schema, body).value).toEqual({
    id: 'u-42',
    profile: {
      name: 'Ana Roe',
      addresses: { email: 'ana@example.com', phone: ['+12025550142'], pigeon: 'north' },
      locale: 'de-AT',
      timezone: 'Europe/Vienna',
      quietHours: { from: '21:30', to: '06:30' },
      data: { plan: null },
    },
    optOut: [{}, { channel: 'sms' }],
    topics: ['sre'],
  });
});

it('takes null for absent, and an empty list for none', () => {
  const body = { name: null, email: null, data: null, optOut: null, topics: [] };
  expect(check(schema, body).value).toEqual({ profile: { addresses: {} }, topics: [] });
});

it.each([
  [{ emial: 'a@example.com' }, 'emial: unknown key; did you mean "email"?'],
  [{ push: ['t', 7] }, 'push[1]: must be text'],
  [{ push: Array(101).fill(7) }, 'push: must have at most 100 entries'],
  [{ locale: 'German' }, 'locale: must be a language tag, such as en or de-AT'],
  [{ timezone: '+01:00' }, 'timezone: must be an IANA time zone, such as Europe/Vienna'],
  [{ quietHours: { from: '24:00', to: '06:00' } }, 'quietHours.from: must be a time from 00:00 to 23:59'],
  [{ quietHours: { from: '06:00', to: '06:00' } }, 'quietHours.to: must differ from the start'],
  [{ optOut: [{ channel: 'smss' }] }, 'optOut[0].channel: no such channel; did you mean "sms"?'],
  [{ topics: [' '] }, 'topics[0]: must not be empty'],
  [{ data: [] }, 'data: must be an object'],
])('says what is wrong with body %#', (body, problem) => {
  expect(check(schema, body).problems.map(formatProblem)).toEqual([problem]);
});

it('gives an id one spelling, and refuses one that could not be shown', () => {
  expect(parseSubscriberId(' Zoe\u0308@example.com ').value).toBe('Zo\u00EB@example.com');
  expect(['a\nb', 'x'.repeat(256), '😀'.repeat(255)].map((id) => parseSubscriberId(id).ok)).toEqual([
    false,
    false,
    true,
  ]);
});
