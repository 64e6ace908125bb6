import { mkdirSync } from 'node:fs';
import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { until } from '@tocsin/stand-ins';
import { Scene, describeSetUps, inShort } from './index';

const LATER = '2099-01-01T00:00:00Z';
const KEYS = `keys:
  - { name: ops, key: ops-key-long-enough, scope: admin }
  - { name: narrow, key: narrow-key-long-enough, channels: [chat] }
  - { name: slow, key: slow-key-long-enough, rateLimit: 2/h }
  - { name: small, key: small-key-long-enough, maxBacklog: 3 }
  - { name: shop, key: shop }
escalations: { wide: [{ channels: [chat] }, { after: 1h, channels: [pager] }] }`;

describeSetUps('One sender among others', (setUp) => {
  const scene = new Scene(setUp);
  const { channel, start, notify, put, done, deliveries } = scene;
  const channels = () => [
    channel('chat'),
    channel('pager'),
    channel('email', 'kind: email'),
    channel('sms', 'kind: phone'),
  ];
  const saveTemplate = (name, text) => {
    mkdirSync(join(scene.tocsin.folder, 'templates'), { recursive: true });
    scene.tocsin.save(`templates/${name}.md`, text);
  };

  async function as(name, path, body, { method = body ? 'POST' : 'GET', ...headers } = {}) {
    const authorization = `Bearer ${name === 'shop' ? name : `${name}-key-long-enough`}`;
    const response = await fetch(`${scene.tocsin.url}/${path}`, {
      method,
      headers: { authorization, 'content-type': 'application/json', ...headers },
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    const text = await response.text();
    const json = text.startsWith('{') ? JSON.parse(text) : undefined;
    return {
      status: response.status,
      retryAfter: Number(response.headers.get('retry-after')),
      text,
      ...(json && { json }),
    };
  }
  const send = (name, fields, headers) => as(name, 'v1/notifications', { title: 'Hi', ...fields }, headers);
  const storedBy = async (name) => (await as(name, 'v1/notifications')).json.items.length;

  it('holds a key to its channels, its rate and its backlog, and tells it nothing of subscribers', async () => {
    saveTemplate('hello', 'Hello {{ subscriber.name }} of {{ subscriber.data.plan }}, {{ data.word }}');
    const running = await start(channels(), KEYS);
    await running.logged('The API key \\"shop\\" is short enough to guess; use 16 random characters or more');

    const { json: broadcast } = await send('narrow');
    const { json: page } = await as('narrow', `v1/deliveries?notification=${broadcast.id}`);
    expect(page.items.map((each) => each.channel)).toEqual(['chat']);
    const forbidden = [{ channels: ['pager'] }, { escalation: 'wide' }, { fallback: [{ channels: ['pager'] }] }];
    for (const fields of forbidden) expect((await send('narrow', fields)).status).toBe(403);
    expect((await as('narrow', 'notify?tag=pager', { body: 'Hi' })).status).toBe(403);

    const first = await send('slow', {}, { 'idempotency-key': 'a' });
    await send('slow');
    const third = await send('slow');
    expect([third.status, third.retryAfter > 1_700, await storedBy('slow')]).toEqual([429, true, 2]);
    expect((await send('slow', {}, { 'idempotency-key': 'a' })).json).toEqual(first.json);

    const waiting = { channels: ['chat'], sendAt: LATER };
    const answers = await Promise.all(
      Array.from({ length: 5 }, (_, n) => send('small', waiting, { 'idempotency-key': `k${n}` })),
    );
    expect(answers.map(({ status }) => status).sort()).toEqual([202, 202, 202, 429, 429]);
    await as('small', `v1/notifications/${answers.find(({ status }) => status === 202).json.id}/cancel`, {});
    const refusedKey = `k${answers.findIndex(({ status }) => status === 429)}`;
    expect([(await send('small', waiting, { 'idempotency-key': refusedKey })).status, await storedBy('small')]).toEqual(
      [202, 4],
    );

    scene.hook.answer = ({ url, body }) =>
      url === '/email' ? { status: 400, body: JSON.parse(body).address } : undefined;
    const secretive = { name: 'Zq Name', email: 'zq@example.com', data: { plan: 'zq plan' }, topics: ['all'] };
    await as('ops', 'v1/subscribers/zq@example.com', secretive, { method: 'PUT' });
    const toAll = { template: 'hello', data: { word: 'welcome' }, category: 'news', to: [{ topic: 'all' }] };
    const preview = await as('shop', 'v1/notifications/preview', toAll);
    await send('shop', toAll);
    const history = await until(async () => {
      const { text } = await as('shop', 'v1/deliveries');
      return text.includes('rejected') && text;
    });
    expect(preview.json.deliveries[0].body).toBe('Hello ••• of •••, welcome');
    expect(preview.text + history).not.toMatch(/zq/i);
    expect((await as('shop', 'v1/deliveries?address=zq@example.com')).json.items).toEqual([]);
    expect((await as('ops', 'v1/notifications/preview', toAll)).text).toContain('Zq Name');

    await Promise.all(Array.from({ length: 50 }, () => send('guess')));
    await running.logged('Requests came with a wrong API key');
    expect(running.output.stdout.match(/wrong API key/g).length).toBeLessThan(10);
    expect((await as('ops', 'metrics')).text).toContain('tocsin_wrong_keys_total 50');
  });

  it('takes a large or slow request whole or not at all, and answers it as it would a small one', async () => {
    saveTemplate(
      'slow',
      '{% for a in (1..150) %}{% for b in (1..150) %}{% assign c = b %}{% endfor %}{% endfor %}{{ data.word }}',
    );
    await start(channels());
    const { tocsin } = scene;
    await done(await notify({ template: 'slow', data: { word: 'At last' }, channels: ['chat'] }));
    expect(scene.posted()[0].body).toBe('At last');
    await expect(notify({ template: 'slow' })).rejects.toThrow('needs a value for data.word');

    const long = { title: 'Long', body: `*a* ${'word '.repeat(30_000)}`, format: 'markdown', channels: ['chat'] };
    const batch = (last) =>
      tocsin.api('notifications/batch', { notifications: [long, long, last] }, { headers: { 'idempotency-key': 'b' } });
    await expect(batch({ titel: 'Hi' })).rejects.toThrow('notifications[2].titel');
    expect(await batch(long)).toEqual(await batch(long));
    expect((await tocsin.list('notifications')).length).toBe(4);

    const deep = `{"title":"Hi","data":{"a":${'['.repeat(200_000)}${']'.repeat(200_000)}}}`;
    const headers = { authorization: `Bearer ${tocsin.key}` };
    expect((await as('any', 'v1/notifications', deep, headers)).json.detail).toBe(
      'data: must be at most 32 levels deep',
    );

    await put('subscribers/ana', { email: 'ana@example.com', topics: ['staff'] });
    const to = Array.from({ length: 1_100 }, (_, n) => ({ email: `r${n}@example.com`, phone: `+1202555${1_000 + n}` }));
    const id = await notify({
      to: [{ subscriber: 'ana' }, ...to, to[0]],
      sendAt: LATER,
      fallback: [{ channels: ['email'] }, { channels: ['sms'] }],
    });
    await until(async () => !(await tocsin.api(`notifications/${id}`)).expanding);
    const codes = (await deliveries({ notification: id })).map(({ reason }) => reason.code);
    expect(['scheduled', 'fallback', 'no_address'].map((code) => codes.filter((each) => each === code).length)).toEqual(
      [1_101, 1_100, 1],
    );
    expect(inShort(await deliveries({ subscriber: 'ana' }))).toContain('email ana@example.com queued scheduled');

    const mixed = await notify({
      to: [...to, { subscriber: 'ana' }, { topic: 'staff' }],
      expiresAt: '2020-01-01T00:00:00Z',
    });
    await until(async () => !(await tocsin.api(`notifications/${mixed}`)).expanding);
    expect(await deliveries({ notification: mixed, subscriber: 'ana' })).toHaveLength(1);
  });

  it('stores a batch of many alerts in their order, and once', async () => {
    await start(channels(), KEYS);
    saveTemplate('down', '---\ntitle: "{{ data.host }} is down"\n---\nLook.');
    const hosts = Array.from({ length: 60 }, (_, n) => `db-${n}`);
    const notifications = [
      ...hosts.map((key) => ({ key, template: 'down', data: { host: key }, escalation: 'wide' })),
      ...hosts.slice(1).map((key) => ({ key, resolved: true })),
    ];
    const batch = () => as('shop', 'v1/notifications/batch', { notifications }, { 'idempotency-key': 'storm' });
    const [{ json }, again] = await Promise.all([batch(), batch()]);
    expect(again.json).toEqual(json);

    const stored = (await as('ops', 'v1/notifications?limit=500')).json.items;
    expect(stored.map(({ id }) => id).reverse()).toEqual(json.ids);
    expect((await as('ops', 'v1/alerts')).json.items.map(({ key }) => key)).toEqual(['db-0']);
    await until(() => scene.posted().some(({ title }) => title === 'db-0 is down'));

    const tooMany = await as('small', 'v1/notifications/batch', { notifications: notifications.slice(0, 60) });
    expect([tooMany.status, await storedBy('small')]).toEqual([429, 0]);
  });

  it('holds only so many bytes for unfinished requests, and always has room for an alert', async () => {
    await start([channel('chat')]);
    const { tocsin } = scene;
    const upload = (more) => {
      const headers = { authorization: `Bearer ${tocsin.key}`, 'content-type': 'application/json', ...more };
      const sending = request(`${tocsin.url}/v1/notifications`, { method: 'POST', headers, agent: false });
      sending.on('error', () => undefined).flushHeaders();
      return sending;
    };
    const declared = Array.from({ length: 5 }, () => upload({ 'content-length': 10_000_000 }));
    const [refused] = await Promise.race(declared.map((each) => once(each, 'response')));
    const [chunked] = await once(upload().end(Buffer.alloc(9_000_000, ' ')), 'response');
    expect([refused.statusCode, refused.headers['retry-after'], chunked.statusCode]).toEqual([503, '1', 503]);
    await done(await notify({ severity: 'critical' }));

    for (const each of declared) each.destroy();
    for (let tooLarge = 0; tooLarge < 3; tooLarge++) {
      const sending = upload().end(Buffer.alloc(14_000_000, ' '));
      await Promise.all([once(sending, 'response'), once(sending, 'finish')]);
    }
    const body = JSON.stringify({ title: 'Hi' }).padEnd(9_000_000);
    await until(async () => (await once(upload().end(body), 'response'))[0].statusCode === 202);
    expect((await fetch(`${tocsin.url}/ack/x`, { method: 'POST', body })).status).toBe(413);
  });
});
