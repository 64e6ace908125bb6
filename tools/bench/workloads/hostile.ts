// What one sender can do to the rest. All of it is within the stated limits, but for the brackets.
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { until } from '@tocsin/stand-ins';
import type { Tocsin } from '../contestants';
import { inParallel } from '../load';

const MB = 1024 * 1024;
const LOOK_EVERY_MS = 1_000;
const PROSE = 'The quick brown fox has [a link](https://example.com/fox) and some **bold** words to say about it. ';

/** It uses most of the second that a template may take. */
export const SLOW_TEMPLATE =
  '{% for a in (1..300) %}{% for b in (1..300) %}{% assign c = b %}{% endfor %}{% endfor %}Done';

/** Builds its requests, and gives the function that sends them. Building must not count as the server's time. */
export type Hostile = (tocsin: Tocsin) => () => Promise<unknown>;

const times = <T>(count: number, make: (index: number) => T): T[] => Array.from({ length: count }, (_, n) => make(n));
const bytesOf = (json: object): Buffer => Buffer.from(JSON.stringify(json));
const batchOf = (count: number, make: (index: number) => object): Buffer =>
  bytesOf({ notifications: times(count, make) });
const to = [{ email: 'reader@example.com' }];

/** Tries again after a 503 that it does not expect, as a sender would. */
async function post(tocsin: Tocsin, path: string, body: Buffer, expected: readonly number[]): Promise<string> {
  const { url, headers } = tocsin;
  const response = await fetch(url + path, {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: new Uint8Array(body),
  });
  const text = await response.text();
  if (expected.includes(response.status)) return text;
  if (response.status !== 503) throw new Error(`${response.status}: ${text.slice(0, 300)}`);
  await setTimeout(1_000 * Number(response.headers.get('retry-after')));
  return post(tocsin, path, body, expected);
}

async function follow({ installation }: Tocsin, id: string, wait: 'sent' | 'expanded'): Promise<void> {
  for (;;) {
    const { status, expanding } = await installation.api<{ status: string; expanding?: true }>(`notifications/${id}`);
    if (wait === 'sent' ? status === 'done' : !expanding) return;
    await setTimeout(LOOK_EVERY_MS);
  }
}

/** Sends it, and waits until all of it has become deliveries, or with `sent` until they have ended. */
function accepted(path: string, build: () => Buffer, wait: 'sent' | 'expanded' = 'sent'): Hostile {
  return (tocsin) => {
    const body = build();
    return async () => {
      const { id = '', ids = [id] } = JSON.parse(await post(tocsin, path, body, [202])) as {
        id?: string;
        ids?: string[];
      };
      await follow(tocsin, ids.at(-1) ?? '', wait);
    };
  };
}

const later = { title: 'Sale', sendAt: '2099-01-01T00:00:00Z' };
const addresses = (count: number, group: number): string[] => times(count, (n) => `r${group}-${n}@example.com`);

export const HOSTILE: Readonly<Record<string, Hostile>> = {
  '100 bodies of dense Markdown': accepted('/batch', () =>
    batchOf(100, (n) => ({ to, format: 'markdown', body: `${'*a* '.repeat(14_000)}${n}` })),
  ),
  '38 bodies of 250 KB of prose': accepted('/batch', () =>
    batchOf(38, (n) => ({ to, format: 'markdown', body: `${`${PROSE.repeat(10)}\n\n`.repeat(250)}${n}` })),
  ),
  'ten slow templates': accepted('/batch', () => batchOf(10, () => ({ to, template: 'slow' }))),
  '200,000 deliveries in a batch': accepted(
    '/batch',
    () => batchOf(20, (group) => ({ ...later, to: addresses(10_000, group).map((email) => ({ email })) })),
    'expanded',
  ),
  '200,000 deliveries in one notification': accepted(
    '',
    () => bytesOf({ ...later, to: times(20, (group) => ({ email: addresses(10_000, group) })) }),
    'expanded',
  ),
  'a batch of 1,000 alerts': accepted('/batch', () => batchOf(1_000, (n) => ({ to, title: 'Down', key: `host-${n}` }))),

  '10 MB of brackets as data'(tocsin) {
    const body = Buffer.from(`{"title":"Deep","data":${'['.repeat(5 * MB - 20)}${']'.repeat(5 * MB - 20)}}`);
    return () => post(tocsin, '', body, [422, 503]);
  },

  '16,000 events into one digest'(tocsin) {
    const body = batchOf(100, () => ({ to, title: 'Liked', digest: { key: 'likes', window: '20s' } }));
    return async () => {
      let answer = '';
      for (let batch = 0; batch < 160; batch++) answer = await post(tocsin, '/batch', body, [202]);
      await follow(tocsin, (JSON.parse(answer) as { ids: string[] }).ids.at(-1) ?? '', 'sent');
    };
  },

  '60 unfinished requests of 10 MB with no key'({ url }) {
    const { hostname, port } = new URL(url);
    const most = Buffer.alloc(10 * MB - 1);
    return () =>
      inParallel(60, 60, async () => {
        const socket = connect(Number(port), hostname)
          .on('error', () => undefined)
          .resume();
        await once(socket, 'connect');
        socket.write(`POST /ack/x HTTP/1.1\r\nhost: x\r\ncontent-length: ${10 * MB}\r\n\r\n`);
        socket.write(most);
        await until(() => socket.destroyed || socket.writableLength === 0);
        await setTimeout(2_000);
        socket.destroy();
      });
  },

  '30 attachments of 7 MB at once'(tocsin) {
    const attachments = [{ filename: 'a.bin', content: Buffer.alloc(7 * MB, 1).toString('base64') }];
    const body = bytesOf({ to, title: 'Report', attachments });
    return () => inParallel(30, 30, () => post(tocsin, '', body, [202, 503]));
  },

  '2,000 wrong keys'(tocsin) {
    const guessing = { ...tocsin, headers: { authorization: 'Bearer guess' } };
    return () => inParallel(2_000, 16, () => post(guessing, '', bytesOf({ title: 'Hi' }), [401]));
  },
};
