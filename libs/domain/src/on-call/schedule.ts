// Who is on call: "Schedules" in docs/reference/on-call.md.
import { type Cover, type Layer, type Shift, type Span, coverOf } from './layer';

export interface Schedule {
  readonly name: string;
  /** Of those that cover a moment, the last wins. */
  readonly layers: readonly Layer[];
}

/** Someone who stands in. It outranks the layers and the overrides that were made before it. */
export interface Override extends Span {
  readonly id: string;
  readonly subscriber: string;
}

/** An entry of `to`. */
export interface OnCall {
  readonly schedule: Schedule;
  readonly isNext: boolean;
}

export interface IOverrideStore {
  /** Gives its id. */
  add(schedule: string, override: Omit<Override, 'id'>): Promise<string>;
  /** Says whether there was one. */
  remove(schedule: string, id: string): Promise<boolean>;
  /** In the order in which they were made. */
  of(schedule: string): Promise<Override[]>;
}

/** How far to look for another person. */
const SHIFTS_SEARCHED = 100;

/** Whole shifts, from the one that has `from` on. There is always a next, so the caller stops. */
export function* shiftsFrom({ layers }: Schedule, overrides: readonly Override[], from: number): Generator<Shift> {
  for (let at = from; ;) {
    const covers = [
      ...layers.map((layer) => coverOf(layer, at)),
      ...near(overrides, at).map((each) => coverBy(each, at)),
    ];
    const place = covers.findLastIndex(({ shift }) => shift && shift.from <= at);
    const above = covers.slice(place + 1);
    const nextAbove = Math.min(...above.map(({ shift }) => shift?.from ?? Infinity));
    const shift = covers[place]?.shift;
    const until = Math.min(shift?.until ?? Infinity, nextAbove);
    if (until === Infinity) return;
    if (shift) {
      yield { ...shift, from: Math.max(shift.from, ...above.map(({ endedAt }) => endedAt ?? -Infinity)), until };
    }
    at = until;
  }
}

/** Of many overrides three matter: the one in force, and of those above it the last to have ended and the next to begin. */
function near(overrides: readonly Override[], at: number): Override[] {
  const place = overrides.findLastIndex(({ from, until }) => from <= at && at < until);
  let ended: Override | undefined;
  let coming: Override | undefined;
  for (const each of overrides.slice(place + 1)) {
    if (each.until > at) coming = coming && coming.from <= each.from ? coming : each;
    else ended = ended && ended.until >= each.until ? ended : each;
  }
  return [overrides[place], ended, coming].filter((each) => each !== undefined);
}

function coverBy({ id, ...shift }: Override, at: number): Cover {
  return shift.until > at ? { shift: { ...shift, override: id } } : { endedAt: shift.until };
}

/** Those that overlap the span, up to `limit`. */
export function shiftsIn(schedule: Schedule, overrides: readonly Override[], span: Span, limit: number): Shift[] {
  const shifts: Shift[] = [];
  for (const shift of shiftsFrom(schedule, overrides, span.from)) {
    if (shift.from >= span.until || shifts.length === limit) break;
    shifts.push(shift);
  }
  return shifts;
}

/** `next` is the first shift of somebody else, since it is who gets paged when the first does not answer. */
export function dutyAt(
  schedule: Schedule,
  overrides: readonly Override[],
  at: number,
): { onCall?: Shift; next?: Shift } {
  let onCall: Shift | undefined;
  const later: Shift[] = [];
  for (const shift of shiftsFrom(schedule, overrides, at)) {
    if (shift.from <= at) onCall = shift;
    else if (shift.subscriber !== onCall?.subscriber) return { onCall, next: shift };
    else if (later.push(shift) === SHIFTS_SEARCHED) break;
  }
  return { onCall, next: later[0] };
}

export function whoIs({ schedule, isNext }: OnCall, overrides: readonly Override[], at: number): string | undefined {
  const [shift] = isNext
    ? [dutyAt(schedule, overrides, at).next]
    : shiftsIn(schedule, overrides, { from: at, until: at + 1 }, 1);
  return shift?.subscriber;
}

/** The times in the span at which nobody is on call, among its first `limit` shifts. */
export function gapsIn(schedule: Schedule, span: Span, limit: number): Span[] {
  const shifts = shiftsIn(schedule, [], span, limit);
  const ends = [span.from, ...shifts.map(({ until }) => until)];
  const starts = [...shifts.map(({ from }) => from), shifts.length < limit ? span.until : -Infinity];
  return ends.map((from, index) => ({ from, until: starts[index] ?? from })).filter(({ from, until }) => from < until);
}
