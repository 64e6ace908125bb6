import { createHmac } from 'node:crypto';
import { mkdirSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { TWILIO, smtpError, startHttpStandIn, startSmtpStandIn, until } from '@tocsin/stand-ins';
import { Scene, describeSetUps, inShort } from './index';

const ANA = { name: 'Ana Roe', email: 'Ana@example.com', phone: '+1 202 555 0142' };
const clock = (offsetMs) => new Date(Date.now() + offsetMs).toISOString().slice(11, 16);

describeSetUps(
  'Reaching people',
  (setUp) => {
    const scene = new Scene(setUp);
    const { channel, start, notify, put, done, deliveries, posted, closeLater } = scene;
    const emailAndSms = () => [channel('email', 'kind: email'), channel('sms', 'kind: phone'), channel('room')];
    const smtpChannel = ({ port }, settings = '') =>
      `email: { provider: smtp, host: 127.0.0.1, port: ${port}, from: shop@example.com, ${settings} }`;

    it('sends one copy to each address, however often it is named, and says who was left out', async () => {
      await start(emailAndSms());
      await put('subscribers/ana', {
        ...ANA,
        topics: ['sre', 'dba'],
        optOut: [{ channel: 'sms', category: 'orders' }],
      });
      await put('subscribers/bo', { email: 'bo@example.com', topics: ['dba'] });
      await put('subscribers/bo-at-home', { email: 'bo@example.com', topics: ['sre'] });
      await put('subscribers/cy', { name: 'Cy' });
      await put('topics/sre/subscribers/cy');

      const to = [{ topic: 'sre' }, { topic: 'dba' }, { subscriber: 'ana' }];
      const expected = [
        'email ana@example.com sent',
        'sms +12025550142 skipped opted_out',
        'email bo@example.com sent',
        'skipped no_address',
      ];
      const preview = await scene.tocsin.api('notifications/preview', { title: 'Hi', to, category: 'orders' });
      expect(inShort(preview.deliveries)).toEqual(expected.map((line) => line.replace('sent', 'queued')));
      expect(await scene.tocsin.list('notifications')).toEqual([]);

      expect(inShort(await done(await notify({ to, category: 'orders' })))).toEqual(expected);
      expect(await scene.tocsin.list('topics')).toEqual([
        { name: 'dba', subscribers: 2 },
        { name: 'sre', subscribers: 3 },
      ]);
      await expect(notify({ to: [{ topic: 'sres' }] })).rejects.toThrow(/to\[0\]\.topic: no subscriber is in/);
      await expect(notify({ to: [{ subscriber: 'dee' }] })).rejects.toThrow(/to\[0\]\.subscriber: there is no/);
    });

    it('holds a message through quiet hours, lets a critical one pass, and heeds an opt-out made meanwhile', async () => {
      await start(emailAndSms());
      await put('subscribers/ana', { ...ANA, quietHours: { from: clock(-3_600_000), to: clock(3_600_000) } });
      const held = await notify({ to: [{ subscriber: 'ana' }] });
      await done(await notify({ title: 'Fire', severity: 'critical', to: [{ subscriber: 'ana' }], channels: ['sms'] }));
      expect(inShort(await deliveries({ notification: held }))).toEqual([
        'email ana@example.com queued quiet_hours',
        'sms +12025550142 queued quiet_hours',
      ]);

      await put('subscribers/ana', { ...ANA, optOut: [{ channel: 'sms' }] });
      expect(inShort(await done(held))).toEqual(['email ana@example.com sent', 'sms +12025550142 skipped opted_out']);
    });

    it('renders a template for each reader from the files as they were, with a link that unsubscribes only on POST', async () => {
      const { tocsin } = scene;
      const smtp = closeLater(await startSmtpStandIn());
      mkdirSync(join(tocsin.folder, 'templates'));
      tocsin.save(
        'templates/shipped.md',
        '---\ntitle: Order {{ data.id }}\nshort: "{{ data.id }} is on its way"\n---\nHi {{ subscriber.name }}, **{{ data.id }}** left.',
      );
      tocsin.save('templates/shipped.de.md', '---\ntitle: Bestellung {{ data.id }}\n---\nUnterwegs.');
      await start([smtpChannel(smtp), channel('sms', 'kind: phone')]);
      await put('subscribers/ana', { ...ANA, topics: ['buyers'] });
      await put('subscribers/bo', { email: 'bo@example.com', locale: 'de-AT', topics: ['buyers'] });

      const order = { template: 'shipped', category: 'orders', to: [{ topic: 'buyers' }], data: { id: '*7* <b>' } };
      await expect(notify({ ...order, data: {} })).rejects.toThrow(/data\.id/);
      const id = await notify({ ...order, sendAt: new Date(Date.now() + 500).toISOString() });
      rmSync(join(tocsin.folder, 'templates/shipped.md'));
      await done(id);

      const [ana, bo] = smtp.mails
        .map(({ parsed }) => parsed)
        .sort((a, b) => a.to.value[0].address.localeCompare(b.to.value[0].address));
      expect([ana.subject, bo.subject]).toEqual(['Order *7* <b>', 'Bestellung *7* <b>']);
      expect(ana.html).toMatch(/Hi Ana Roe, <(b|strong)>\*7\* &lt;b&gt;<\//);
      expect(posted()).toMatchObject([{ channel: 'sms', body: '*7* <b> is on its way' }]);

      const { url } = ana.headers.get('list').unsubscribe;
      expect(await (await fetch(url)).text()).toContain('You get email about “orders”');
      expect((await fetch(`${url}x`, { method: 'POST' })).status).toBe(404);
      expect((await tocsin.api('subscribers/ana')).optOut).toEqual([]);
      await fetch(url, { method: 'POST', body: new URLSearchParams({ 'List-Unsubscribe': 'One-Click' }) });
      expect((await tocsin.api('subscribers/ana')).optOut).toEqual([{ channel: 'email', category: 'orders' }]);
      await fetch(url, { method: 'POST', body: new URLSearchParams({ choice: 'resubscribe' }) });
      expect((await tocsin.api('subscribers/ana')).optOut).toEqual([]);
    });

    it('suppresses a dead address until that is lifted, but still pages one that is on call', async () => {
      let isDead = true;
      const smtp = closeLater(
        await startSmtpStandIn({
          onRcptTo: (_, __, reply) => reply(isDead ? smtpError(550, '5.1.1 No such user') : null),
        }),
      );
      await start([smtpChannel(smtp, 'to: oncall@example.com')]);
      const to = [{ email: ['oncall@example.com', 'bo@example.com'] }];
      await done(await notify({ to }));
      isDead = false;

      expect(inShort(await done(await notify({ to })))).toEqual([
        'email oncall@example.com skipped suppressed',
        'email bo@example.com skipped suppressed',
      ]);
      expect(inShort(await done(await notify({ to, severity: 'critical' })))).toEqual([
        'email oncall@example.com sent',
        'email bo@example.com skipped suppressed',
      ]);
      expect(await scene.tocsin.list('channels')).toMatchObject([
        { health: 'degraded', suppressed: ['oncall@example.com'] },
      ]);

      const [{ id }] = await scene.tocsin.list('suppressions', { address: 'BO@example.com' });
      await scene.tocsin.api(`suppressions/${id}`, undefined, { method: 'DELETE' });
      expect(inShort(await done(await notify({ to })))[1]).toBe('email bo@example.com sent');
    });

    it('applies signed receipts once, even one that comes before the send is recorded', async () => {
      const twilio = closeLater(await startHttpStandIn(TWILIO));
      await start(
        [
          `sms: { provider: twilio, accountSid: AC1, authToken: hush-token, from: "+15005550006", baseUrl: "${twilio.url}" }`,
        ],
        'server: { port: 0, publicUrl: "https://notify.example.com/tocsin/" }',
      );
      const callback = 'https://notify.example.com/tocsin/v1/receipts/sms';
      const report = async (fields, key = 'hush-token') => {
        const signed = callback + Object.entries(fields).sort().flat().join('');
        const headers = { 'x-twilio-signature': createHmac('sha1', key).update(signed).digest('base64') };
        return (
          await fetch(`${scene.tocsin.url}/v1/receipts/sms`, {
            method: 'POST',
            headers,
            body: new URLSearchParams(fields),
          })
        ).status;
      };
      twilio.answer = async ({ body }) => {
        const sid = `SM${new URLSearchParams(body).get('To').slice(-1)}`;
        if (sid === 'SM1') await report({ MessageSid: sid, MessageStatus: 'delivered' });
        return { status: 201, body: { sid } };
      };
      await done(await notify({ to: [{ phone: ['+12025550141', '+12025550142'] }] }));
      expect(new URLSearchParams(twilio.requests[0].body).get('StatusCallback')).toBe(callback);

      const dead = { MessageSid: 'SM2', MessageStatus: 'undelivered', ErrorCode: '21610' };
      expect([await report(dead, 'another-token'), await report(dead)]).toEqual([403, 200]);
      await until(async () => (await deliveries())[0].status === 'delivered');
      expect(inShort(await deliveries())[1]).toBe('sms +12025550142 failed undelivered');

      const [suppression] = await scene.tocsin.list('suppressions');
      expect(suppression).toMatchObject({ address: '+12025550142', cause: 'opted_out' });
      await scene.tocsin.api(`suppressions/${suppression.id}`, undefined, { method: 'DELETE' });
      await report(dead);
      expect(await scene.tocsin.list('suppressions')).toEqual([]);

      twilio.answer = () => ({ status: 400, body: { code: 21610, message: 'Unsubscribed recipient' } });
      await done(await notify({ to: [{ phone: '+12025550143' }] }));
      expect(await scene.tocsin.list('suppressions')).toMatchObject([{ address: '+12025550143', cause: 'opted_out' }]);
    });

    it('erases a subscriber from the history too, and sends them nothing more', async () => {
      const { tocsin, hook } = scene;
      const server = await start(emailAndSms());
      hook.answer = ({ body }) => (body.includes('+1') ? { status: 400, body: 'No line at +12025550142' } : undefined);
      await put('subscribers/ana-1', { ...ANA, topics: ['sre'], data: { street: 'Elm Row' } });
      await done(await notify({ to: [{ subscriber: 'ana-1' }] }));
      await done(await notify({ to: [{ email: 'Ana Roe <ANA@example.com>' }, { email: 'bo@example.com' }] }));
      const later = await notify({ to: [{ subscriber: 'ana-1' }], sendAt: '2099-01-01T00:00Z' });

      await tocsin.api('subscribers/ana-1', undefined, { method: 'DELETE' });
      expect(inShort(await done(later))).toEqual(['email cancelled erased', 'sms cancelled erased']);
      expect(await tocsin.api('deliveries/replay', {})).toEqual({ replayed: 0 });
      const history = JSON.stringify(
        await Promise.all(['notifications', 'deliveries', 'subscribers', 'topics'].map((path) => tocsin.list(path))),
      );
      await server.stop();
      const files = readdirSync(join(tocsin.folder, 'data')).map((name) =>
        readFileSync(join(tocsin.folder, 'data', name), 'latin1'),
      );

      expect(history).toContain('bo@example.com');
      expect([history, ...files].map((text) => text.match(/ana@example|Ana Roe|ana-1|5550142|Elm Row/i)?.[0])).toEqual(
        Array(files.length + 1).fill(undefined),
      );
    });

    it('imports a file from Excel, keeps an opt-out through a second import, and exports what imports the same', async () => {
      const { tocsin } = scene;
      await start(emailAndSms());
      const save = (city) =>
        tocsin.save(
          'people.csv',
          Buffer.from(
            `sep=;\r\nName;E-Mail;Mobile;City\r\nZoë;zoe@example.com;+12025550142;${city}\r\nBo;bo@example.com;1.20256E+10;\r\n`,
            'latin1',
          ),
        );
      expect(await tocsin.run(['import', save('Graz'), '--topic', 'news'])).toMatchObject({
        code: 1,
        stdout: expect.stringMatching(/^line 4: .*\n1 created, 0 updated, 1 rejected\.\n$/),
      });
      await put('subscribers/zoe@example.com', {
        ...(await tocsin.api('subscribers/zoe@example.com')),
        optOut: [{ channel: 'email' }],
      });
      await tocsin.run(['import', save('=Linz')]);
      const before = await tocsin.list('subscribers');
      expect(before).toMatchObject([
        { name: 'Zoë', topics: ['news'], optOut: [{ channel: 'email' }], data: { City: '=Linz' } },
      ]);

      const { stdout: csv } = await tocsin.run(['export']);
      await tocsin.api('subscribers/zoe@example.com', undefined, { method: 'DELETE' });
      await tocsin.run(['import', '-'], csv);
      expect(await tocsin.list('subscribers')).toEqual(before);
      expect(
        (await tocsin.run(['import', tocsin.save('people.xlsx', Buffer.from('PK\x03\x04'.padEnd(300_000, 'x')))]))
          .stderr,
      ).toMatch(/CSV/);
    });
  },
  ['sqlite', 'postgres'],
);
