import { Readable } from 'node:stream';
import type { ImportResult } from '@tocsin/client';
import type { ISubscriberStore, Member, SubscriberFilter } from '@tocsin/domain';
import { LIMITS, exportQuerySchema, figure, importQuerySchema } from '@tocsin/requests';
import type { FastifyRequest } from 'fastify';
import type { z } from 'zod';
import * as answers from '../answers';
import { refuseCompressed } from '../bodies';
import { HttpProblem } from '../http-problem';
import type { Ports } from '../ports';
import { type Route, route } from '../route';

const MOST = `${figure(LIMITS.importBytes / 1024 ** 2)} MB`;
const TOO_LARGE = `An import is at most ${MOST}; split the file`;

export function subscriberFileRoutes(ports: Ports): Route[] {
  return [
    route({
      id: 'importSubscribers',
      route: 'POST /v1/subscribers/import',
      summary: 'Import a CSV file',
      description: `At most ${MOST}. A bad row is reported, and the others are stored.`,
      key: 'admin',
      query: importQuerySchema,
      body: 'text/csv',
      // Browsers and tools give a CSV file all kinds of types.
      reads: 'stream',
      example: 'id,name,email\nu-42,Ana,ana@example.com',
      answer: answers.importResult,
      answerExample: { created: 1, updated: 0, rejected: [] },
      handle: ({ request, query }) => importFile(request, query, ports),
    }),
    route({
      id: 'exportSubscribers',
      route: 'GET /v1/subscribers.csv',
      summary: 'Export a CSV file',
      key: 'admin',
      query: exportQuerySchema,
      answer: 'text/csv',
      async handle({ query, reply }) {
        const { writeSubscribers } = await import('@tocsin/subscriber-files');
        const rows = writeSubscribers(() => members(ports.subscribers, query));
        return reply.type('text/csv; charset=utf-8').send(Readable.from(rows));
      },
    }),
  ];
}

async function importFile(
  request: FastifyRequest,
  { topic, encoding }: z.output<typeof importQuerySchema>,
  ports: Ports,
): Promise<ImportResult> {
  const { UnreadableFileError, readSubscribers } = await import('@tocsin/subscriber-files');
  refuseCompressed(request);
  if (/^multipart|json/i.test(request.headers['content-type'] ?? '')) {
    throw new HttpProblem(415, 'Send the bytes of the file as "text/csv", as with curl --data-binary @FILE');
  }
  if (Number(request.headers['content-length']) > LIMITS.importBytes) throw new HttpProblem(413, TOO_LARGE);

  const totals = { created: 0, updated: 0, rejected: [] as ImportResult['rejected'][number][], moreRejected: 0 };
  try {
    for await (const { members, rejected } of readSubscribers(chunksOf(request), { ...ports, encoding })) {
      const joined =
        topic === undefined ? members : members.map((each) => ({ ...each, topics: [...each.topics, topic] }));
      const { created, updated } = await ports.subscribers.merge(joined);
      const listed = rejected.slice(0, LIMITS.rejectedRowsShown - totals.rejected.length);
      totals.rejected.push(...listed);
      totals.created += created;
      totals.updated += updated;
      totals.moreRejected += rejected.length - listed.length;
    }
  } catch (error) {
    if (request.raw.errored) throw new HttpProblem(400, 'The upload was cut off');
    request.raw.resume();
    if (!(error instanceof UnreadableFileError || error instanceof HttpProblem)) throw error;
    const stored = totals.created + totals.updated;
    const note =
      stored > 0 ? `\nThe ${figure(stored)} rows before that are stored; importing them again does no harm` : '';
    throw new HttpProblem(error instanceof HttpProblem ? error.status : 422, error.message + note);
  }
  return { ...totals, moreRejected: totals.moreRejected || undefined };
}

async function* members(subscribers: ISubscriberStore, filter: SubscriberFilter): AsyncGenerator<Member> {
  for (let after: string | undefined = ''; after !== undefined;) {
    const { items, next } = await subscribers.list(filter, { limit: LIMITS.pageEntries, after });
    yield* items;
    after = next;
    await new Promise((resolve) => setImmediate(resolve));
  }
}

async function* chunksOf({ raw }: FastifyRequest): AsyncGenerator<Buffer> {
  let size = 0;
  // Destroying the request would hang up on the client before it has the answer.
  for await (const chunk of raw.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > LIMITS.importBytes) throw new HttpProblem(413, TOO_LARGE);
    yield chunk;
  }
}
