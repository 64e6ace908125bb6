import type { WayIn } from '@tocsin/inbound-kit';
import { BASIC_OR_TOKEN } from '@tocsin/requests';

export default {
  routes: [
    {
      id: 'fromApprise',
      route: 'POST /notify',
      summary: 'Take an Apprise request',
      description: 'Tags name channels; no tag, or `all`, is a broadcast.',
    },
    {
      id: 'fromNamedApprise',
      route: 'POST /notify/{name}',
      summary: 'Take a named Apprise request',
      description: 'Any name is accepted.',
    },
  ],
  keyAlso: BASIC_OR_TOKEN,
  example: { title: 'Backup done', body: '12 GB in 4 minutes' },
  read: async ({ payload }) => (await import('./index')).fromApprise(await payload()),
  reply: { status: 200 },
} satisfies WayIn;
