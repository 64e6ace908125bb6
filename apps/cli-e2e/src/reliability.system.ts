import { smtpError, startSmtpStandIn, until } from '@tocsin/stand-ins';
import { Scene, describeSetUps } from './index';

describeSetUps('Delivering', (setUp) => {
  const scene = new Scene(setUp);
  const { notify, deliveries, done, closeLater, posted: bodies } = scene;
  let tocsin, hook, arrivals;

  beforeEach(() => {
    ({ tocsin, hook } = scene);
    arrivals = [];
    hook.answer = () => void arrivals.push(Date.now());
  });

  const gateway = (settings = '') => scene.channel('gateway', `kind: pager, to: p, ${settings}`);
  const start = (channels, { role, settings } = {}) => scene.start([channels], settings, role);
  const pagers = (count) => [{ pager: Array.from({ length: count }, (_, index) => `p-${index}`) }];
  const waitingFor = (code) => until(async () => (await deliveries()).find(({ reason }) => reason?.code === code));

  it('retries only what failed, and fails over without blaming a provider for a bad address', async () => {
    const refuseBo = ({ address }, _, reply) =>
      reply(address.startsWith('bo') ? smtpError(550, '5.1.1 No such user') : null);
    const [down, smtp, spare] = await Promise.all([
      startSmtpStandIn(),
      startSmtpStandIn({ onRcptTo: refuseBo }),
      startSmtpStandIn(),
    ]);
    [smtp, spare].forEach(closeLater);
    await down.close();
    hook.answer = () => (hook.requests.length <= 2 ? { status: 500 } : undefined);
    const providers = [down, smtp, spare].map(
      ({ port }) => `{ provider: smtp, host: 127.0.0.1, port: ${port}, from: a@example.com }`,
    );
    await start(`
      mail: { to: [ana@example.com, bo@example.com, cy@example.com], retry: { first: 1h }, providers: [${providers}] },
      ${gateway('retry: { first: 20ms }')}`);
    await done(await notify());

    expect(
      (await deliveries()).map(({ status, attempts }) => [
        status,
        ...attempts.map((a) => `${a.provider} ${a.outcome}`),
      ]),
    ).toEqual([
      ['sent', 'smtp retry', 'smtp-2 sent'],
      ['failed', 'smtp retry', 'smtp-2 rejected'],
      ['sent', 'smtp retry', 'smtp-2 sent'],
      ['sent', 'webhook retry', 'webhook retry', 'webhook sent'],
    ]);
    expect([smtp.mails.length, spare.mails.length]).toEqual([2, 0]);
    expect((await tocsin.list('channels'))[0]).toMatchObject({
      health: 'degraded',
      providers: [{ health: 'failing' }, { health: 'healthy' }, { health: 'unknown' }],
    });
  });

  it('pauses the whole provider for a wait that it names in a body, and says so', async () => {
    let isThrottling = true;
    let refused = 0;
    hook.answer = () => {
      arrivals.push(Date.now());
      return isThrottling ? (refused++, { status: 429, body: { retry_after: 1.5 } }) : undefined;
    };
    await start(gateway('concurrency: 1, retry: { first: 20ms }'));
    const id = await notify({ to: pagers(3) });
    await until(async () => (await deliveries()).every(({ reason }) => reason?.code === 'rate_limited'));
    isThrottling = false;
    await done(id);
    expect(arrivals).toHaveLength(refused + 3);
    expect(arrivals[1] - arrivals[0]).toBeGreaterThanOrEqual(1500);
  });

  it('pauses a mail server that says to slow down, but not for one full mailbox', async () => {
    const replies = [smtpError(452, '4.2.2 Mailbox full'), smtpError(450, '4.7.1 Slow down')];
    const smtp = closeLater(await startSmtpStandIn({ onRcptTo: (_, __, reply) => reply(replies.shift()) }));
    await start(
      `mail: { provider: smtp, host: 127.0.0.1, port: ${smtp.port}, from: a@example.com, concurrency: 1, retry: { first: 20ms } }`,
    );
    const all = await done(await notify({ to: [{ email: ['a@example.com', 'b@example.com', 'c@example.com'] }] }));

    const starts = all.flatMap(({ attempts }) => attempts.map(({ at }) => Date.parse(at))).sort();
    expect(all.map(({ attempts }) => attempts.at(-1).outcome)).toEqual(['sent', 'sent', 'sent']);
    expect(starts[2] - starts[1]).toBeGreaterThanOrEqual(1000);
  });

  it('lets a provider that throws in a callback harm only that delivery', async () => {
    const send = `({ title }) => new Promise((resolve) => setTimeout(() => resolve({ status: JSON.parse(title) })))`;
    tocsin.save(
      'own.mjs',
      `import { defineProvider, z } from 'tocsin/channel';
      export default defineProvider({ summary: 'Careless', options: () => z.object({}), create: () => ({ send: ${send} }) });`,
    );
    await start('own: { provider: ./own.mjs, resendUnknown: 0 }');
    expect(await done(await notify({ title: '<html>' }))).toMatchObject([
      { status: 'failed', attempts: [{ outcome: 'unknown' }] },
    ]);
    expect(await done(await notify({ title: '"sent"' }))).toMatchObject([{ status: 'sent' }]);
  });

  it('spends no attempts while the circuit is open, and delivers everything after a probe', async () => {
    hook.behaviour = 'server error';
    await start(gateway('concurrency: 1, retry: { first: 1s, max: 1s }'));
    const id = await notify({ to: pagers(40) });
    await waitingFor('circuit_open');
    expect((await tocsin.list('channels'))[0]).toMatchObject({ health: 'failing', providers: [{ circuit: 'open' }] });
    hook.behaviour = 'accept';
    const mostProbes = Math.ceil((Date.now() - arrivals[0]) / 1000);
    await done(id);

    expect(await deliveries({ status: 'sent' })).toHaveLength(40);
    expect(hook.requests.length).toBeLessThanOrEqual(40 + 5 + mostProbes);
  });

  it('resends a lost reply under one id until the resends are used up, and again on replay', async () => {
    hook.behaviour = 'reset';
    await start(gateway('resendUnknown: 1, retry: { first: 20ms }'));
    await done(await notify());
    const [failed] = await deliveries();
    expect(failed).toMatchObject({ status: 'failed', reason: { code: 'outcome_unknown' } });

    hook.behaviour = 'accept';
    expect((await tocsin.run(['replay', '--channel', 'gateway', '--since', '1h'])).stdout).toBe(
      'Replayed 1 delivery.\n',
    );
    await done(failed.notification);
    expect(hook.requests.map(({ headers }) => headers['webhook-id'])).toEqual(Array(3).fill(failed.id));
  });

  it('holds three workers to one rate, through a restart, with a critical and a single message passing the fan-out', async () => {
    await start(gateway('rateLimit: 20/s'), { role: 'api' });
    const workers = await Promise.all([1, 2, 3].map(() => tocsin.serve('worker')));
    const id = await notify({ to: pagers(90) });
    await waitingFor('throttled');
    await until(() => arrivals.length >= 10);
    await Promise.all([notify({ title: 'Single' }), notify({ title: 'Critical', severity: 'critical' })]);
    const before = arrivals.length;
    await until(() => arrivals.length >= 30);
    await Promise.all(workers.map((worker) => worker.stop()));
    expect((await tocsin.api(`notifications/${id}`)).status).toBe('pending');
    await tocsin.serve('worker');
    await done(id);

    const all = await deliveries();
    const starts = all.flatMap(({ attempts }) => attempts.map(({ at }) => Date.parse(at))).sort();
    expect([starts.length, new Set(bodies().map(({ deliveryId }) => deliveryId)).size]).toEqual([92, 92]);
    expect(starts.filter((start, index) => starts[index + 21] - start < 1000)).toEqual([]);
    expect(bodies().findLastIndex(({ title }) => title !== 'Hi')).toBeLessThan(before + 20);
  });

  it('sends at sendAt, never after expiresAt, and not at all once cancelled', async () => {
    await start(`${gateway()}, stuck: { provider: webhook, url: "http://127.0.0.1:1", retry: { first: 1h } }`);
    const later = await tocsin.run(['send', '--title', 'Never', '--channel', 'gateway', '--send-at', '1h']);
    let sendAt;
    // A request that takes longer than this is refused whole, since it has already expired.
    const { ids } = await until(() => {
      sendAt = new Date(Date.now() + 700).toISOString();
      const notifications = [
        { title: 'Soon', sendAt, channels: ['gateway'] },
        { title: 'Brief', expiresAt: sendAt, channels: ['stuck'] },
      ];
      return tocsin
        .api('notifications/batch', { notifications })
        .catch(({ message }) => expect(message).toContain('expiresAt'));
    });
    expect((await deliveries())[0]).toMatchObject({ status: 'queued', reason: { code: 'scheduled' } });
    expect((await tocsin.run(['cancel', later.stdout.trim()])).stdout).toBe('Cancelled 1 delivery.\n');
    await Promise.all(ids.map(done));

    expect((await deliveries()).map(({ status, reason }) => [status, reason?.code])).toEqual([
      ['cancelled', 'cancelled'],
      ['sent', undefined],
      ['failed', 'expired'],
    ]);
    expect(arrivals.map((at) => at >= Date.parse(sendAt))).toEqual([true]);
  });

  it('keeps the work of a channel that is gone in sight until its time runs out, and then forgets it in time', async () => {
    const api = await start(`${gateway()}, brief: { provider: console, retry: { for: 100ms } }`, { role: 'api' });
    const [kept, brief] = [await notify({ channels: ['gateway'] }), await notify({ channels: ['brief'] })];
    await api.stop();
    const server = await start('other: { provider: console }');

    await done(brief);
    expect(await deliveries()).toMatchObject([
      { status: 'queued', reason: { code: 'unknown_channel' }, attempts: [] },
      { status: 'failed', reason: { code: 'unknown_channel' }, attempts: [] },
    ]);
    await server.stop();
    await start('other: { provider: console }', { settings: 'retention: 1s' });
    await until(async () => (await tocsin.list('notifications')).length === 1);
    expect(await tocsin.list('notifications')).toMatchObject([{ id: kept }]);
  });
});
