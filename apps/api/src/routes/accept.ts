import { type AcceptPorts, accept } from '@tocsin/application';
import type { NotificationRequest, Path } from '@tocsin/domain';
import { type RequestContext, batchSchema, idempotencyOf, notificationSchema } from '@tocsin/requests';
import { check } from '@tocsin/validation';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { orRefuse, unprocessable } from '../http-problem';

export function acceptRoutes(v1: FastifyInstance, ports: AcceptPorts, context: RequestContext): void {
  const single = notificationSchema(context);
  const batch = batchSchema(context);

  v1.post('/notifications', async (request, reply) => {
    const [id] = await submit(request, [orRefuse(check(single, request.body))], (path) => path.slice(1));
    reply.code(202).header('location', `/v1/notifications/${id ?? ''}`);
    return { id };
  });

  v1.post('/notifications/batch', async (request, reply) => {
    const ids = await submit(request, orRefuse(check(batch, request.body)), (path) => ['notifications', ...path]);
    reply.code(202);
    return { ids };
  });

  /** `locate` turns a path in `requests` into a path in the body. */
  async function submit(
    { caller, headers, body }: FastifyRequest,
    requests: readonly NotificationRequest[],
    locate: (path: Path) => Path,
  ): Promise<readonly string[]> {
    const idempotency = orRefuse(idempotencyOf(headers['idempotency-key']?.toString(), body));
    const acceptance = await accept(ports, { sender: caller.name, requests, idempotency });

    switch (acceptance.status) {
      case 'accepted':
        return acceptance.ids;
      case 'unroutable':
        throw unprocessable(acceptance.problems.map(({ path, message }) => ({ path: locate(path), message })));
      case 'key-reused':
        throw unprocessable([
          { path: ['Idempotency-Key'], message: 'was already used for a request with another body' },
        ]);
    }
  }
}
