import fc from 'fast-check';
import { quietHold } from './quiet-hours';

const heldUntil = (at, timezone, from = '21:30', to = '06:30') => {
  const dueAt = quietHold({ timezone, quietHours: { from, to } }, false, Date.parse(at))?.dueAt;
  return dueAt && new Date(dueAt).toISOString().slice(0, 19);
};

it.each([
  ['a message just before midnight', '2026-01-10T23:59:30+01:00', 'Europe/Vienna', '2026-01-11T05:30:00'],
  ['the first moment', '2026-01-10T21:30:00+05:45', 'Asia/Kathmandu', '2026-01-11T00:45:00'],
  ['the night when the clocks go forward', '2026-03-28T23:00:00+01:00', 'Europe/Vienna', '2026-03-29T04:30:00'],
  ['the night when they go back', '2026-10-24T23:00:00+02:00', 'Europe/Vienna', '2026-10-25T05:30:00'],
  ['a subscriber without a time zone', '2026-01-10T03:00:00Z', undefined, '2026-01-10T06:30:00'],
  ['the moment before', '2026-01-10T21:29:59+01:00', 'Europe/Vienna', undefined],
  ['the end', '2026-01-11T06:30:00+01:00', 'Europe/Vienna', undefined],
])('goes by the subscriber’s own clock for %s', (_, at, timezone, expected) => {
  expect(heldUntil(at, timezone)).toBe(expected);
});

it('ends at the change when the clocks skip its end', () => {
  expect(heldUntil('2026-03-28T23:00:00+01:00', 'Europe/Vienna', '22:00', '02:30')).toBe('2026-03-29T01:00:00');
});

it('lets a critical alert pass', () => {
  expect(quietHold({ quietHours: { from: '00:00', to: '23:59' } }, true, 0)).toBeUndefined();
});

it('never holds a message until a moment that is quiet too, or for over a day and an hour', () => {
  const time = fc.nat(24 * 60 - 1).map((minute) => new Date(minute * 60_000).toISOString().slice(11, 16));
  const nearAChange = fc.tuple(fc.constantFrom('2026-03-28', '2026-10-24', '2026-04-04'), fc.nat(172_800_000));
  fc.assert(
    fc.property(
      time,
      time,
      fc.constantFrom('Europe/Vienna', 'Australia/Lord_Howe'),
      nearAChange,
      (from, to, timezone, [day, ms]) => {
        const [profile, at] = [{ timezone, quietHours: { from, to } }, Date.parse(day) + ms];
        const end = quietHold(profile, false, at)?.dueAt ?? at;
        expect(quietHold(profile, false, end)).toBeUndefined();
        expect(end - at).toBeLessThanOrEqual(25 * 3_600_000);
      },
    ),
    { seed: 6, numRuns: 300 },
  );
});
