import { traceIn } from '@tocsin/domain';
import type { InboundReply, WayIn } from '@tocsin/inbound-kit';
import { LIMITS, inboundQuerySchema } from '@tocsin/requests';
import { z } from 'zod';
import * as answers from '../answers';
import { bytesOf, payloadOf, textOf } from '../bodies';
import { HttpProblem, orRefuse } from '../http-problem';
import { intakeOf } from '../intake';
import type { Ports } from '../ports';
import { type Body, type Route, route } from '../route';

const PAYLOAD = z.looseObject({}).describe("The tool's own payload.");
const PARAMETER = z.preprocess((value) => (Array.isArray(value) ? value.join() : value), z.string().optional());

/** A larger payload takes turns with other long work. */
const LARGE_BYTES = 256 * 1024;

type CommonQuery = ReturnType<typeof inboundQuerySchema>;

/** Other tools' own requests. A way in translates one; the query, the checks and the storing are the same for all. */
export function inboundRoutes(ports: Ports, waysIn: readonly WayIn[]): Route[] {
  const { take } = intakeOf(ports);

  return waysIn.flatMap((wayIn) => {
    const { routes, keyAlso, query: own = {}, takesAnyQuery, mostBytes, example, read, reply, refusal } = wayIn;
    const query = withParameters(inboundQuerySchema(keyAlso?.query), wayIn);
    // A parameter that the way in has given a meaning keeps that one alone.
    const taken = Object.fromEntries([...Object.keys(own), keyAlso?.query ?? ''].map((name) => [name, undefined]));
    const isForWayIn = (name: string): boolean => (takesAnyQuery ? name !== keyAlso?.query : Object.hasOwn(own, name));
    const { answer, of } = answerOf(reply);
    return routes.map((each) =>
      route({
        ...each,
        key: 'any',
        keyAlso,
        query,
        body: each.route.startsWith('GET') ? undefined : PAYLOAD,
        reads: 'bytes',
        mostBytes: mostBytes ?? LIMITS.requestBytes,
        example,
        status: reply.status,
        answer,
        refusal,
        async handle({ query: given, params, caller, request }) {
          const { method, headers } = request;
          // Fastify answers HEAD wherever it answers GET, and a link checker must not send a notification.
          if (method === 'HEAD') throw new HttpProblem(404, 'Use GET');
          if (bytesOf(request).length > LARGE_BYTES) await ports.pace.turn();
          const translated = await read({
            params,
            query: valuesOf(request.query, isForWayIn),
            headers,
            bytes: bytesOf(request),
            payload: () => payloadOf(request),
            text: () => textOf(request),
          });
          const { echo, ...translation } = orRefuse(translated);
          return of(orRefuse(await take(caller.name, translation, { ...given, ...taken }, traceIn(headers))), echo);
        },
      }),
    );
  });
}

function withParameters(common: CommonQuery, { query: own = {}, takesAnyQuery }: WayIn): CommonQuery {
  if (!(common instanceof z.ZodObject)) return common;
  const shape = Object.entries(own).map(([name, description]) => [name, PARAMETER.describe(description)] as const);
  const known = common.extend(Object.fromEntries(shape));
  return takesAnyQuery ? known.strip() : known;
}

function valuesOf(query: unknown, isWanted: (name: string) => boolean): Record<string, string | undefined> {
  const given = z.record(z.string(), PARAMETER).parse(query);
  return Object.fromEntries(Object.entries(given).filter(([name, value]) => value && isWanted(name)));
}

function answerOf({ body }: InboundReply): { answer: Body; of: (id: string, echo?: object) => unknown } {
  if (!body) return { answer: answers.accepted, of: (id) => ({ id }) };
  if ('text' in body) return { answer: 'text/plain', of: () => body.text };
  return { answer: body.schema, of: (id, echo) => ({ ...body.of(id), ...echo }) };
}
