import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Redis } from 'ioredis';
import { pathOf } from './programs';
import { ServerProcess, freePort } from './server-process';

export interface RedisServer {
  readonly url: string;
  call(command: string, ...args: string[]): Promise<unknown>;
  crash(): Promise<void>;
  start(): Promise<void>;
  close(): Promise<void>;
}

/** Unless `settings` say otherwise it keeps nothing on disk, so a crash wipes it. */
export async function startRedis(settings: readonly string[] = []): Promise<RedisServer> {
  const folder = mkdtempSync(join(tmpdir(), 'tocsin-redis-'));
  const port = await freePort();
  const server = new ServerProcess(
    [pathOf('redis-server'), '--bind', '127.0.0.1', '--port', String(port), '--dir', folder, '--save', '', ...settings],
    /Ready to accept connections/,
  );
  await server.start();

  const url = `redis://127.0.0.1:${port}`;
  return {
    url,
    async call(command, ...args) {
      const client = new Redis(url);
      return client.call(command, ...args).finally(() => client.disconnect());
    },
    crash: () => server.stop(),
    start: () => server.start(),
    async close() {
      await server.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
