import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { parentPort } from 'node:worker_threads';
import { type Order, doJob } from './jobs';
import { largeBuffersIn } from './large-buffers';

const MOST_GARBAGE_BYTES = 24 * 1024 * 1024;

// V8 collects only as it allocates, so a thread that waits would keep all that its last job has left.
setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc') as () => void;
let keptBytes = bytesInUse();

async function answer({ id, name, input }: Order): Promise<void> {
  try {
    const output = await doJob(name, input);
    parentPort?.postMessage({ id, output }, largeBuffersIn(output));
  } catch (error) {
    parentPort?.postMessage({ id, error });
  }
}

function tidy(): void {
  keptBytes = Math.min(keptBytes, bytesInUse());
  if (bytesInUse() - keptBytes < MOST_GARBAGE_BYTES) return;
  collectGarbage();
  keptBytes = bytesInUse();
}

function bytesInUse(): number {
  const { used_heap_size: heap, external_memory: buffers } = getHeapStatistics();
  return heap + buffers;
}

parentPort?.on('message', (order: Order) => void answer(order).then(() => setImmediate(tidy)));
