import { accept } from '@tocsin/application';
import type { InboundReply, WayIn } from '@tocsin/inbound-kit';
import { inboundQuerySchema, notificationSchema } from '@tocsin/requests';
import { check } from '@tocsin/validation';
import { z } from 'zod';
import * as answers from '../answers';
import { bytesOf, payloadOf } from '../bodies';
import { orRefuse } from '../http-problem';
import type { Ports } from '../ports';
import { type Body, type Route, route } from '../route';

const PAYLOAD = z.looseObject({}).describe("The tool's own payload.");

/** Other tools' own requests. A way in translates one; the query, the checks and the storing are the same for all. */
export function inboundRoutes(ports: Ports, waysIn: readonly WayIn[]): Route[] {
  const schema = notificationSchema(ports).transform((notification) => [notification]);

  return waysIn.flatMap(({ routes, keyAlso, example, read, reply }) => {
    const query = inboundQuerySchema(keyAlso?.query);
    const { answer, of } = answerOf(reply);
    return routes.map((each) =>
      route({
        ...each,
        key: 'any',
        keyAlso,
        query,
        body: PAYLOAD,
        reads: 'bytes',
        example,
        status: reply.status,
        answer,
        async handle({ query: { channels, topic, escalation }, params, caller, request }) {
          const { headers } = request;
          const translated = await read({
            params,
            headers,
            bytes: bytesOf(request),
            payload: () => payloadOf(request),
          });
          const to = topic?.map((name) => ({ topic: name }));
          const requests = check(schema, { ...orRefuse(translated), ...(channels && { channels }), to, escalation });
          const [id = ''] = orRefuse(await accept(ports, { sender: caller.name, requests, pathOf: () => [] }));
          return of(id);
        },
      }),
    );
  });
}

function answerOf({ body }: InboundReply): { answer: Body; of: (id: string) => unknown } {
  if (!body) return { answer: answers.accepted, of: (id) => ({ id }) };
  return 'text' in body ? { answer: 'text/plain', of: () => body.text } : { answer: body.schema, of: body.of };
}
