import { setTimeout } from 'node:timers/promises';
import type { OpenSource } from '@tocsin/domain';
import { type Job, UnrecoverableError, WaitingError, Worker } from 'bullmq';
import { Redis } from 'ioredis';

const RECONNECT_MS = 500;
/** Closing waits for Redis, which may be down. */
const CLOSE_WITHIN_MS = 2_000;

const WORKER_OPTIONS = {
  concurrency: 64,
  // A killed worker's jobs come back within 15 s, however often that happens: it is no fault of theirs.
  lockDuration: 8_000,
  stalledInterval: 3_000,
  maxStalledCount: Number.MAX_SAFE_INTEGER,
  runRetryDelay: 1_000,
};

export const openBullMqSource: OpenSource = ({ url, queue, prefix = 'bull' }, take, onError) => {
  async function process(job: Job<unknown>, token?: string): Promise<void> {
    const message = { body: Buffer.from(JSON.stringify(job.data)), id: identityOf(job) };
    // A closing worker may still be handed a job, even the one that it has just put back.
    const taken = worker.closing ? undefined : await take(message).catch(() => undefined);
    if (!taken) {
      // Back to the queue without failing, since by default a job has only one attempt.
      await job.moveToWait(token);
      throw new WaitingError();
    }
    if (taken.refusal !== undefined) throw new UnrecoverableError(taken.refusal);
  }

  const connection = new Redis(url, { maxRetriesPerRequest: null, retryStrategy: () => RECONNECT_MS });
  connection.on('error', onError);
  const worker = new Worker(queue, process, { connection, prefix, ...WORKER_OPTIONS }).on('error', onError);
  return {
    async close() {
      await Promise.race([worker.close().catch(onError), setTimeout(CLOSE_WITHIN_MS, undefined, { ref: false })]);
      connection.disconnect();
    },
  };
};

/** An id that the backend chose is never a whole number. BullMQ's own are, and start again at 1 when Redis is wiped. */
function identityOf({ id = '', timestamp }: Job<unknown>): string {
  return /^\d+$/.test(id) ? `${id}@${timestamp}` : id;
}
