import { WEBHOOK, closingAfterEach, startHttpStandIn, until } from '@tocsin/stand-ins';
import { queryPostgres } from '@tocsin/test-servers';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { Installation, describeSetUps } from './index';

describeSetUps(
  'A cluster',
  (setUp) => {
    const closeLater = closingAfterEach();
    let tocsin, hook, yaml;

    beforeEach(async () => {
      tocsin = closeLater(await setUp.install());
      hook = closeLater(await startHttpStandIn(WEBHOOK));
      yaml = `server: { port: 0 }\nchannels: { chat: { provider: webhook, url: "${hook.url}" } }`;
      tocsin.save('tocsin.yaml', yaml);
    });

    const ready = async () => (await fetch(`${tocsin.url}/readyz`)).status;
    const done = (id) => until(async () => (await tocsin.api(`notifications/${id}`)).status === 'done');

    it('starts while PostgreSQL is down, answers 503, and recovers by itself without showing the password', async () => {
      await setUp.postgres.crash();
      const server = await tocsin.serve('start');
      await expect(tocsin.api('notifications', { title: 'Hi' })).rejects.toThrow('"status":503');
      expect(await ready()).toBe(503);

      await setUp.postgres.start();
      await until(async () => (await ready()) === 200);
      await done((await tocsin.api('notifications', { title: 'Hi' })).id);
      const { code, stdout, stderr } = await server.stop();
      expect([code, hook.requests.length]).toEqual([0, 1]);
      expect(stdout + stderr).not.toContain('hush');
    });

    it('writes an outcome that came during an outage longer than its lease, and sends no second copy', async () => {
      await Promise.all([tocsin.serve('start'), tocsin.serve('worker')]);
      let leaseEnds;
      hook.answer = async () => {
        await setUp.postgres.crash();
        leaseEnds = Date.now() + 8500;
      };
      const { id } = await tocsin.api('notifications', { title: 'Hi' });
      await until(() => Date.now() > leaseEnds);
      hook.answer = undefined;
      await setUp.postgres.start();

      await until(async () => (await ready()) === 200);
      await done(id);
      expect(await tocsin.list('deliveries')).toMatchObject([{ status: 'sent', attempts: [{ outcome: 'sent' }] }]);
    });

    it('takes over a stopped SQLite installation, with its history, keys and waiting work', async () => {
      const url = /storage: (.*)/.exec(tocsin.storageSettings)[1];
      const small = closeLater(new Installation());
      small.save('tocsin.yaml', yaml);
      const first = await small.serve('start');
      await small.api('notifications', { title: 'Sent 🚨 \0' });
      await until(() => hook.requests.length > 0);
      expect(await small.run(['migrate-storage', '--to', url])).toMatchObject({
        code: 1,
        stderr: expect.stringContaining('in use'),
      });
      await first.stop();

      const api = await small.serve('api');
      const post = () => small.api('notifications', { title: 'Waits' }, { headers: { 'idempotency-key': 'k' } });
      const waiting = await post();
      const before = [await small.list('notifications'), await small.list('deliveries')];
      await api.stop();
      const { code, stdout } = await small.run(['migrate-storage', '--to', url]);
      expect([code, stdout]).toEqual([0, expect.stringMatching(/notifications +2\n +deliveries +2\n +attempts +1\n/)]);
      expect(stdout).not.toContain('hush');
      expect((await small.run(['migrate-storage', '--to', url])).stderr).toContain('already has notifications');

      small.save('tocsin.yaml', `${yaml}\n${tocsin.storageSettings}`);
      await small.serve('api');
      expect([await small.list('notifications'), await small.list('deliveries'), await post()]).toEqual([
        ...before,
        waiting,
      ]);
      await small.api('notifications', { title: 'New' });
      await small.serve('worker');
      await until(
        async () => (await queryPostgres(url, `SELECT 1 FROM tocsin.deliveries WHERE status = 'sent'`)).length === 3,
      );
      expect(hook.requests).toHaveLength(3);
    });

    if (setUp.name !== 'postgres+redis') return;

    it('accepts and delivers while Redis is down', async () => {
      const server = await tocsin.serve('start');
      await setUp.redis.crash();
      await done((await tocsin.api('notifications', { title: 'Hi' })).id);
      expect([await ready(), hook.requests.length, (await server.stop()).code]).toEqual([200, 1, 0]);
      await setUp.redis.start();
    });

    it("takes notifications from a backend's own queue, once for each id, and fails the invalid with the reason", async () => {
      tocsin.save('tocsin.yaml', `${yaml}\nsources: [{ type: bullmq, url: "${setUp.redis.url}", queue: outbox }]`);
      const connection = new Redis(setUp.redis.url);
      closeLater({ close: () => connection.disconnect() });
      const outbox = closeLater(new Queue('outbox', { connection }));
      await tocsin.serve('start');

      const bad = await outbox.add('n', { titel: 'Hi' });
      for (let time = 0; time < 2; time++) {
        await outbox.add('n', { title: 'Hi' }, { jobId: 'order-1', removeOnComplete: true });
        await until(async () => !(await outbox.getJob('order-1')));
      }
      await until(() => hook.requests.length > 0);
      expect(await tocsin.list('notifications')).toMatchObject([{ title: 'Hi', sender: 'bullmq:outbox' }]);
      expect((await outbox.getJob(bad.id)).failedReason).toContain('titel: unknown key; did you mean "title"?');
    });
  },
  ['postgres', 'postgres+redis'],
);
