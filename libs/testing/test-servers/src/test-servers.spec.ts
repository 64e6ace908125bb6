import { describeWith, pathOf, queryPostgres, startPostgres, startRedis } from './index';

it('names a program that is not installed', () => {
  expect(() => pathOf('carrier-pigeon')).toThrow('carrier-pigeon is not installed');
});

describeWith(['postgresql'], 'PostgreSQL', () => {
  it('refuses connections after a crash, and comes back with its data', async () => {
    const server = await startPostgres();
    try {
      const url = await server.newDatabase();
      await queryPostgres(url, 'CREATE TABLE kept AS SELECT 1 AS one');
      await server.crash();
      await expect(queryPostgres(url, 'SELECT 1')).rejects.toThrow('ECONNREFUSED');
      await server.start();
      expect(await queryPostgres(url, 'SELECT * FROM kept')).toEqual([{ one: 1 }]);
    } finally {
      await server.close();
    }
  });
});

describeWith(['redis-server'], 'Redis', () => {
  it('is wiped by a crash', async () => {
    const server = await startRedis();
    try {
      await server.call('set', 'lost', '1');
      await server.crash();
      await server.start();
      expect(await server.call('dbsize')).toBe(0);
    } finally {
      await server.close();
    }
  });
});
