import { join } from 'node:path';
import { SqliteFile } from '@tocsin/storage-sqlite';
import { using } from '../../using';
import { type Tocsin, startTocsin, webhookTo } from '../contestants';
import { type Workload, against, inTurns, under } from '../report';
import { slowestPage } from './pages';
import { singlesThrough } from './singles';

const STORED = 5_000_000;
const STORED_FOR_PAGES = 1_000_000;

/** One notification is really sent, and its rows are then copied, each time under new ids and to another address. */
export const history: Workload = (rounds) =>
  using(startTocsin({ channel: 'provider: console, kind: email' }), async (source) => {
    const { installation } = source;
    const alert = {
      title: 'Disk almost full on db-1',
      body: 'The volume /var/lib is at 93%',
      to: [{ email: 'm777@example.com' }],
    };
    const { id } = await installation.api<{ id: string }>('notifications', alert);
    await installation.done(id);
    await source.server.stop();
    const copy = (channel: string): Promise<Tocsin> => startTocsin({ channel, copyOf: installation });

    multiply(source, 2, STORED_FOR_PAGES);
    const pages = await inTurns(rounds, [
      async () => ({ page: await using(copy('provider: console, kind: email'), slowestPage) }),
    ]);
    multiply(source, STORED_FOR_PAGES + 1, STORED);
    const median = await inTurns(rounds, [
      async () => ({ full: await singlesThrough((sink) => copy(webhookTo(sink))) }),
      async () => ({ empty: await singlesThrough((sink) => startTocsin({ channel: webhookTo(sink) })) }),
    ]);
    return [
      against(
        'Single POSTs with 5,000,000 deliveries stored',
        median('full'),
        'an empty database',
        median('empty'),
        0.8,
      ),
      under("The dashboard's slowest request, with 1,000,000 notifications", pages('page'), 200, 'ms'),
    ];
  });

function multiply({ installation }: Tocsin, from: number, to: number): void {
  const db = new SqliteFile(join(installation.folder, 'data/tocsin.db'));
  const idOf = (digit: number): string => `printf('01000000-0000-7000-800${digit}-%012x', n)`;
  const tables: Record<string, Record<string, string>> = {
    notifications: { seq: 'n', id: idOf(0) },
    deliveries: { seq: 'n', id: idOf(1), notification_id: idOf(0), address: `printf('m%d@example.com', n % 10000)` },
    attempts: { delivery_seq: 'n' },
  };
  db.exec('PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -500000');
  for (const [table, changed] of Object.entries(tables)) {
    const columns = db
      .prepare(`SELECT * FROM ${table}`)
      .columns()
      .map(({ name }) => changed[name] ?? name);
    db.exec(`
      WITH RECURSIVE numbers (n) AS (SELECT ${from} UNION ALL SELECT n + 1 FROM numbers WHERE n < ${to}),
           original AS MATERIALIZED (SELECT * FROM ${table} LIMIT 1)
      INSERT INTO ${table} SELECT ${columns.join()} FROM original CROSS JOIN numbers`);
  }
  db.close();
}
