import type { WayIn } from '@tocsin/inbound-kit';
import { BASIC_OR_TOKEN } from '@tocsin/requests';

export default {
  routes: [{ id: 'fromAlertmanager', route: 'POST /v1/inbound/alertmanager', summary: "Take Alertmanager's webhook" }],
  keyAlso: BASIC_OR_TOKEN,
  read: async ({ payload }) => (await import('./index')).fromAlertmanager(await payload()),
  reply: { status: 202 },
} satisfies WayIn;
