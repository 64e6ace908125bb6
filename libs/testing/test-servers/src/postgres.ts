import { execFile } from 'node:child_process';
import { chownSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import pg from 'pg';
import { pathOf } from './programs';
import { ServerProcess, freePort } from './server-process';

/** PostgreSQL refuses to run as root. */
const NOBODY = 65_534;

const run = promisify(execFile);

export interface PostgresServer {
  /** Creates an empty database, and gives its URL. */
  newDatabase(): Promise<string>;
  /** Ends every process at once, with no checkpoint, so that the next start has to recover. */
  crash(): Promise<void>;
  start(): Promise<void>;
  close(): Promise<void>;
}

export async function startPostgres(): Promise<PostgresServer> {
  const folder = mkdtempSync(join(tmpdir(), 'tocsin-postgres-'));
  const isRoot = process.getuid?.() === 0;
  if (isRoot) chownSync(folder, NOBODY, NOBODY);
  const options = { cwd: folder, env: { LC_ALL: 'C' }, ...(isRoot && { uid: NOBODY, gid: NOBODY }) };
  const initdb = ['--pgdata', folder, '--username=tocsin', '--auth=trust', '--encoding=UTF8', '--no-sync'];
  await run(pathOf('initdb'), initdb, options);

  const port = await freePort();
  const server = new ServerProcess(
    [pathOf('postgres'), '-D', folder, '-h', '127.0.0.1', '-p', String(port), '-k', folder],
    /ready to accept connections/,
    options,
  );
  await server.start();

  const urlOf = (database: string): string => `postgres://tocsin:hush-database@127.0.0.1:${port}/${database}`;
  let databases = 0;
  return {
    async newDatabase() {
      const name = `test_${++databases}`;
      await queryPostgres(urlOf('postgres'), `CREATE DATABASE ${name}`);
      return urlOf(name);
    },
    crash: () => server.stop('SIGQUIT'),
    start: () => server.start(),
    async close() {
      await server.stop('SIGQUIT');
      rmSync(folder, { recursive: true });
    },
  };
}

export async function queryPostgres(url: string, text: string): Promise<unknown[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(text)).rows as unknown[];
  } finally {
    await client.end();
  }
}

/** Writes a whole database as SQL. */
export async function dumpPostgres(url: string, file: string): Promise<void> {
  const { stdout } = await run(pathOf('pg_dump'), ['--no-owner', url], { maxBuffer: Infinity });
  // These guard against a hostile server, and a psql from before August 2025 stops at them.
  writeFileSync(file, stdout.replace(/^\\(un)?restrict .*\n/gm, ''));
}

export async function restorePostgres(url: string, file: string): Promise<void> {
  await run(pathOf('psql'), ['--no-psqlrc', '--set=ON_ERROR_STOP=1', '--single-transaction', `--file=${file}`, url]);
}
