import { createServer } from 'node:net';
import {
  DESIGNED_EMAIL,
  closingAfterEach,
  describeContract,
  loopbackCertificate,
  onLoopback,
  openChannel,
  problemsWith,
  smtpError,
  startSmtpStandIn,
  until,
} from '@tocsin/channel-testing';
import provider from './index';

const options = ({ port }, password = 'password') => ({
  host: '127.0.0.1',
  port: String(port),
  user: 'alerts',
  password,
  from: 'Acme, Inc. <a@example.com>',
});

describeContract({
  provider,
  startStandIn: () => startSmtpStandIn(),
  options,
  http: false,
  mailHeaders: ({ mails }) => mails.flatMap(({ parsed }) => parsed.headerLines.map(({ line }) => line)).join('\n'),
});

describe('smtp', () => {
  const closeLater = closingAfterEach();

  async function send(message, { server, ...overrides } = {}) {
    const standIn = closeLater(await startSmtpStandIn(server));
    const outcome = await closeLater(openChannel(provider, { ...options(standIn), ...overrides })).send(message);
    return { outcome, mail: standIn.mails[0] };
  }

  it('sends the text as typed, under an id that stays the same on a resend', async () => {
    const { outcome, mail } = await send({
      deliveryId: 'd-1',
      title: "D'Arcy & Sons <ops>",
      body: '.\n.dot',
      url: 'https://a.io',
    });
    expect(outcome).toEqual({ status: 'sent', providerId: '<d-1@example.com>', truncated: false });
    expect(mail.parsed).toMatchObject({ subject: "D'Arcy & Sons <ops>", messageId: '<d-1@example.com>', html: false });
    expect(mail.parsed.text.trimEnd()).toBe("D'Arcy & Sons <ops>\n\n.\n.dot\n\nhttps://a.io");
  });

  it.each(['Grüße. The quick brown fox = .\n', 'Быстрая лиса 🦊 \n.'])(
    'sends a long text and a large file whole: %j',
    async (line) => {
      const body = `${line.repeat(8_000)}End`;
      const bytes = Buffer.from(Array.from({ length: 300_001 }, (_, n) => n % 251));
      const attachments = [{ filename: 'a.bin', contentType: 'application/pdf', content: bytes.toString('base64') }];
      const { mail } = await send({ title: undefined, body, email: { html: `<p>${body}</p>` }, attachments });
      expect(mail.parsed.text.trimEnd()).toBe(body);
      expect(mail.parsed.html.trimEnd()).toBe(`<p>${body}</p>`);
      expect(mail.parsed.attachments[0].content.equals(bytes)).toBe(true);
    },
  );

  it('sends Markdown as HTML with a text part, and its attachments byte for byte', async () => {
    const bytes = Buffer.from([0, 255, 13, 10, 46]);
    const attachments = [{ filename: 'Größe; 1.txt', contentType: 'text/plain', content: bytes.toString('base64') }];
    const { mail } = await send({ format: 'markdown', body: '**Full**, see [this](https://a.io/d)', attachments });
    expect(mail.parsed.html).toContain('<strong>Full</strong>');
    expect(mail.parsed.text.trimEnd()).toBe('Disk almost full\n\nFull, see this (https://a.io/d)');
    expect(mail.parsed.attachments).toMatchObject([
      { filename: 'Größe; 1.txt', contentType: 'text/plain', content: bytes },
    ]);
  });

  it("sends a designer's HTML with its picture inline, and a reply address", async () => {
    const { mail } = await send(DESIGNED_EMAIL, { replyTo: 'Help, Acme <help@example.com>' });
    // The parser puts each picture in the place of its reference.
    expect(mail.parsed.html.trimEnd()).toBe(
      DESIGNED_EMAIL.email.html.replace('cid:logo.png', `data:image/png;base64,${btoa('logo')}`),
    );
    expect(mail.parsed.attachments).toMatchObject([
      { filename: 'logo.png', contentDisposition: 'inline', contentId: '<logo.png>', related: true },
      { filename: 'invoice.pdf', contentDisposition: 'attachment' },
    ]);
    expect(mail.parsed.replyTo.value).toEqual([{ name: 'Help, Acme', address: 'help@example.com' }]);
  });

  it('gives only a critical message a high priority', async () => {
    const priority = async (severity) => (await send({ severity })).mail.parsed.headers.get('priority');
    expect([await priority('warning'), await priority('critical')]).toEqual([undefined, 'high']);
  });

  it('makes one subject line of a title that holds a header', async () => {
    const { mail } = await send({ title: 'Hello\r\nBcc: x@example.com' });
    expect(mail.parsed.subject).toBe('Hello Bcc: x@example.com');
    expect(mail.parsed.headers.has('bcc')).toBe(false);
    expect(mail.recipients).toEqual(['ana@example.com']);
  });

  it('keeps a title that looks like an encoded word as typed', async () => {
    const { mail } = await send({ title: '=?UTF-8?B?SGk=?=' });
    expect(mail.parsed.subject).toBe('=?UTF-8?B?SGk=?=');
  });

  it('keeps one sender and one recipient, with their names whole', async () => {
    const { mail } = await send({ to: { kind: 'email', value: 'jane@example.com', name: 'Roe, Jane "JR"' } });
    expect(mail).toMatchObject({ sender: 'a@example.com', recipients: ['jane@example.com'] });
    expect(mail.parsed.from.value).toEqual([{ name: 'Acme, Inc.', address: 'a@example.com' }]);
    expect(mail.parsed.to.value).toEqual([{ name: 'Roe, Jane "JR"', address: 'jane@example.com' }]);
  });

  it('logs in with exactly the password that it was given', async () => {
    const { mail } = await send({}, { password: 'a;b@c%41/d#e$f' });
    expect(mail.login).toEqual({ user: 'alerts', password: 'a;b@c%41/d#e$f' });
  });

  it.each([
    ['onMailFrom', 550, '5.1.0 Sender unknown', { status: 'rejected', blame: 'provider' }],
    ['onRcptTo', 554, '5.7.1 Relay access denied', { status: 'rejected', blame: 'provider' }],
    ['onRcptTo', 550, 'Sender verify failed', { status: 'rejected', blame: 'provider' }],
    ['onRcptTo', 550, '5.1.1 No such user', { status: 'rejected', blame: 'address' }],
    ['onRcptTo', 550, 'Over quota', { status: 'rejected', blame: 'message' }],
    ['onRcptTo', 554, 'Your host is on a list', { status: 'rejected', blame: 'message' }],
    ['onRcptTo', 552, '5.2.2 Mailbox full', { status: 'rejected', blame: 'message' }],
    ['onMailFrom', 421, 'Shutting down', { status: 'retry' }],
  ])('reads %s %i %s as %j', async (step, code, text, expected) => {
    const { outcome } = await send({}, { server: { [step]: (_, __, done) => done(smtpError(code, text)) } });
    expect(outcome).toMatchObject({ ...expected, message: expect.stringContaining(text) });
  });

  it.each([
    [552, 'Too large', 'message'],
    [550, '5.7.1 Looks like spam', 'message'],
    [550, '5.7.60 You may not send as this address', 'provider'],
    [530, '5.7.0 Log in first', 'provider'],
  ])('blames %i %s after DATA on the %s', async (code, text, blame) => {
    const onData = (stream, _, done) => stream.resume().on('end', () => done(smtpError(code, text)));
    expect((await send({}, { server: { onData } })).outcome).toMatchObject({ status: 'rejected', blame });
  });

  it('takes a time-out before the message has left as safe to retry', async () => {
    const deadline = new AbortController();
    const standIn = closeLater(await startSmtpStandIn({ onRcptTo: () => deadline.abort(new Error('timed out')) }));
    const outcome = await closeLater(openChannel(provider, options(standIn))).send({}, deadline.signal);
    expect(outcome).toMatchObject({ status: 'retry', message: expect.stringContaining('timed out') });
  });

  it('takes a server that hangs up without a greeting as safe to retry', async () => {
    const server = closeLater(await onLoopback(createServer((socket) => socket.end())));
    const outcome = await closeLater(openChannel(provider, options(server))).send();
    expect(outcome).toMatchObject({ status: 'retry', message: expect.stringContaining('without a greeting') });
  });

  it('waits for a server that greets late', async () => {
    let connections = 0;
    // The second connection is the probe for TLS, which is made only after a long silence.
    const onConnect = (_, done) =>
      connections++ === 0 ? until(() => standIn.connections() > 1).then(() => done()) : done();
    const standIn = closeLater(await startSmtpStandIn({ onConnect }));
    expect(await closeLater(openChannel(provider, options(standIn))).send()).toMatchObject({ status: 'sent' });
  });

  describe('TLS', () => {
    let plainFirst, tlsFirst;
    beforeAll(async () => {
      const certificate = await loopbackCertificate();
      plainFirst = { ...certificate, disabledCommands: [] };
      tlsFirst = { ...certificate, secure: true };
    });
    const mismatch = (text) => ({ status: 'rejected', blame: 'provider', message: expect.stringContaining(text) });

    it('names the setting when immediate TLS meets a STARTTLS port', async () => {
      expect((await send({}, { server: plainFirst, tls: 'implicit' })).outcome).toEqual(
        mismatch('set tls to "starttls"'),
      );
    });

    it('names the setting when STARTTLS meets a port with immediate TLS', async () => {
      expect((await send({}, { server: tlsFirst, tls: 'starttls' })).outcome).toEqual(
        mismatch('set tls to "implicit"'),
      );
    });

    it('does not fall back to plain text when STARTTLS is asked for', async () => {
      expect(await send({}, { tls: 'starttls' })).toEqual({ outcome: mismatch('does not offer STARTTLS') });
    });

    it.each(['starttls', 'implicit'])('refuses a certificate that it cannot verify with tls: %s', async (tls) => {
      const { outcome, mail } = await send({}, { server: tls === 'implicit' ? tlsFirst : plainFirst, tls });
      expect(outcome).toMatchObject({ status: 'retry', message: expect.stringContaining('certificate') });
      expect(mail).toBeUndefined();
    });

    it('encrypts when it can on an unknown port, and never with tls: none', async () => {
      expect((await send({}, { server: plainFirst })).mail.secure).toBe(true);
      expect((await send({}, { server: plainFirst, tls: 'none' })).mail.secure).toBe(false);
    });

    it.each([
      [{}, { port: 587, tls: 'starttls' }],
      [{ port: '465' }, { tls: 'implicit' }],
      [{ tls: 'implicit' }, { port: 465 }],
      [{ port: '25' }, { tls: 'opportunistic' }],
      [{ port: '2525', user: 'me', password: 'secret' }, { tls: 'starttls' }],
    ])('settles %j as %j', (typed, settled) => {
      const schema = provider.options({ folder: '.' });
      expect(schema.parse({ host: 'mail.example.com', from: 'a@example.com', ...typed })).toMatchObject(settled);
    });
  });

  it.each([
    [{ port: '587', tls: 'implicit' }, 'tls: port 587 starts in plain text; set tls to "starttls"'],
    [{ port: '465', tls: 'starttls' }, 'tls: port 465 starts with TLS; set tls to "implicit"'],
    [{ password: undefined }, 'password: is required with user'],
    [{ host: 'mail.example.com:587' }, 'host: must be a host name or an IP address, with no scheme or port'],
  ])('refuses %j', (overrides, problem) => {
    expect(problemsWith(provider, { ...options({ port: 2525 }), ...overrides })).toEqual([problem]);
  });
});
