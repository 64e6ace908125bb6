// V8 sizes its heap by the machine's memory. These flags can still be set once Node has started.
import { PerformanceObserver } from 'node:perf_hooks';
import { getHeapSpaceStatistics, setFlagsFromString } from 'node:v8';

/** Just under where it stops growing on Node 20 and 22. On Node 24 it goes on to four times that. */
const MOST_YOUNG_BYTES = 30_000_000;

export function keepHeapSmall(): void {
  // It would grow to four times what is in use before it is collected.
  setFlagsFromString('--heap-growing-percent=50');

  const isChosen = /semi.space/.test([...process.execArgv, process.env.NODE_OPTIONS].join());
  if (parseInt(process.versions.node) > 22 && !isChosen) limitYoungGeneration();
}

/** Its limit is fixed at the start, but not the factor by which it grows. It shrinks when the process is idle. */
function limitYoungGeneration(): void {
  let wasFull = false;
  const observer = new PerformanceObserver(() => {
    const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === 'new_space');
    const isFull = (young?.space_size ?? 0) >= MOST_YOUNG_BYTES;
    if (isFull !== wasFull) setFlagsFromString(`--semi-space-growth-factor=${isFull ? 1 : 2}`);
    wasFull = isFull;
  });
  observer.observe({ entryTypes: ['gc'] });
}
