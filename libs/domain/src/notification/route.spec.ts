import { withoutPause } from '../basics/steps';
import { route } from './route';

const email = (value) => ({ kind: 'email', value });
const phone = { kind: 'phone', value: '+12025550142' };
const push = { kind: 'push', value: 'token' };

const channels = [
  { name: 'chat', to: [], minSeverity: 'info' },
  { name: 'mail', kind: 'email', to: [email('oncall@example.com'), email('oncall@example.com')], minSeverity: 'info' },
  { name: 'gateway', kind: 'email', to: [], minSeverity: 'info' },
  { name: 'sms', kind: 'phone', to: [phone], minSeverity: 'critical' },
];

function routes({ addresses, only, severity = 'critical' } = {}) {
  const result = withoutPause(
    route({ severity }, addresses && { addresses, subscribers: [], groups: [] }, only, channels),
  );
  return (
    result.problems ??
    result.value.map(({ channel, to, skipped }) => [channel, to?.value, skipped?.code].join(' ').trim())
  );
}

it('broadcasts on every channel, and records one that has no address', () => {
  expect(routes()).toEqual(['chat', 'mail oncall@example.com', 'gateway  no_address', 'sms +12025550142']);
});

it('records whom minSeverity left out', () => {
  expect(routes({ severity: 'warning', only: ['sms'] })).toEqual(['sms +12025550142 below_min_severity']);
});

it('sends each address once on every channel of its kind, and to no shared room', () => {
  const ana = email('ana@example.com');
  expect(routes({ addresses: [ana, phone, { ...ana, name: 'Ana' }] })).toEqual([
    'mail ana@example.com',
    'gateway ana@example.com',
    'sms +12025550142',
  ]);
});

it('lets a shared room take part when it is named, however often', () => {
  expect(routes({ addresses: [phone], only: ['chat', 'chat', 'sms'] })).toEqual(['chat', 'sms +12025550142']);
});

it('records an address that no channel serves', () => {
  expect(routes({ addresses: [phone, push, push] })).toEqual(['sms +12025550142', 'token no_channel']);
});

it('refuses addresses that all fit no channel', () => {
  expect(routes({ addresses: [push] })).toEqual([{ path: ['to'], message: expect.stringContaining('push') }]);
});

it('refuses a choice of channels that leaves no one', () => {
  expect(routes({ addresses: [phone], only: ['mail'] })).toEqual([
    { path: ['channels'], message: expect.stringContaining('phone') },
  ]);
});
