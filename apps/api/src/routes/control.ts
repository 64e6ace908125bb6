import { replay, resolveAlert } from '@tocsin/application';
import { acknowledgementSchema, replaySchema } from '@tocsin/requests';
import { suggest } from '@tocsin/validation';
import * as answers from '../answers';
import { HttpProblem, orRefuse } from '../http-problem';
import { ownDelivery } from '../own-delivery';
import { ownNotification } from '../own-notification';
import type { Ports } from '../ports';
import { type Route, route } from '../route';
import { notificationView } from '../views';

export function controlRoutes(ports: Ports): Route[] {
  const { allChannels: channels, queue } = ports;
  const { history, notifications, alerts, upkeep } = ports.ledger;
  return [
    route({
      id: 'cancel',
      route: 'POST /v1/notifications/{id}/cancel',
      summary: 'Cancel what is not yet sent',
      key: 'any',
      answer: answers.cancelled,
      async handle({ params: { id }, caller }) {
        await ownNotification(ports, id, caller);
        const cancelled = await notifications.cancel(id);
        return { ...notificationView(await ownNotification(ports, id, caller)), cancelled };
      },
    }),
    route({
      id: 'acknowledge',
      route: 'POST /v1/notifications/{id}/ack',
      summary: 'Acknowledge an alert',
      description: 'Stops its escalation.',
      key: 'any',
      body: acknowledgementSchema,
      isBodyOptional: true,
      example: { by: 'Ana' },
      answer: answers.notification,
      async handle({ params: { id }, body, caller }) {
        const { by = caller.name } = orRefuse(body);
        await ownNotification(ports, id, caller);
        await notifications.acknowledge(id, by);
        return notificationView(await ownNotification(ports, id, caller, by));
      },
    }),
    route({
      id: 'resolve',
      route: 'POST /v1/notifications/{id}/resolve',
      summary: 'Resolve an alert',
      description:
        'At once, whatever still fires. If the alert is over it changes nothing, and if it has opened anew the answer is 409.',
      key: 'any',
      body: acknowledgementSchema,
      isBodyOptional: true,
      example: { by: 'Ana' },
      answer: answers.notification,
      async handle({ params: { id }, body, caller }) {
        const { by = caller.name } = orRefuse(body);
        const { sender, content } = await ownNotification(ports, id, caller);
        if (content.key === undefined) {
          throw new HttpProblem(422, 'key: this notification has none, so it is no alert; acknowledge or cancel it');
        }
        const alert = await alerts.of(id);
        if (alert) await resolveAlert(ports, alert, by);
        const anew = alert ? undefined : await history.openAlert(sender, content.key);
        if (anew) {
          throw new HttpProblem(
            409,
            `This alert was resolved, and has fired anew as the notification ${anew.notification}`,
          );
        }
        return notificationView(await ownNotification(ports, id, caller));
      },
    }),
    route({
      id: 'replay',
      route: 'POST /v1/deliveries/replay',
      summary: 'Replay failed deliveries',
      description: 'Without a filter, it queues all of them again.',
      key: 'admin',
      body: replaySchema,
      isBodyOptional: true,
      example: { since: '2026-03-01T09:30:00Z' },
      answer: answers.replayed,
      answerExample: { replayed: 12 },
      async handle({ body, caller }) {
        const filter = orRefuse(body);
        const { delivery, notification, channel } = filter;
        if (delivery !== undefined) await ownDelivery(history, delivery, caller);
        if (notification !== undefined) await ownNotification(ports, notification, caller);

        const replayed = await replay({ channels, upkeep, queue }, filter);
        const names = channels.map(({ name }) => name);
        // A name that this server does not know may be another worker's, so it is a mistake only if nothing had it.
        if (replayed === 0 && channel !== undefined && !names.includes(channel)) {
          throw new HttpProblem(422, `channel: no such channel; ${suggest(channel, names)}`);
        }
        return { replayed };
      },
    }),
  ];
}
