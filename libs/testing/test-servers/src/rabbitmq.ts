import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathOf } from './programs';
import { ServerProcess, freePort } from './server-process';

export interface RabbitMqServer {
  readonly url: string;
  stop(): Promise<void>;
  start(): Promise<void>;
  close(): Promise<void>;
}

export async function startRabbitMq(): Promise<RabbitMqServer> {
  const folder = mkdtempSync(join(tmpdir(), 'tocsin-rabbitmq-'));
  const [port, nodePort, epmdPort] = await Promise.all([freePort(), freePort(), freePort()]);
  const env = {
    PATH: process.env.PATH,
    HOME: folder,
    ERL_EPMD_PORT: String(epmdPort),
    ERL_EPMD_ADDRESS: '127.0.0.1',
    RABBITMQ_NODENAME: 'test@localhost',
    RABBITMQ_NODE_IP_ADDRESS: '127.0.0.1',
    RABBITMQ_NODE_PORT: String(port),
    RABBITMQ_DIST_PORT: String(nodePort),
    RABBITMQ_SERVER_ADDITIONAL_ERL_ARGS: '-kernel inet_dist_use_interface {127,0,0,1} +S 1 +sbwt none',
    RABBITMQ_CONF_ENV_FILE: join(folder, 'env'),
    RABBITMQ_CONFIG_FILE: join(folder, 'rabbitmq'),
    RABBITMQ_ENABLED_PLUGINS_FILE: join(folder, 'plugins'),
    RABBITMQ_MNESIA_BASE: join(folder, 'data'),
    RABBITMQ_LOG_BASE: folder,
    RABBITMQ_LOGS: '-',
  };
  // Left to itself, Erlang starts its name server as a daemon that outlives the test.
  const names = new ServerProcess([pathOf('epmd'), '-d'], /epmd running/, { env });
  const server = new ServerProcess([pathOf('rabbitmq-server')], /Server startup complete/, { env, cwd: folder });
  await names.start();
  await server.start();

  return {
    url: `amqp://127.0.0.1:${port}`,
    stop: () => server.stop(),
    start: () => server.start(),
    async close() {
      await server.stop();
      await names.stop();
      rmSync(folder, { recursive: true });
    },
  };
}
