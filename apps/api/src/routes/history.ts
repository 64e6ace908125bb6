import { explainWaits, remakeMessage } from '@tocsin/application';
import { deliveryJson } from '@tocsin/domain';
import { deliveryQuerySchema, notificationQuerySchema, pageQuerySchema } from '@tocsin/requests';
import * as answers from '../answers';
import { confinedTo } from '../authentication';
import { acknowledgedFor, alertFor, deliveryFor } from '../masking';
import { ownDelivery } from '../own-delivery';
import { ownNotification } from '../own-notification';
import type { Ports } from '../ports';
import { type Route, route } from '../route';
import { alertView, messageView, notificationView, pageView } from '../views';

const EXAMPLE = {
  id: '019b3c1e-7a53-7e11-8c20-b7d90e44a5f8',
  notification: '019b3c1e-7a52-7c0d-9d41-5f2e8a6b1c37',
  channel: 'email',
  address: 'ana@example.com',
  status: 'sent',
  attempts: [{ at: '2026-03-01T09:30:00.120Z', provider: 'smtp', outcome: 'sent' }],
};

export function historyRoutes(ports: Ports): Route[] {
  const { history } = ports.ledger;
  return [
    route({
      id: 'listNotifications',
      route: 'GET /v1/notifications',
      summary: 'Search notifications',
      description: 'The newest come first.',
      key: 'any',
      query: notificationQuerySchema(ports),
      answer: answers.pageOf(answers.listedNotification),
      async handle({ query: { filter, page }, caller }) {
        const found = await history.notifications(filter, { ...page, sender: confinedTo(caller) }, ports.pace);
        const audiences = filter.expand && (await history.audiences(found.items.map(({ id }) => id)));
        return pageView(found, (each) => {
          const audience = audiences?.get(each.id);
          const shown = audience && caller.scope !== 'admin' ? { ...audience, first: [] } : audience;
          return { ...notificationView(acknowledgedFor(caller, each)), audience: shown };
        });
      },
    }),
    route({
      id: 'getNotification',
      route: 'GET /v1/notifications/{id}',
      summary: 'Read a notification',
      key: 'any',
      answer: answers.notification,
      handle: async ({ params, caller }) => notificationView(await ownNotification(ports, params.id, caller)),
    }),
    route({
      id: 'listDeliveries',
      route: 'GET /v1/deliveries',
      summary: 'Search deliveries',
      description: 'The newest come first, each with its attempts.',
      key: 'any',
      query: deliveryQuerySchema(ports),
      answer: answers.pageOf(answers.delivery),
      answerExample: { items: [EXAMPLE], next: null },
      async handle({ query: { filter, page }, caller }) {
        const { items, next } = await history.deliveries(filter, { ...page, sender: confinedTo(caller) });
        return pageView({ items: await explainWaits(items, ports.allChannels, history), next }, (each) =>
          deliveryJson(deliveryFor(caller, each, filter.subscriber)),
        );
      },
    }),
    route({
      id: 'getDelivery',
      route: 'GET /v1/deliveries/{id}',
      summary: 'Read a delivery and its message',
      description: 'For a `send` key, what the message says of the subscriber is masked.',
      key: 'any',
      answer: answers.deliveryWithMessage,
      answerExample: { ...EXAMPLE, message: { title: 'Disk almost full', body: 'db-1 is at 93%' } },
      async handle({ params, caller }) {
        const { allChannels: channels, compose } = ports;
        const stored = await ownDelivery(history, params.id, caller);
        const [delivery = stored] = await explainWaits([stored], channels, history);
        const remade = await remakeMessage({ channels, history, compose }, delivery, caller.scope !== 'admin');
        return { ...deliveryJson(deliveryFor(caller, delivery)), ...messageView(remade) };
      },
    }),
    route({
      id: 'listAlerts',
      route: 'GET /v1/alerts',
      summary: 'List open alerts',
      key: 'any',
      query: pageQuerySchema,
      answer: answers.pageOf(answers.alert),
      handle: async ({ query, caller }) =>
        pageView(await history.openAlerts({ ...query, sender: confinedTo(caller) }), (each) =>
          alertView(alertFor(caller, each)),
        ),
    }),
  ];
}
