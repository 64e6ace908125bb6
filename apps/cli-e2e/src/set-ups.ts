import {
  type Package,
  type PostgresServer,
  type RedisServer,
  describeWith,
  isInThisRun,
  startPostgres,
  startRedis,
} from '@tocsin/test-servers';
import { Installation } from './installation';

export const SET_UPS = {
  sqlite: [],
  postgres: ['postgresql'],
  'postgres+redis': ['postgresql', 'redis-server'],
} as const satisfies Record<string, readonly Package[]>;

export type SetUpName = keyof typeof SET_UPS;

export const SET_UP_NAMES = Object.keys(SET_UPS) as SetUpName[];

/** The servers behind one of the ways to run Tocsin. */
export class SetUp {
  postgres?: PostgresServer;
  redis?: RedisServer;

  constructor(readonly name: SetUpName) {}

  async start(): Promise<this> {
    if (this.name !== 'sqlite') this.postgres = await startPostgres();
    if (this.name === 'postgres+redis') this.redis = await startRedis();
    return this;
  }

  /** An installation with empty storage of this kind. */
  async install(): Promise<Installation> {
    const tocsin = new Installation();
    if (this.postgres) tocsin.storageSettings += `storage: ${await this.postgres.newDatabase()}\n`;
    if (this.redis) tocsin.storageSettings += `queue: ${this.redis.url}\n`;
    await this.redis?.call('flushall');
    return tocsin;
  }

  async close(): Promise<void> {
    await Promise.all([this.postgres?.close(), this.redis?.close()]);
  }
}

/** Runs a suite once for each set-up. */
export function describeSetUps(
  title: string,
  suite: (setUp: SetUp) => void,
  names: readonly SetUpName[] = SET_UP_NAMES,
): void {
  for (const name of names.filter(isInThisRun)) {
    describeWith(SET_UPS[name], `${title} on ${name}`, () => {
      const setUp = new SetUp(name);
      beforeAll(() => setUp.start());
      afterAll(() => setUp.close());
      suite(setUp);
    });
  }
}
