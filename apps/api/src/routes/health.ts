import type { INotificationStore } from '@tocsin/domain';
import type { FastifyInstance } from 'fastify';

export function healthRoutes(api: FastifyInstance, store: INotificationStore): void {
  api.get('/healthz', () => ({ status: 'ok' }));

  api.get('/readyz', async () => {
    await store.checkWritable();
    return { status: 'ok' };
  });
}
