import { type AcceptCommand, type AcceptPorts, accept } from '@tocsin/application';
import type { NotificationRequest } from '@tocsin/domain';
import { type RequestContext, batchSchema, idempotencyOf, notificationSchema } from '@tocsin/requests';
import { check } from '@tocsin/validation';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import type { z } from 'zod';
import { orRefuse } from '../http-problem';

export function acceptRoutes(v1: FastifyInstance, ports: AcceptPorts, context: RequestContext): void {
  const single = notificationSchema(context).transform((notification) => [notification]);
  const batch = batchSchema(context);

  v1.post('/notifications', async (request, reply) => {
    const [id] = await submit(request, single, () => []);
    reply.code(202).header('location', `/v1/notifications/${id ?? ''}`);
    return { id };
  });

  v1.post('/notifications/batch', async (request, reply) => {
    const ids = await submit(request, batch, (index) => ['notifications', index]);
    reply.code(202);
    return { ids };
  });

  async function submit(
    { caller, headers, body }: FastifyRequest,
    schema: z.ZodType<NotificationRequest[]>,
    pathOf: AcceptCommand['pathOf'],
  ): Promise<readonly string[]> {
    const idempotency = orRefuse(idempotencyOf(headers['idempotency-key']?.toString(), body));
    return orRefuse(await accept(ports, { sender: caller.name, requests: check(schema, body), pathOf, idempotency }));
  }
}
