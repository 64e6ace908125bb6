import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { closingAfterEach, until } from '@tocsin/stand-ins';
import { describeSetUps, withEveryProvider } from './index';

describeSetUps('Every provider', (setUp) => {
  const closeLater = closingAfterEach();
  let tocsin, standIns;

  beforeEach(async () => {
    tocsin = closeLater(await setUp.install());
    ({ standIns } = closeLater(await withEveryProvider(tocsin)));
  });

  const deliveries = async () => (await tocsin.api('deliveries')).items.reverse();
  const done = (id) => until(async () => (await tocsin.api(`notifications/${id}`)).status === 'done');

  it('stores one POST in the API, and a worker in another process delivers it through every provider', async () => {
    const [api, worker] = await Promise.all([tocsin.serve('api'), tocsin.serve('worker')]);
    const { id } = await tocsin.api('notifications', { title: "D'Arcy & Sons <ops>", body: 'db-1 is at 93%' });
    await done(id);

    for (const { transcript } of Object.values(standIns)) {
      expect(transcript).toEqual([expect.stringMatching(/D'Arcy & Sons <ops>.*db-1 is at 93%/s)]);
    }
    expect(standIns.smtp.mails[0]).toMatchObject({ secure: true, login: { password: 'hush;b@c%41/d#e$f' } });
    expect(standIns.twilio.transcript[0]).toContain(':hush#token');
    expect(
      (await deliveries()).map(({ address, status, attempts }) => [
        address,
        status,
        ...attempts.map((a) => a.provider),
      ]),
    ).toEqual([
      ['oncall@example.com', 'sent', 'smtp'],
      ['oncall@example.com', 'sent', 'smtp'],
      ['oncall@example.com', 'sent', 'sendgrid'],
      ['+12025550142', 'sent', 'twilio'],
      ['device-token', 'sent', 'fcm'],
      [undefined, 'sent', 'webhook'],
    ]);
    expect((await tocsin.api('channels')).items).toMatchObject(Array(6).fill({ health: 'healthy', backlog: 0 }));
    expect(await Promise.all([api.stop(), worker.stop()])).toMatchObject([{ code: 0 }, { code: 0, stderr: '' }]);
  });

  it.each(['bad credentials', 'reset'])(
    'lets no secret into a log, the ledger or a reply after "%s", and recovers',
    async (behaviour) => {
      for (const standIn of Object.values(standIns)) standIn.behaviour = behaviour;
      tocsin.env.TOCSIN_LOG_LEVEL = 'debug';
      const server = await tocsin.serve('start');
      const { id } = await tocsin.api('notifications', { title: 'Hi' });
      await until(async () => (await deliveries()).every(({ attempts }) => attempts.length > 0));

      for (const standIn of Object.values(standIns)) standIn.behaviour = 'accept';
      await done(id);
      const replies = [await deliveries(), await tocsin.api('channels')];
      const { stdout, stderr } = await server.stop();
      const stored = readdirSync(join(tocsin.folder, 'data')).map((name) =>
        readFileSync(join(tocsin.folder, 'data', name), 'latin1'),
      );

      expect(replies[0]).toMatchObject(Array(6).fill({ status: 'sent' }));
      for (const { port } of Object.values(standIns)) expect(stdout).toContain(`:${port}`);
      expect([JSON.stringify(replies), stdout, stderr, ...stored].filter((text) => /hush[-#;]/.test(text))).toEqual([]);
    },
  );

  it('tries each provider with check --send, and exits 1 for the one that refuses', async () => {
    expect(await tocsin.run(['check'])).toMatchObject({
      code: 0,
      stdout: expect.stringContaining('tocsin.yaml is valid'),
    });
    expect(Object.values(standIns).filter((standIn) => standIn.connections() > 0)).toEqual([]);

    standIns.twilio.behaviour = 'bad credentials';
    const { code, stdout } = await tocsin.run(['check', '--send']);
    expect(code).toBe(1);
    expect(stdout.match(/ sent$/gm)).toHaveLength(5);
    expect(stdout).toMatch(/twilio +rejected: 401/);
    expect(readdirSync(tocsin.folder)).not.toContain('data');
  });
});
