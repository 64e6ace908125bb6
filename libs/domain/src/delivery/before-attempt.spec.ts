import { channelOf } from '../channel/channel';
import { beforeAttempt } from './before-attempt';

const NOON = Date.UTC(2026, 2, 1, 12);
const to = { kind: 'email', value: 'ana@example.com' };
const MAIL = channelOf({ name: 'mail', kind: 'email' }, { to: [to] });

/** In the order in which they decide: its status, its code, and what is wrong with the delivery and with its subscriber. */
const OBJECTIONS = [
  ['cancelled', 'erased', { isErased: true }],
  ['failed', 'expired', { expiresAt: NOON }],
  ['failed', 'channel_changed', { to: { kind: 'phone', value: '+12025550142' } }],
  ['skipped', 'no_address', {}, { addresses: {} }],
  ['skipped', 'opted_out', {}, { optOut: [{}] }],
  ['skipped', 'suppressed', { suppression: { cause: 'bounced', message: '' } }],
  ['queued', 'quiet_hours', {}, { quietHours: { from: '11:00', to: '13:00' } }],
  ['queued', 'digest', { isBehindInDigest: true }],
  ['queued', 'in_line', { isBehindInLine: true }],
];

function candidateWith(objections) {
  const subscriber = Object.assign(
    { addresses: { email: to.value }, optOut: [] },
    ...objections.map((each) => each[3]),
  );
  return Object.assign({ to, subscriber, isCritical: false }, ...objections.map((each) => each[2]));
}

it.each(OBJECTIONS.map(([status, code], index) => [status, code, OBJECTIONS.slice(index)]))(
  'makes it %s for %s, whatever the later checks would say',
  (status, code, objections) => {
    expect(beforeAttempt(candidateWith(objections), MAIL, NOON)).toMatchObject({ status, reason: { code } });
  },
);

it('lets a critical alert through quiet hours, to an on-call address that is suppressed', () => {
  const objections = OBJECTIONS.filter(([, code]) => code === 'suppressed' || code === 'quiet_hours');
  expect(beforeAttempt({ ...candidateWith(objections), isCritical: true }, MAIL, NOON)).toBeUndefined();
});
