import { get } from 'node:https';
import { createServer } from 'node:net';
import {
  WEBHOOK,
  closingAfterEach,
  loopbackCertificate,
  onLoopback,
  startHttpStandIn,
  startProxyStandIn,
  until,
} from '@tocsin/stand-ins';
import { HttpEndpoint, SdkAgent, classify, composeEmail } from './index';

const reply = (status, headers = {}) => ({ ok: false, host: 'api.example', status, headers, text: '' });

describe('classify', () => {
  it.each([
    [[408, 425, 429, 500, 502, 503], { status: 'retry' }],
    [[301, 307, 401, 403, 404, 410], { status: 'rejected', blame: 'provider' }],
    [[400, 413, 422], { status: 'rejected', blame: 'message' }],
    [[504], { status: 'unknown' }],
  ])('takes %j as %j', (statuses, outcome) => {
    expect(statuses.map((status) => classify(reply(status)))).toMatchObject(statuses.map(() => outcome));
  });

  it("prefers the vendor's own wait to Retry-After, and its own status to the reply's", () => {
    expect(classify(reply(200, { 'retry-after': '1' }), { status: 429, afterMs: 400 })).toMatchObject({
      status: 'retry',
      afterMs: 400,
    });
  });

  it('reads Retry-After in seconds or as a date', () => {
    const wait = (value) => classify(reply(503, { 'retry-after': value })).afterMs;
    expect([wait('30'), wait('0.4'), wait(['2', '3']), wait('soon')]).toEqual([30_000, 400, 2000, undefined]);
    expect(Math.round(wait(new Date(Date.now() + 3_600_000).toUTCString()) / 60_000)).toBe(60);
  });
});

describe('composeEmail', () => {
  const compose = (content) =>
    composeEmail({ deliveryId: 'd-1', format: 'text', ...content }, { value: 'a@example.com' });

  it("takes the body's first line for a missing title", () => {
    expect(compose({ body: '\nFirst\r\nSecond' })).toMatchObject({ subject: 'First', truncated: false });
  });

  it('shortens a subject that no header line could hold, and keeps the title whole in the text', () => {
    const title = 'x'.repeat(1000);
    expect(compose({ title })).toMatchObject({ subject: `${'x'.repeat(979)}…`, text: title, truncated: true });
  });
});

describe('the two ways to make a request', () => {
  const closeLater = closingAfterEach();
  const open = new AbortController().signal;
  // Jest gives each file its own `process`.
  beforeEach(() => {
    process.env = {};
  });
  const agentFor = (url) => {
    const agent = new SdkAgent(new URL(url));
    closeLater({ close: () => agent.destroy() });
    return agent;
  };
  const request = (agent) =>
    new Promise((resolve, reject) => get('https://vendor.invalid/v1', { agent }, resolve).on('error', reject));

  describe.each([
    [
      'HttpEndpoint',
      (url, signal) => closeLater(new HttpEndpoint(new URL(url))).post({ headers: {}, body: '' }, signal),
    ],
    ['SdkAgent', (url, signal, agent = agentFor(url)) => agent.watch(signal, () => request(agent))],
  ])('%s', (_, send) => {
    it('takes a time-out during the TLS handshake as safe to retry', async () => {
      const silent = closeLater(await onLoopback(createServer()));
      const deadline = new AbortController();
      const result = send(`https://127.0.0.1:${silent.port}`, deadline.signal);
      await until(() => silent.sockets.size > 0);
      deadline.abort(new Error('timed out'));
      expect(classify(await result)).toEqual({
        status: 'retry',
        message: `Cannot connect to 127.0.0.1:${silent.port}: timed out`,
      });
    });

    it('sends nothing to a server whose certificate it cannot verify', async () => {
      const standIn = closeLater(await startHttpStandIn(WEBHOOK, await loopbackCertificate()));
      expect(classify(await send(standIn.url, open))).toMatchObject({
        status: 'retry',
        message: expect.stringContaining('certificate'),
      });
      expect(standIn.requests).toEqual([]);
    });

    it('verifies the certificate inside a tunnel too', async () => {
      const standIn = closeLater(await startHttpStandIn(WEBHOOK, await loopbackCertificate()));
      const proxy = closeLater(await startProxyStandIn());
      process.env.HTTPS_PROXY = proxy.url;
      expect(classify(await send(standIn.url, open))).toMatchObject({
        status: 'retry',
        message: expect.stringMatching(/through the proxy.*certificate/),
      });
      expect(standIn.requests).toEqual([]);
      await until(() => proxy.sockets.size === 0);
    });
  });

  it("SdkAgent stops an SDK's second request within one attempt", async () => {
    const standIn = closeLater(await startHttpStandIn(WEBHOOK));
    const agent = agentFor(standIn.url);
    let both;
    await agent.watch(open, () => (both = Promise.allSettled([request(agent), request(agent)])));
    expect((await both).map(({ status }) => status)).toEqual(['fulfilled', 'rejected']);
    expect(standIn.requests).toMatchObject([{ url: '/v1', headers: { host: `127.0.0.1:${standIn.port}` } }]);
  });

  it('SdkAgent reports an SDK that fails before any request', async () => {
    const result = await agentFor('http://127.0.0.1:1').watch(open, () => Promise.reject(new Error('No project')));
    expect(classify(result)).toEqual({
      status: 'rejected',
      blame: 'provider',
      message: 'No request was made: No project',
    });
  });
});
