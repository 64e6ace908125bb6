import { StorageUnavailableError } from '@tocsin/domain';
import type { Work } from './database';
import type { EffectfulDatabase, Effects } from './effects';

interface Call<In, Out> {
  readonly input: In;
  readonly resolve: (output: Out) => void;
  readonly reject: (error: unknown) => void;
}

/**
 * Makes one transaction of all the calls that have gathered by the time the database is ready for it. Nothing waits for
 * a batch to fill. `work` gives one output for each input.
 */
export function batched<In, Out>(
  db: EffectfulDatabase,
  work: (inputs: readonly In[], now: number, effects: Effects) => Work<readonly Out[]>,
  mostAtOnce = Infinity,
): (input: In) => Promise<Out> {
  const waiting: Call<In, Out>[] = [];

  async function run(take: () => readonly Call<In, Out>[]): Promise<void> {
    let calls: readonly Call<In, Out>[] | undefined;
    try {
      const outputs = await db.write((now, effects) =>
        work(
          (calls ??= take()).map(({ input }) => input),
          now,
          effects,
        ),
      );
      outputs.forEach((output, index) => calls?.[index]?.resolve(output));
    } catch (error) {
      calls ??= take();
      // Those behind would only wait as long again for the same answer.
      if (error instanceof StorageUnavailableError) {
        for (const call of [...calls, ...waiting.splice(0)]) call.reject(error);
      }
      // One call's own fault must not fail its neighbours.
      else if (calls.length > 1) for (const call of calls) await run(() => [call]);
      else calls[0]?.reject(error);
    }
  }

  let isRunning = false;
  async function drain(): Promise<void> {
    isRunning = true;
    while (waiting.length > 0) await run(() => waiting.splice(0, mostAtOnce));
    isRunning = false;
  }

  return (input) =>
    new Promise((resolve, reject) => {
      waiting.push({ input, resolve, reject });
      if (!isRunning) void drain();
    });
}
