import type { WayIn } from '@tocsin/inbound-kit';
import { BASIC_OR_TOKEN } from '@tocsin/requests';

export default {
  routes: [{ id: 'fromSlack', route: 'POST /v1/inbound/slack', summary: 'Take a Slack webhook' }],
  keyAlso: BASIC_OR_TOKEN,
  example: { text: 'Deploy finished' },
  read: async ({ payload }) => (await import('./index')).fromSlack(await payload()),
  reply: { status: 200, body: { text: 'ok' } },
} satisfies WayIn;
