import { using } from '../../using';
import { startTocsin, webhookTo } from '../contestants';
import { Poster, inParallel, msOf } from '../load';
import { type Workload, inTurns, rounded } from '../report';
import { startHttpSink } from '../sink';
import { FEATURES, type Feature } from './features';

const WARM_UP = 300;
/** Work that grows with the size takes ten times as long, and work that grows with its square a hundred times. */
const MOST_TIMES = 15;

function msFor({ settings, prepare, use }: Feature, size: number): Promise<number> {
  return using(startHttpSink(), (sink) => {
    const others = 'inbox: { provider: inbox }';
    const options = { channel: webhookTo(sink, 'kind: email'), others, settings: settings?.(size, sink.url) };
    return using(startTocsin(options), async (tocsin) => {
      const warmUp = (n: number): object => ({ title: 'Hi', to: [{ email: `m${n}@example.com` }] });
      await using(new Poster(tocsin), (poster) =>
        Promise.all([sink.arrivals.reach(WARM_UP), inParallel(WARM_UP, 8, (n) => poster.post(warmUp(n)))]),
      );
      await prepare?.(tocsin, size);
      return msOf(() => use(tocsin, size));
    });
  });
}

export const tenfold: Workload = async (rounds) => {
  const chosen = Object.entries(FEATURES).filter(([name]) => name.includes(process.env.BENCH_ONLY ?? ''));
  const median = await inTurns(
    rounds,
    chosen.map(([name, feature]) => async () => ({
      [name]: await msFor(feature, feature.usualSize),
      [`${name}, tenfold`]: await msFor(feature, 10 * feature.usualSize),
    })),
  );
  return chosen.map(([name, { usualSize }]) => {
    const [usual, large] = [median(name), median(`${name}, tenfold`)];
    return {
      workload: `${name}: ${rounded(10 * usualSize)}`,
      tocsin: `${rounded(large)} ms`,
      baseline: `${rounded(usualSize)}: ${rounded(usual)} ms`,
      ratio: large / usual,
      target: `under ${MOST_TIMES} ×`,
      isMet: large / usual < MOST_TIMES,
    };
  });
};
