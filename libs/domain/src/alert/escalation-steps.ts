// Who gets each step of an escalation, and when: "Escalation" in docs/reference/alerts.md.
import { type Checked, valid } from '../basics/problem';
import type { Steps } from '../basics/steps';
import type { EscalationStep, NotificationRequest } from '../notification/notification';
import { MOST_DELIVERIES } from '../notification/route';
import { type RoutedWave, routeWave } from '../notification/route-wave';
import type { Wave } from '../notification/wave';
import type { Directory } from '../people/subscriber-store';

/** A wave for each step. `start` is the one that the request would have without an escalation. */
export function* routeSteps(
  steps: readonly EscalationStep[],
  request: NotificationRequest,
  start: Wave,
  directory: Directory,
): Steps<Checked<RoutedWave[]>> {
  // A resolution starts no escalation. If its alert is unknown, it goes where the first step does.
  const { resolved } = request.content;
  const waves: { wave: Wave; routed: Checked<RoutedWave> }[] = [];
  let count = 0;
  for (const [index, { afterMs, round, to = request.to, channels }] of steps.entries()) {
    const lastStep = 1 + steps.findLastIndex((each) => each.round === round);
    const wave = resolved ? start : waveOfStep({ ...start, lastStep }, index + 1, afterMs);
    const routed = yield* routeWave(wave, { to, channels }, directory);
    waves.push({ wave, routed });
    count += routed.value?.routes.length ?? 0;
    if (resolved || count > MOST_DELIVERIES) break;
  }
  if (!waves.some(({ routed }) => routed.ok)) return { ok: false, problems: waves[0]?.routed.problems ?? [] };

  // One step that fits nobody must not keep the others from paging.
  return valid(
    waves.map(({ wave, routed }) => {
      const message = `Step ${wave.step ?? 1} reaches nobody: ${routed.problems?.[0]?.message ?? ''}`;
      return routed.value ?? { wave, routes: [{ skipped: { code: 'no_channel', message } }], groups: [] };
    }),
  );
}

/** All the steps again, `times` times, each round beginning `afterMs` after the last step of the one before. */
export function repeated(steps: readonly EscalationStep[], afterMs: number, times: number): EscalationStep[] {
  const roundMs = (steps.at(-1)?.afterMs ?? 0) - (steps[0]?.afterMs ?? 0) + afterMs;
  return Array.from({ length: 1 + times }, (_, round) =>
    steps.map((step) => ({ ...step, round, afterMs: step.afterMs + round * roundMs })),
  ).flat();
}

function waveOfStep(start: Wave, step: number, afterMs: number): Wave {
  if (afterMs === 0) return { ...start, step };
  const message = `Step ${step} of the escalation, unless it is acknowledged first`;
  return { ...start, step, dueAt: start.dueAt + afterMs, reason: { code: 'escalation', message } };
}
