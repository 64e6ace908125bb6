import type { Acknowledgement } from '@tocsin/domain';
import { fit, toPlainText } from '@tocsin/rich-text';
import type { FastifyReply } from 'fastify';
import type { Ports } from '../ports';
import { type Route, route } from '../route';
import { NOT_OURS, PAGE, sendPage } from './page';

const SHOWN_CHARACTERS = 600;

export function ackRoutes({ ledger: { history, notifications }, links }: Ports): Route[] {
  async function answer(reply: FastifyReply, token: string, isPressed: boolean): Promise<FastifyReply> {
    const link = await links.readAck(token);
    if (!link) return sendPage(reply, 404, NOT_OURS);
    const notification = link.expiresAt > Date.now() ? await history.notification(link.notification) : undefined;
    if (!notification) {
      return sendPage(reply, 410, {
        heading: 'This link has expired',
        paragraphs: ['It is too old to acknowledge anything.'],
      });
    }

    const acknowledged = isPressed
      ? await notifications.acknowledge(link.notification, await readerOf(link.delivery))
      : notification.acknowledged;
    const { content, createdAt } = notification;
    const about = [fit(toPlainText(content), SHOWN_CHARACTERS).text, `Raised ${timeOf(createdAt)}.`].filter(Boolean);
    return sendPage(
      reply,
      200,
      acknowledged
        ? {
            heading: 'Acknowledged',
            paragraphs: [...(content.title ? [content.title] : []), receiptOf(acknowledged)],
          }
        : {
            heading: content.title ?? 'An alert',
            paragraphs: about,
            buttons: [{ label: 'Acknowledge', value: 'ack' }],
          },
    );
  }

  /** Each link is one delivery's, so it tells who has followed it, or at least on which channel. */
  async function readerOf(id: string): Promise<string> {
    const [delivery] = (await history.deliveries({ id }, { limit: 1 })).items;
    return delivery?.subscriber ?? delivery?.address ?? delivery?.channel ?? 'a link';
  }

  return [
    route({
      ...PAGE,
      id: 'showAck',
      route: 'GET /ack/{token}',
      summary: 'Show the button of an ackUrl',
      description: 'It changes nothing, since mail scanners open links.',
      handle: ({ reply, params }) => answer(reply, params.token, false),
    }),
    route({
      ...PAGE,
      id: 'submitAck',
      route: 'POST /ack/{token}',
      summary: 'Acknowledge by a signed link',
      handle: ({ reply, params }) => answer(reply, params.token, true),
    }),
  ];
}

function receiptOf({ by, at }: Acknowledgement): string {
  return `By ${by}, ${timeOf(at)}. Nobody else will be paged for it.`;
}

function timeOf(ms: number): string {
  return `${new Date(ms).toISOString().slice(0, 16).replace('T', ' at ')} UTC`;
}
