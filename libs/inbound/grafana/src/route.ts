import type { WayIn } from '@tocsin/inbound-kit';
import { BASIC_OR_TOKEN } from '@tocsin/requests';

export default {
  routes: [{ id: 'fromGrafana', route: 'POST /v1/inbound/grafana', summary: "Take Grafana's webhook" }],
  keyAlso: BASIC_OR_TOKEN,
  read: async ({ payload }) => (await import('./index')).fromGrafana(await payload()),
  reply: { status: 202 },
} satisfies WayIn;
