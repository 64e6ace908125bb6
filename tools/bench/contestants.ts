import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Installation, type Running, SetUp, type SetUpName } from '@tocsin/cli-e2e';
import { startAlertmanager, startRedis } from '@tocsin/test-servers';
import { CONNECTIONS, type Target, alertOf } from './load';
import type { Sink } from './sink';

export interface Tocsin extends Target {
  readonly installation: Installation;
  readonly server: Running;
}

export interface TocsinOptions {
  readonly setUp?: SetUpName;
  /** The channel's settings. */
  readonly channel: string;
  /** Further channels, by name. */
  readonly others?: string;
  /** Further lines of the configuration. */
  readonly settings?: string;
  /** A stopped installation whose data it starts with. */
  readonly copyOf?: Installation;
}

export function webhookTo(sink: Sink, settings = `concurrency: ${CONNECTIONS}`): string {
  return `provider: webhook, url: "${sink.url}", ${settings}`;
}

/** The built executable, as `tocsin start`, with servers of its own. */
export async function startTocsin({
  setUp: name = 'sqlite',
  channel,
  others = '',
  settings = '',
  copyOf,
}: TocsinOptions): Promise<Tocsin> {
  const setUp = await new SetUp(name).start();
  const installation = await setUp.install();
  installation.env.NODE_OPTIONS = process.env.BENCH_NODE_OPTIONS;
  if (copyOf) cpSync(join(copyOf.folder, 'data'), join(installation.folder, 'data'), { recursive: true });
  installation.save('tocsin.yaml', `server: { port: 0 }\nchannels: { out: { ${channel} }, ${others} }\n${settings}`);
  const server = await installation.serve('start');
  installation.env.TOCSIN_URL = installation.url;
  return {
    installation,
    server,
    url: `${installation.url}/v1/notifications`,
    headers: { authorization: `Bearer ${installation.key}` },
    bodyOf: alertOf,
    async close() {
      await server.stop();
      await installation.close();
      await setUp.close();
    },
  };
}

/** Imports `count` subscribers into the topic `all`. Their ids count up and their addresses do not, as in real life. */
export async function importTopic({ installation }: Tocsin, count: number): Promise<void> {
  const STRIDE = 7_919;
  const rows = Array.from(
    { length: count },
    (_, n) => `u-${n},Reader ${n},m${(n * STRIDE) % count}@example.com,+1202555${String(n % 10_000).padStart(4, '0')}`,
  );
  const file = installation.save('people.csv', ['id,name,email,phone', ...rows].join('\n'));
  const { code, stdout, stderr } = await installation.run(['import', file, '--topic', 'all']);
  if (code !== 0) throw new Error(stdout.slice(-500) + stderr);
}

/** From /proc, so on Linux alone. */
export function usageOf({ pid }: Running): { residentMb: number; peakMb: number; cpuSeconds: number } {
  const status = readFileSync(`/proc/${pid ?? 0}/status`, 'utf8');
  const megabytes = (field: string): number =>
    (Number(new RegExp(`${field}:\\s+(\\d+)`).exec(status)?.[1]) * 1024) / 1e6;
  const [user = 0, system = 0] = readFileSync(`/proc/${pid ?? 0}/stat`, 'utf8')
    .split(' ')
    .slice(13, 15)
    .map(Number);
  return { residentMb: megabytes('VmRSS'), peakMb: megabytes('VmHWM'), cpuSeconds: (user + system) / 100 };
}

export interface Baseline extends Target {
  /** For those that make their own messages. */
  go(count: number): Promise<void>;
}

/** One of the programs in `baselines`. It says that it is ready by sending its URL. */
export async function startBaseline(program: string, sink: Sink, redisSettings?: readonly string[]): Promise<Baseline> {
  const redis = redisSettings && (await startRedis(['--appendonly', 'yes', ...redisSettings]));
  const child = fork(new URL(`baselines/${program}.ts`, import.meta.url), [sink.url, redis?.url ?? '']);
  const url = await new Promise<string>((resolve, reject) => {
    child.once('message', resolve).once('exit', () => reject(new Error(`${program} did not start`)));
  });
  return {
    url,
    bodyOf: alertOf,
    go: (count) => new Promise((resolve) => child.send(count, () => resolve())),
    async close() {
      child.kill('SIGKILL');
      await once(child, 'exit');
      await redis?.close();
    },
  };
}

export async function startAlertmanagerTarget(sink: Sink): Promise<Target> {
  const alertmanager = await startAlertmanager(sink.url, '1h');
  return {
    url: `${alertmanager.url}/api/v2/alerts`,
    bodyOf: (mark) => [
      {
        labels: { alertname: 'DiskAlmostFull', instance: `m${mark}@eu-west` },
        annotations: { summary: 'The volume /var/lib is at 93%' },
      },
    ],
    close: () => alertmanager.close(),
  };
}
