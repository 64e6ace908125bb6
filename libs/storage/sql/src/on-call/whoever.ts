import { type OnCall, type Route, type Wave, nobodyOnCall, routeMembers, whoIs } from '@tocsin/domain';
import { subscribersById } from '../people/subscriber-rows';
import type { Work } from '../statements/database';
import { overridesOf } from './overrides';

export function* onCallAt(onCall: OnCall, at: number): Work<string | undefined> {
  return whoIs(onCall, yield* overridesOf(onCall.schedule.name, at, onCall.isNext ? undefined : at), at);
}

export function* routeOnCall(entries: readonly OnCall[], wave: Wave): Work<Route[]> {
  const ids: (string | undefined)[] = [];
  for (const onCall of entries) ids.push(yield* onCallAt(onCall, wave.dueAt));
  const found = yield* subscribersById(ids.filter((id) => id !== undefined));
  const missing = entries.flatMap((onCall, index) =>
    found.has(ids[index] ?? '') ? [] : [{ skipped: nobodyOnCall(onCall, ids[index]) }],
  );
  return [...routeMembers(wave, [...found.values()], wave.channels), ...missing];
}
