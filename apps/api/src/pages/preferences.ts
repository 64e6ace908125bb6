import {
  type ILinks,
  type ISubscriberStore,
  type PreferencesLink,
  type Subscriber,
  afterChoice,
  optOutFrom,
} from '@tocsin/domain';
import type { FastifyInstance } from 'fastify';
import { bytesOf } from '../bodies';
import { NOT_OURS, type Page, sendPage } from './page';

const ERASED: Page = {
  heading: 'You are not subscribed',
  paragraphs: ['Your details have been deleted, so you get no more email.'],
};

/** Opening it changes nothing. A POST without a choice is a mail program's one-click unsubscribe, of RFC 8058. */
export function preferencesPage(api: FastifyInstance, subscribers: ISubscriberStore, links: ILinks): void {
  api.route<{ Params: { token: string } }>({
    method: ['GET', 'POST'],
    url: '/preferences/:token',
    async handler(request, reply) {
      const link = await links.readPreferences(request.params.token);
      if (!link) return sendPage(reply, 404, NOT_OURS);

      const choice = new URLSearchParams(bytesOf(request).toString()).get('choice');
      const subscriber =
        request.method === 'POST'
          ? await subscribers.changeOptOuts(link.subscriber, (optOut) => afterChoice(optOut, choice, link))
          : await subscribers.get(link.subscriber);
      return sendPage(reply, 200, subscriber ? pageFor(subscriber, link) : ERASED);
    },
  });
}

function pageFor(subscriber: Subscriber, link: PreferencesLink): Page {
  const { channel, category } = link;
  const about = `email about “${category}”`;
  const stopAll = { label: 'Stop all email', value: 'all' };
  if (!optOutFrom(subscriber, channel, category)) {
    return {
      heading: 'Email preferences',
      paragraphs: [`You get ${about}.`],
      buttons: [{ label: 'Unsubscribe from these', value: 'category' }, stopAll],
    };
  }

  const isAll = optOutFrom(subscriber, channel, undefined) !== undefined;
  // An opt-out that this page did not make is not this page's to lift.
  const canReturn = !optOutFrom(
    { ...subscriber, optOut: afterChoice(subscriber.optOut, 'resubscribe', link) },
    channel,
    category,
  );
  return {
    heading: 'You are unsubscribed',
    paragraphs: [`You get no more ${isAll ? 'email from us' : about}.`],
    buttons: [...(canReturn ? [{ label: 'Subscribe again', value: 'resubscribe' }] : []), ...(isAll ? [] : [stopAll])],
  };
}
