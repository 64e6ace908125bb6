// An audience that only the ledger knows, and that may be large, is made into deliveries a page at a time.
import { SILENCE_ENDED } from '../alert/silence';
import { newId } from '../basics/id';
import type { Ending, NewDelivery } from '../delivery/delivery';
import { FAN_OUT_ABOVE } from '../delivery/priority';
import type { Reason, ReasonCode } from '../delivery/reason';
import type { Period } from '../delivery/which';
import type { OnCall, Schedule } from '../on-call/schedule';
import { toDeliveries } from './chains';
import type { Digest } from './notification';
import type { Group, Route } from './route';
import { whyNotKept } from './sensitive';
import { type Wave, toDelivery } from './wave';

/** What every delivery of one notification is stored with. */
export interface Placement {
  readonly notificationId: string;
  readonly sender: string;
  readonly alert?: { readonly id: string; readonly level: number; readonly dedupeForMs?: number };
  readonly digest?: Digest;
}

/** The ledger keeps it as JSON until its last page is made, so its fields are part of the stored format. */
export interface Expansion {
  readonly placement: Placement;
  readonly wave: Wave;
  /** A group, but for those whom the alert reached in a period; or those whom it did reach. */
  readonly audience: (Group & { readonly but?: Period }) | { readonly reached: Period };
}

/** Where a resolution goes, and the delivery that first brought the alert there. */
export interface Reached extends Pick<NewDelivery, 'channel' | 'to' | 'subscriber'> {
  readonly inReplyTo: string;
}

export interface AudiencePage {
  readonly isFirst: boolean;
  /** How many there are from the start of this page on, counted up to one past its end. */
  readonly found: number;
  readonly destinations: { readonly members: readonly Route[] } | { readonly reached: readonly Reached[] };
}

export function deliveriesOf({ wave, audience }: Expansion, page: AudiencePage): NewDelivery[] {
  const { isFirst, found, destinations } = page;
  if (isFirst && found === 0) return [toDelivery(wave, { skipped: whyNobody(audience) }, false)];

  const isFanOut = 'listed' in audience || !isFirst || found > FAN_OUT_ABOVE;
  if ('members' in destinations) {
    const deliveries = toDeliveries(wave, destinations.members, () => isFanOut);
    return 'onCall' in audience ? deliveries.map((each) => ({ ...each, lastStep: wave.lastStep })) : deliveries;
  }
  return destinations.reached.map(({ channel, to, subscriber, inReplyTo }) => ({
    ...toDelivery(wave, { channel, to, skipped: whyNotKept(wave, to?.kind) }, isFanOut),
    subscriber,
    inReplyTo,
  }));
}

/** A list becomes deliveries at once, which then do the waiting. */
export function waitsFor({ wave, audience }: Expansion): Reason | undefined {
  return 'listed' in audience ? undefined : wave.reason;
}

/** Whatever its wave waited for is over. A schedule counts as it is now, unless it has left the configuration. */
export function whenDue(
  expansion: Expansion,
  waitedFor: ReasonCode | null,
  schedules: readonly Schedule[],
  now: number,
): Expansion {
  const { wave, audience } = expansion;
  if ('listed' in audience) return expansion;
  const current = (each: OnCall): OnCall => ({
    ...each,
    schedule: schedules.find(({ name }) => name === each.schedule.name) ?? each.schedule,
  });
  return {
    ...expansion,
    wave: { ...wave, dueAt: now, reason: waitedFor === 'silenced' ? SILENCE_ENDED : undefined },
    audience: 'onCall' in audience ? { ...audience, onCall: audience.onCall.map(current) } : audience,
  };
}

/** An expansion that is stopped leaves one delivery, which stands for those it never made. */
export function restOf({ wave, audience }: Expansion, { status, reason }: Ending, now: number): NewDelivery {
  const message = `${reason.message}. This stands for ${nameRest(audience)}`;
  const state = { status, reason: { code: reason.code, message } };
  return { id: newId(), step: wave.step, priority: 3, giveUpAt: now, state };
}

function nameRest(audience: Expansion['audience']): string {
  if ('listed' in audience) return `${audience.listed.count} deliveries that were not made yet`;
  if ('onCall' in audience) {
    return `whoever is on call for ${listed(audience.onCall.map(({ schedule }) => schedule.name))}`;
  }
  return `everyone ${'topics' in audience ? `in ${listed(audience.topics)} ` : ''}who had no delivery yet`;
}

function whyNobody(audience: Expansion['audience']): Reason {
  if ('listed' in audience) {
    return {
      code: 'no_address',
      message: `The addresses of ${audience.listed.count} deliveries were lost with damaged storage`,
    };
  }
  return 'topics' in audience
    ? { code: 'no_subscriber', message: `No subscriber is in ${listed(audience.topics)}` }
    : { code: 'nothing_to_resolve', message: 'The alert had reached nobody' };
}

function listed(names: readonly string[]): string {
  return names.map((name) => `"${name}"`).join(' or ');
}
