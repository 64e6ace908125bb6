import { inspect } from 'node:util';
import { WEBHOOK, closingAfterEach, startHttpStandIn } from '@tocsin/stand-ins';
import { TocsinApiError, TocsinClient, TocsinConnectionError, TocsinResponseError } from './index';

const KEY = 'hush-0a1b2c3d';
const ACCEPTED = { status: 202, body: { id: 'n-1' } };
const problem = (status, retryAfter = '0', more = {}) => ({
  status,
  headers: { 'retry-after': retryAfter },
  body: { type: 'about:blank', title: 'No', status, detail: 'Not now', ...more },
});
const failureOf = (call) =>
  call.then(
    () => undefined,
    (error) => error,
  );

const closeLater = closingAfterEach();
let server, client;

beforeEach(async () => {
  server = closeLater(await startHttpStandIn(WEBHOOK));
  client = new TocsinClient({ url: server.url, apiKey: KEY });
});

it('retries a notification under one key, through a reset, a proxy error and a 503', async () => {
  const answers = [
    undefined,
    { status: 502, headers: { 'retry-after': '0' }, body: '<html>' },
    problem(503),
    ACCEPTED,
    ACCEPTED,
  ];
  server.behaviour = 'reset';
  server.answer = () => answers.shift();

  expect(await client.notify({ title: 'Hi' })).toEqual({ id: 'n-1' });
  await client.notify({ title: 'Hi' });
  const [first, ...others] = server.requests.map(({ headers }) => headers['idempotency-key']);
  expect(others.map((key) => key === first)).toEqual([true, true, true, false]);
});

it('gives up after its retries, and says with which key to try again', async () => {
  server.answer = () => problem(503);
  const error = await failureOf(client.notify({ title: 'Hi' }, { retries: 1 }));
  expect(server.requests).toHaveLength(2);
  expect(error).toMatchObject({ status: 503, idempotencyKey: server.requests[0].headers['idempotency-key'] });
});

it.each(['3600', new Date(Date.now() + 3_600_000).toUTCString()])(
  'leaves a long Retry-After to its caller (%#)',
  async (value) => {
    server.answer = () => problem(429, value);
    expect((await failureOf(client.notification('n-1'))).retryAfterMs).toBeGreaterThan(3_000_000);
    expect(server.requests).toHaveLength(1);
  },
);

it('never repeats what is not safe to repeat', async () => {
  server.answer = () => problem(503);
  const calls = [
    client.replay(),
    client.cancel('n'),
    client.deleteSubscriber('u'),
    client.deleteSuppression('s'),
    client.importSubscribers('id'),
  ];
  expect(await Promise.all(calls.map(failureOf))).toMatchObject(calls.map(() => ({ status: 503 })));
  expect(server.requests).toHaveLength(calls.length);
});

it("throws a refusal at once, with the problem's fields and without the key", async () => {
  const errors = [{ field: 'to', message: 'is empty' }];
  server.answer = () => problem(422, '0', { errors });
  const error = await failureOf(client.notify({ to: [] }));

  expect(error).toBeInstanceOf(TocsinApiError);
  expect(error).toMatchObject({ status: 422, message: 'Not now', errors });
  expect(server.requests).toHaveLength(1);
  expect(inspect([error, client], { showHidden: true, depth: null })).not.toContain(KEY);
});

it('does not follow a redirect', async () => {
  server.answer = () => ({ status: 301, headers: { location: '/elsewhere' } });
  await expect(client.notify({ title: 'Hi' })).rejects.toBeInstanceOf(TocsinResponseError);
  expect(server.requests).toHaveLength(1);
});

it('times out, also in the middle of an answer', async () => {
  server.behaviour = 'hang';
  server.answer = (_, response) => void response.writeHead(200).write('{');
  const error = await failureOf(client.notification('n-1', { timeoutMs: 50, retries: 0 }));
  expect(error).toBeInstanceOf(TocsinConnectionError);
  expect(error.code).toBe('TIMEOUT');
});

it("ends with the reason of the caller's signal, and tries no more", async () => {
  const stop = new AbortController();
  server.answer = () => (stop.abort('enough'), problem(503, '20'));
  await expect(client.notify({ title: 'Hi' }, { signal: stop.signal })).rejects.toBe('enough');
  expect(server.requests).toHaveLength(1);
});

it('gives one page to await, and every page to for await', async () => {
  server.answer = ({ url }) => ({
    status: 200,
    body: url.includes('cursor=2') ? { items: [3], next: null } : { items: [1, 2], next: '2' },
  });
  expect(await client.notifications({ since: new Date(0), title: undefined })).toEqual({ items: [1, 2], next: '2' });

  const all = [];
  for await (const item of client.deliveries({ address: '+1' })) all.push(item);
  expect(all).toEqual([1, 2, 3]);
  expect(server.requests.map(({ url }) => url)).toEqual([
    '/v1/notifications?since=1970-01-01T00%3A00%3A00.000Z',
    '/v1/deliveries?address=%2B1',
    '/v1/deliveries?address=%2B1&cursor=2',
  ]);
});

it('refuses a bad URL, a bad key, and a name that would reach another route', async () => {
  expect(() => new TocsinClient({ url: 'localhost:7480', apiKey: KEY })).toThrow('url must be');
  for (const apiKey of [undefined, '', 'a\nb']) {
    expect(() => new TocsinClient({ url: server.url, apiKey })).toThrow('apiKey must be');
  }
  await expect(client.leaveTopic('..', 'u-42')).rejects.toThrow('must not be empty, "." or ".."');
  expect(server.requests).toEqual([]);
});
