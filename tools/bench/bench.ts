// npm run bench [-- WORKLOAD… --rounds N]
import { cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { isInstalled } from '@tocsin/test-servers';
import { type Workload, tableOf } from './report';
import { fanOut, million } from './workloads/fan-out';
import { history } from './workloads/history';
import { idle } from './workloads/idle';
import { inbox } from './workloads/inbox';
import { neighbour } from './workloads/neighbour';
import { openAlerts } from './workloads/open-alerts';
import { slowProvider, smtp } from './workloads/providers';
import { batches, ceilings, latency, singles } from './workloads/singles';
import { tenfold } from './workloads/tenfold';

const WORKLOADS: Readonly<Record<string, Workload>> = {
  singles,
  batches,
  ceilings,
  latency,
  'fan-out': fanOut,
  million,
  history,
  'open-alerts': openAlerts,
  neighbour,
  tenfold,
  inbox,
  smtp,
  'slow-provider': slowProvider,
  idle,
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { rounds: { type: 'string', default: '3' } },
});
const names = positionals.length > 0 ? positionals : Object.keys(WORKLOADS);
const chosen = names.flatMap((name) => WORKLOADS[name] ?? []);
const missing = (['postgresql', 'redis-server', 'prometheus-alertmanager'] as const).filter(
  (each) => !isInstalled(each),
);
const rounds = Number(values.rounds);
if (chosen.length < names.length) refuse(`The workloads are ${Object.keys(WORKLOADS).join(', ')}.`);
if (!Number.isInteger(rounds) || rounds < 1) refuse('--rounds takes a whole number.');
if (missing.length > 0) refuse(`The baselines need: apt-get install ${missing.join(' ')}`);

const results = [];
for (const workload of chosen) results.push(...(await workload(rounds)));
console.log(
  `\n${cpus().length} × ${cpus()[0]?.model ?? 'CPU'}, ${Math.round(totalmem() / 2 ** 30)} GB, Node ${process.version}`,
);
console.log(`Medians of ${rounds}\n\n${tableOf(results)}`);

function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}
