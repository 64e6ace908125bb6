// Each feature as work whose size can be chosen.
import { setTimeout } from 'node:timers/promises';
import { type Tocsin, importTopic } from '../contestants';
import { inParallel } from '../load';

const SENDERS = 8;
const BATCH = 100;
/** Where the size is that of the configuration, this many alerts are sent through it. */
const ALERTS = 200;
const LOOK_EVERY_MS = 50;
const YEAR_MS = 365 * 86_400_000;

export interface Feature {
  readonly usualSize: number;
  /** `hook` is a URL that takes any post. */
  readonly settings?: (size: number, hook: string) => string;
  /** Is not timed. */
  readonly prepare?: (tocsin: Tocsin, size: number) => Promise<unknown>;
  readonly use: (tocsin: Tocsin, size: number) => Promise<unknown>;
}

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, n) => make(n));
const mapOf = (count: number, make: (index: number) => string): string => `{ ${times(count, make).join(', ')} }`;
const to = [{ email: 'reader@example.com' }];
const everyone = [{ topic: 'all' }];
const rota = (size: number): string =>
  `schedules: { sre: { timezone: UTC, start: '2020-01-06T09:00', shift: 1d, people: [${times(size, (n) => `u-${n}`).join()}] } }`;

function post(
  { installation }: Tocsin,
  count: number,
  make: (index: number) => object,
  path = 'notifications',
): Promise<void> {
  return inParallel(count, SENDERS, (n) => installation.api(path, make(n)));
}

/** Sends them, and waits until they have ended. */
async function send(tocsin: Tocsin, count: number, make: (index: number) => object): Promise<void> {
  await post(tocsin, count, (n) => ({ title: `Number ${n}`, ...make(n) }));
  await allDone(tocsin);
}

async function inBatches(tocsin: Tocsin, count: number, make: (index: number) => object): Promise<void> {
  const notifications = times(BATCH, (n) => ({ to, title: `Number ${n}`, ...make(n) }));
  await post(tocsin, count / BATCH, () => ({ notifications }), 'notifications/batch');
}

/** They arrive faster than they can leave. */
function storm(make: (index: number) => object): Feature['use'] {
  return (tocsin, size) => inBatches(tocsin, size, make).then(() => allDone(tocsin));
}

async function allDone({ installation }: Tocsin): Promise<void> {
  const pending = (): Promise<{ items: unknown[] }> => installation.api('notifications?status=pending&limit=1');
  while ((await pending()).items.length > 0) await setTimeout(LOOK_EVERY_MS);
}

const pageOnCall = (tocsin: Tocsin): Promise<void> =>
  send(tocsin, ALERTS, (n) => ({ key: `host-${n}`, to: [{ schedule: 'sre' }], channels: ['out'] }));

export const FEATURES: Readonly<Record<string, Feature>> = {
  'Events in one digest': {
    usualSize: 1_600,
    use: (tocsin, size) => inBatches(tocsin, size, () => ({ digest: { key: 'likes', window: '1h' } })),
  },
  'Repeats of one alert': { usualSize: 500, use: storm(() => ({ key: 'db' })) },
  'Repeats skipped by dedupeFor': { usualSize: 500, use: storm(() => ({ key: 'db', dedupeFor: '1h' })) },
  'Flaps of one alert': { usualSize: 500, use: storm((n) => ({ key: 'db', resolved: n % 2 === 1 })) },
  'Instances in one alert': {
    usualSize: 100,
    use: (tocsin, size) =>
      send(tocsin, ALERTS, (n) => ({ to, key: 'db', instances: times(size, (each) => `pod-${n + each}`) })),
  },
  'Alerts opened and resolved': {
    usualSize: 200,
    async use(tocsin, size) {
      for (const resolved of [false, true]) await send(tocsin, size, (n) => ({ to, key: `host-${n}`, resolved }));
    },
  },
  'People who hear of one alert and its end': {
    usualSize: 500,
    prepare: importTopic,
    async use(tocsin) {
      await send(tocsin, 1, () => ({ to: everyone, key: 'db', channels: ['out'] }));
      await send(tocsin, 1, () => ({ key: 'db', resolved: true }));
    },
  },
  'Rounds of an escalation': {
    usualSize: 10,
    settings: (size) =>
      `escalations: { oncall: { steps: [{ channels: [out] }], repeat: { after: 1h, times: ${size} } } }`,
    async use(tocsin) {
      await post(tocsin, ALERTS, (n) => ({ to, title: 'Down', key: `host-${n}`, escalation: 'oncall' }));
      await send(tocsin, ALERTS, (n) => ({ key: `host-${n}`, resolved: true }));
    },
  },
  Routes: {
    usualSize: 100,
    settings: (size) =>
      `routes: [${times(size, (n) => `{ match: { team: t${size - n} }, to: [{ email: t${n}@example.com }] }`).join()}]`,
    use: (tocsin) => send(tocsin, ALERTS, (n) => ({ key: `host-${n}`, labels: { team: 't1' } })),
  },
  Silences: {
    usualSize: 100,
    prepare: (tocsin, size) =>
      post(tocsin, size, (n) => ({ match: { host: `db-${n}*` }, until: new Date(Date.now() + YEAR_MS) }), 'silences'),
    use: (tocsin) => send(tocsin, ALERTS, (n) => ({ to, key: `host-${n}`, labels: { host: 'web' } })),
  },
  'People in a schedule': { usualSize: 100, settings: rota, prepare: importTopic, use: pageOnCall },
  'Overrides of a schedule': {
    usualSize: 100,
    settings: () => rota(10),
    async prepare(tocsin, size) {
      const hour = (n: number): Date => new Date(Date.now() + n * 3_600_000);
      await importTopic(tocsin, 10);
      await post(
        tocsin,
        size,
        (n) => ({ subscriber: `u-${n % 10}`, from: hour(n), until: hour(n + 1) }),
        'schedules/sre/overrides',
      );
    },
    use: (tocsin) => Promise.all([pageOnCall(tocsin), tocsin.installation.api('schedules/sre/shifts')]),
  },
  Heartbeats: {
    usualSize: 100,
    settings: (size) =>
      `heartbeats: ${mapOf(size, (n) => `job-${n}: { every: 1h, notify: { title: Late, to: ${JSON.stringify(to)} } }`)}`,
    use: ({ installation }, size) => inParallel(size, SENDERS, (n) => installation.api(`heartbeats/job-${n}`, {})),
  },
  'Recipients with a fallback': {
    usualSize: 500,
    prepare: importTopic,
    use: (tocsin, size) =>
      send(tocsin, 1, () => ({
        to: times(size, (n) => ({ subscriber: `u-${n}` })),
        fallback: [{ channels: ['out'] }, { channels: ['inbox'] }],
      })),
  },
  'Items in one inbox': {
    usualSize: 200,
    prepare: (tocsin) => importTopic(tocsin, 1),
    use: (tocsin, size) => send(tocsin, size, () => ({ to: [{ subscriber: 'u-0' }], channels: ['inbox'] })),
  },
  'Sensitive messages, with events': {
    usualSize: 200,
    settings: (_, hook) => `events: [{ url: "${hook}" }]`,
    use: (tocsin, size) => send(tocsin, size, () => ({ to, sensitive: true })),
  },
};
