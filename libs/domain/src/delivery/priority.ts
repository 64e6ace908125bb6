import type { Severity } from '../notification/severity';

/** The order in which a channel's due deliveries leave: critical ones, a critical fan-out, the others, their fan-outs. */
export const PRIORITIES = [0, 1, 2, 3] as const;

export type Priority = (typeof PRIORITIES)[number];

/** A request that puts more deliveries than this on one channel is a fan-out there. */
export const FAN_OUT_ABOVE = 20;

/** After this many in a row, a priority lets one delivery of a lower one through. */
const LONGEST_RUN = 9;

export function priorityOf(severity: Severity, isFanOut: boolean): Priority {
  if (severity === 'critical') return isFanOut ? 1 : 0;
  return isFanOut ? 3 : 2;
}

export function isCritical(priority: Priority): boolean {
  return priority <= 1;
}

/** The ids that are due on one channel: a list for each priority, the longest waiting first. */
export type Waiting = readonly (readonly string[])[];

/** Serves a lane's priorities in order, but leaves a tenth of the places to those below, so that nothing starves. */
export class FairShare {
  private readonly runs: number[] = PRIORITIES.map(() => 0);

  /** The next ids, in the order in which they should leave. */
  lineUp(waiting: Waiting, limit: number): string[] {
    const rest = waiting.map((ids) => ids.toReversed());
    for (const priority of PRIORITIES) if (!rest[priority]?.length) this.runs[priority] = 0;

    const runs = [...this.runs];
    const line: string[] = [];
    while (line.length < limit) {
      const present = PRIORITIES.filter((priority) => rest[priority]?.length);
      const next = present.find((priority) => (runs[priority] ?? 0) < LONGEST_RUN) ?? present.at(-1);
      if (next === undefined) break;
      line.push(rest[next]?.pop() ?? '');
      extendRun(runs, next);
    }
    return line;
  }

  /** Only what has left counts, since a rate limit may let through less than was lined up. */
  served(priority: Priority): void {
    extendRun(this.runs, priority);
  }
}

function extendRun(runs: number[], priority: Priority): void {
  runs.fill(0, 0, priority);
  runs[priority] = (runs[priority] ?? 0) + 1;
}
