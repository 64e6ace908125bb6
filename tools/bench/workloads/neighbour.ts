import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { using } from '../../using';
import { type Tocsin, startTocsin, usageOf } from '../contestants';
import { type Workload, inTurns, under } from '../report';
import { HOSTILE, type Hostile, SLOW_TEMPLATE } from './hostile';

const ALL = 'all of those at once';

/** The longest that `/healthz` or a critical alert has waited meanwhile, and the server's peak memory. */
async function beside(hostiles: readonly Hostile[]): Promise<{ waitMs: number; peakMb: number }> {
  // It has a process of its own, since sending megabytes would hold up its clock here.
  const bystander = fork(new URL('bystander.ts', import.meta.url));
  const answer = async (): Promise<number> => Number((await once(bystander, 'message'))[0]);
  const channel = `provider: smtp, host: 127.0.0.1, port: ${await answer()}, tls: none, from: tocsin@example.com`;

  async function measure(tocsin: Tocsin): Promise<{ waitMs: number; peakMb: number }> {
    mkdirSync(join(tocsin.installation.folder, 'templates'));
    tocsin.installation.save('templates/slow.md', SLOW_TEMPLATE);
    const attacks = hostiles.map((hostile) => hostile(tocsin));
    bystander.send({ url: tocsin.url, headers: tocsin.headers });
    await answer();
    await Promise.all(attacks.map((attack) => attack()));
    bystander.send('stop');
    const waitMs = await answer();
    if (tocsin.server.output.stdout.includes('timed out')) throw new Error('A send has timed out');
    return { waitMs, peakMb: usageOf(tocsin.server).peakMb };
  }
  return using(startTocsin({ channel }), measure).finally(() => bystander.kill());
}

export const neighbour: Workload = async (rounds) => {
  const only = process.env.BENCH_ONLY ?? '';
  const cases = [
    ...Object.entries(HOSTILE).map(([name, hostile]) => [name, [hostile]] as const),
    [ALL, Object.values(HOSTILE)] as const,
  ].filter(([name]) => name.includes(only));
  const median = await inTurns(
    rounds,
    cases.map(([name, hostiles]) => async () => {
      const { waitMs, peakMb } = await beside(hostiles);
      return { [name]: waitMs, [`${name}, MB`]: peakMb };
    }),
  );
  return [
    ...cases.map(([name]) => under(`The worst wait beside ${name}`, median(name), 250, 'ms')),
    ...cases.map(([name]) => under(`Peak memory with ${name}`, median(`${name}, MB`), 512, 'MB')),
  ];
};
