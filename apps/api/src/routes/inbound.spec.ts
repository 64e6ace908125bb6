import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { documentOf } from '@tocsin/config';
import { TOKENS, closeContainer, configure, openContainer } from '@tocsin/container';
import { valid } from '@tocsin/domain';
import { z } from 'zod';
import { createApi } from '../api';

const KEY = 'shop-key';
const OWL = {
  routes: [{ id: 'fromOwl', route: 'PUT /owl/{roost}', summary: 'Take an owl' }],
  keyAlso: { header: 'X-Owl-Key', query: 'auth' },
  read: async ({ params, headers, bytes }) =>
    valid({ title: `${params.roost} ${headers['x-mood']}`, body: String(bytes) }),
  reply: { status: 200, body: { schema: z.object({ hoot: z.string() }), of: (id) => ({ hoot: id }) } },
};
const DOVE = {
  routes: [{ id: 'fromDove', route: 'POST /dove', summary: 'Take a dove' }],
  keyAlso: { field: 'ring' },
  read: async ({ payload }) => valid({ title: (await payload()).note }),
  reply: { status: 202, body: { text: 'coo' } },
};

let folder, container, api;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), 'tocsin-inbound-'));
  const configuration = await configure(documentOf({}, folder), new Map(), process.stdout, [
    { name: 'chat', send() {} },
  ]);
  container = await openContainer(configuration, console);
  api = createApi(container, [{ name: 'shop', key: KEY, scope: 'send' }], [OWL, DOVE]);
});

afterAll(async () => {
  await closeContainer(container);
  rmSync(folder, { recursive: true });
});

const owl = (query, headers) => api.inject({ method: 'PUT', url: '/owl/oak', query, headers, body: 'Not JSON' });
const dove = (body, headers) => api.inject({ method: 'POST', url: '/dove', headers, body });

it('gives a way in the whole request, and sends its reply once the notification is stored', async () => {
  const { hoot } = (await owl({ auth: KEY }, { 'x-mood': 'calm' })).json();
  expect(await container.get(TOKENS.ILedger).history.notification(hoot)).toMatchObject({
    sender: 'shop',
    content: { title: 'oak calm', body: 'Not JSON' },
  });
  expect(await dove({ ring: KEY, note: 'Hi' })).toMatchObject({ statusCode: 202, body: 'coo' });
});

it('takes a key as a bearer token and where the way in says, and nowhere else', async () => {
  const basic = { authorization: `Basic ${btoa(`me:${KEY}`)}` };
  const bearer = { authorization: `Bearer ${KEY}` };
  const statusesOf = async (...calls) => (await Promise.all(calls)).map(({ statusCode }) => statusCode);

  expect(await statusesOf(owl({}, bearer), owl({}, { 'x-owl-key': KEY }), dove({ note: 'Hi' }, bearer))).toEqual([
    200, 200, 202,
  ]);
  expect(
    await statusesOf(
      owl({ token: KEY }),
      owl({}, basic),
      owl({ auth: 'wrong' }),
      dove({ ring: 'wrong', note: 'Hi' }),
      dove({ ring: [KEY], note: 'Hi' }),
      dove('null'),
    ),
  ).toEqual(Array(6).fill(401));
});

it('says where the key goes, in a refusal and in the reference', async () => {
  expect((await owl()).json().detail).toBe(
    'Send an API key, as "Authorization: Bearer KEY", as "X-Owl-Key: KEY" or as ?auth=KEY',
  );
  expect((await dove({})).json().detail).toContain('or as "ring" in the body');

  const { paths, components } = (await api.inject('/openapi.json')).json();
  expect(
    paths['/owl/{roost}'].put.security.flatMap(Object.keys).map((name) => components.securitySchemes[name]),
  ).toMatchObject([{ scheme: 'bearer' }, { in: 'header', name: 'X-Owl-Key' }, { in: 'query', name: 'auth' }]);
  expect((await api.inject('/docs')).body).toContain('any key, also as the header X-Owl-Key or ?auth=');
});
