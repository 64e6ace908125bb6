import { setTimeout } from 'node:timers/promises';
import { using } from '../../using';
import { startAlertmanagerTarget, startBaseline, startTocsin, webhookTo } from '../contestants';
import { CONNECTIONS, Poster, type Target, inParallel, msOf, rateOf } from '../load';
import { type Workload, against, inTurns, percentile, rounded } from '../report';
import { type Sink, startHttpSink } from '../sink';

const POSTS = 20_000;
const LATENCY_SAMPLES = 500;

type Start = (sink: Sink) => Promise<Target>;

function withPoster<T>(
  start: Start,
  use: (post: (mark: number) => Promise<void>, sink: Sink) => Promise<T>,
): Promise<T> {
  return using(startHttpSink(), (sink) =>
    using(start(sink), (target) =>
      using(new Poster(target), (poster) => use((mark) => poster.post(target.bodyOf(mark)), sink)),
    ),
  );
}

/** The rate of each pass through one new process. The first includes the time that V8 takes to compile its code. */
function passesThrough(start: Start, passes: number): Promise<number[]> {
  return withPoster(start, async (post, sink) => {
    const rates: number[] = [];
    for (let pass = 0; pass < passes; pass++) {
      rates.push(
        await rateOf(POSTS, sink, () => inParallel(POSTS, CONNECTIONS, (index) => post(pass * POSTS + index))),
      );
    }
    return rates;
  });
}

export async function singlesThrough(start: Start): Promise<number> {
  return (await passesThrough(start, 1))[0] ?? NaN;
}

export const singles: Workload = async (rounds) => {
  const twice = (name: string, start: Start) => async () => {
    const [cold = NaN, warm = NaN] = await passesThrough(start, 2);
    return { [name]: cold, [`${name}, warm`]: warm };
  };
  const median = await inTurns(rounds, [
    twice('sqlite', (sink) => startTocsin({ channel: webhookTo(sink) })),
    twice('bullmq', (sink) => startBaseline('bullmq-relay', sink, [])),
    async () => ({
      postgres: await singlesThrough((sink) => startTocsin({ setUp: 'postgres', channel: webhookTo(sink) })),
    }),
    async () => ({ alertmanager: await singlesThrough(startAlertmanagerTarget) }),
    async () => ({ relay: await singlesThrough((sink) => startBaseline('relay', sink)) }),
  ]);
  return [
    against('Single POSTs, SQLite', median('sqlite'), 'BullMQ relay', median('bullmq'), 1.5),
    against('Single POSTs, SQLite', median('sqlite'), 'Alertmanager', median('alertmanager'), 1),
    against('Single POSTs, SQLite', median('sqlite'), 'relay', median('relay')),
    against('A second 20,000, with both warm', median('sqlite, warm'), 'BullMQ relay', median('bullmq, warm')),
    against('Single POSTs, PostgreSQL', median('postgres'), 'BullMQ relay', median('bullmq'), 0.8),
  ];
};

function latencyOf(start: Start): Promise<number> {
  return withPoster(start, async (post, { arrivals }) => {
    const samples: number[] = [];
    for (let mark = 0; mark < LATENCY_SAMPLES; mark++) {
      await setTimeout(10);
      const posting = post(mark);
      samples.push(await msOf(() => arrivals.of(mark)));
      await posting;
    }
    return percentile(samples, 0.5);
  });
}

export const latency: Workload = async (rounds) => {
  const median = await inTurns(rounds, [
    async () => ({ sqlite: await latencyOf((sink) => startTocsin({ channel: webhookTo(sink) })) }),
    async () => ({
      bullmq: await latencyOf((sink) => startBaseline('bullmq-relay', sink, ['--appendfsync', 'always'])),
    }),
  ]);
  const ratio = median('sqlite') / median('bullmq');
  return [
    {
      workload: 'POST to arrival when idle, SQLite',
      tocsin: `${rounded(median('sqlite'))} ms`,
      baseline: `BullMQ relay, appendfsync always: ${rounded(median('bullmq'))} ms`,
      ratio,
      target: 'at most 1 ×',
      isMet: ratio <= 1,
    },
  ];
};
