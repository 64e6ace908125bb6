import type { DeliveryState } from '../delivery/delivery';
import type { Which } from '../delivery/which';
import type { Profile, QuietHours } from './subscriber';

const MINUTE_MS = 60_000;
const DAY_MINUTES = 24 * 60;

const clocks = new Map<string, Intl.DateTimeFormat>();

/** When a subscriber with quiet hours is changed, these of their deliveries are due at once, to be checked again. */
export const HELD_BY_QUIET_HOURS_ALONE: Which = { all: [{ reason: 'quiet_hours' }, { none: ['notDueYet'] }] };

/** Holds a delivery that would leave at `at` until the subscriber's quiet hours end. A critical one passes. */
export function quietHold(profile: Profile | undefined, isCritical: boolean, at: number): DeliveryState | undefined {
  if (!profile?.quietHours || isCritical) return undefined;
  const { quietHours, timezone = 'UTC' } = profile;
  const dueAt = endOfQuiet(quietHours, timezone, at);
  const message = `The subscriber's quiet hours last until ${quietHours.to} (${timezone})`;
  return dueAt > at ? { status: 'queued', dueAt, reason: { code: 'quiet_hours', message } } : undefined;
}

/** The first moment from `at` on that is not quiet. */
function endOfQuiet({ from, to }: QuietHours, timezone: string, at: number): number {
  const length = minutesBetween(minuteOf(from), minuteOf(to));
  const minutesLeft = (time: number): number => {
    const left = minutesBetween(minuteOf(clockOf(timezone).format(time)), minuteOf(to));
    return left <= length ? left : 0;
  };

  let end = at;
  // It takes a second step on the night when the clocks go back.
  for (let left = minutesLeft(end); left > 0; left = minutesLeft(end)) end += left * MINUTE_MS - (end % MINUTE_MS);
  // When they go forward, the step is too long.
  while (end > at && minutesLeft(end - MINUTE_MS) === 0) end -= MINUTE_MS;
  return end;
}

function minutesBetween(from: number, to: number): number {
  return (to - from + DAY_MINUTES) % DAY_MINUTES;
}

function minuteOf(time: string): number {
  const [hours = 0, minutes = 0] = time.split(':').map(Number);
  return hours * 60 + minutes;
}

function clockOf(timeZone: string): Intl.DateTimeFormat {
  let clock = clocks.get(timeZone);
  if (!clock) {
    clock = new Intl.DateTimeFormat('en-GB', { timeZone, hour: '2-digit', minute: '2-digit', hourCycle: 'h23' });
    clocks.set(timeZone, clock);
  }
  return clock;
}
