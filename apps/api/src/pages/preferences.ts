import { type PreferencesLink, type Subscriber, afterChoice, optOutFrom } from '@tocsin/domain';
import type { FastifyReply } from 'fastify';
import { bytesOf } from '../bodies';
import type { Ports } from '../ports';
import { type Route, route } from '../route';
import { NOT_OURS, PAGE, type Page, sendPage } from './page';

const ERASED: Page = {
  heading: 'You are not subscribed',
  paragraphs: ['Your details have been deleted, so you get no more email.'],
};

export function preferencesRoutes({ subscribers, links }: Ports): Route[] {
  async function answer(
    reply: FastifyReply,
    token: string,
    subscriberOf: (link: PreferencesLink) => Promise<Subscriber | undefined>,
  ): Promise<FastifyReply> {
    const link = await links.readPreferences(token);
    if (!link) return sendPage(reply, 404, NOT_OURS);
    const subscriber = await subscriberOf(link);
    return sendPage(reply, 200, subscriber ? pageFor(subscriber, link) : ERASED);
  }

  return [
    route({
      ...PAGE,
      id: 'showPreferences',
      route: 'GET /preferences/{token}',
      summary: "Show a subscriber's preferences",
      handle: ({ reply, params }) => answer(reply, params.token, (link) => subscribers.get(link.subscriber)),
    }),
    route({
      ...PAGE,
      id: 'submitPreferences',
      route: 'POST /preferences/{token}',
      summary: 'Unsubscribe by a signed link',
      description: 'It also takes the one-click request of RFC 8058.',
      handle({ reply, params, request }) {
        const choice = new URLSearchParams(bytesOf(request).toString()).get('choice');
        return answer(reply, params.token, (link) =>
          subscribers.changeOptOuts(link.subscriber, (optOut) => afterChoice(optOut, choice, link)),
        );
      },
    }),
  ];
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
