// A thread for work that cannot be paused. It starts when there is some and ends soon after, so it costs most servers nothing.
import { existsSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { type InputOf, type JobName, type Answer, type OutputOf, doJob } from './jobs';
import { largeBuffersIn } from './large-buffers';

/** The build puts it beside the bundle that holds this code. */
const ENTRY = new URL('side-thread.js', import.meta.url);
const IDLE_MS = 30_000;
const YOUNG_HEAP_MB = 12;

class SideThread {
  private readonly worker = new Worker(ENTRY, {
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: YOUNG_HEAP_MB },
  });
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private orders = 0;
  private idle?: ReturnType<typeof setTimeout>;
  isEnded = false;

  constructor() {
    this.worker.on('message', (answer: Answer) => this.settle(answer));
    this.worker.on('error', (error: Error) => this.end(error));
  }

  do<Name extends JobName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
    return new Promise((resolve, reject) => {
      const id = (this.orders += 1);
      this.worker.postMessage({ id, name, input }, largeBuffersIn(input));
      this.waiting.set(id, ({ output, error }) => (error ? reject(error) : resolve(output as OutputOf<Name>)));
      this.worker.ref();
      clearTimeout(this.idle);
    });
  }

  private settle(answer: Answer): void {
    this.waiting.get(answer.id)?.(answer);
    this.waiting.delete(answer.id);
    if (this.waiting.size > 0) return;
    this.worker.unref();
    this.idle = setTimeout(() => this.end(), IDLE_MS).unref();
  }

  private end(error?: Error): void {
    this.isEnded = true;
    for (const id of this.waiting.keys()) this.settle({ id, error });
    void this.worker.terminate();
  }
}

let thread: SideThread | undefined;

/** Where Tocsin has been bundled into one file there is no entry for a thread, and the job is done on the spot. */
export function aside<Name extends JobName>(name: Name, input: InputOf<Name>): Promise<OutputOf<Name>> {
  if (!thread || thread.isEnded) thread = existsSync(ENTRY) ? new SideThread() : undefined;
  return thread ? thread.do(name, input) : doJob(name, input);
}
