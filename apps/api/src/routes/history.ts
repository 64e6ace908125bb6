import type { IHistory } from '@tocsin/domain';
import { type RequestContext, deliveryQuerySchema, pageQuerySchema } from '@tocsin/requests';
import { check } from '@tocsin/validation';
import type { FastifyInstance } from 'fastify';
import { confinedTo } from '../authentication';
import { HttpProblem, orRefuse } from '../http-problem';
import { deliveryView, notificationView, pageView } from '../views';

export function historyRoutes(v1: FastifyInstance, history: IHistory, context: RequestContext): void {
  const deliveryQuery = deliveryQuerySchema(context);

  v1.get('/notifications', async ({ query, caller }) => {
    const page = orRefuse(check(pageQuerySchema, query));
    return pageView(await history.notifications({ ...page, sender: confinedTo(caller) }), notificationView);
  });

  v1.get<{ Params: { id: string } }>('/notifications/:id', async ({ params, caller }) => {
    const notification = await history.notification(params.id);
    const sender = confinedTo(caller);
    if (!notification || (sender !== undefined && sender !== notification.sender)) {
      throw new HttpProblem(404, 'There is no notification with this id');
    }
    return notificationView(notification);
  });

  v1.get('/deliveries', async ({ query, caller }) => {
    const { filter, page } = orRefuse(check(deliveryQuery, query));
    return pageView(await history.deliveries(filter, { ...page, sender: confinedTo(caller) }), deliveryView);
  });
}
