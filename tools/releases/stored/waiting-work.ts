// The unfinished part of a release's data. No worker runs once it is there, so it is left to whoever opens it next.
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Running } from '@tocsin/cli-e2e';
import { until } from '@tocsin/stand-ins';
import { FOR_EVER, post } from './history';
import type { Stage } from './stage';

/** The shortest wait in tocsin.yaml, less the fifth by which a back-off can vary. */
const SHORTEST_WAIT_MS = 12_000;

/** What the tests need in order to go on where the release stopped. */
export interface Handles {
  readonly alert: { readonly id: string; readonly notification: object; readonly ackPath: string };
  readonly unsubscribe: { readonly path: string; readonly subscriber: string; readonly optOut: object };
  readonly idempotent: { readonly id: string; readonly notification: object; readonly headers: Record<string, string> };
  /** One whose window is still open. */
  readonly digest: { readonly id: string; readonly notification: object };
}

/** Kills the server with an escalation under way, a retry waiting and a send in flight. */
export async function interrupt(stage: Stage, server: Running): Promise<Handles['alert']> {
  const { tocsin, hook } = stage;
  hook.answer = ({ body }) => {
    if (body.includes('In flight')) return new Promise(() => undefined);
    return body.includes('Retried') ? { status: 503 } : undefined;
  };
  const start = Date.now();
  const notification = { title: 'Down', key: 'db', severity: 'critical', escalation: 'oncall', dedupeFor: FOR_EVER };
  const id = await post(stage, notification);
  const retried = await post(stage, { title: 'Retried', channels: ['chat'] });
  for (const each of [id, retried]) {
    const deliveries = (): Promise<{ attempts: unknown[] }[]> => tocsin.list('deliveries', { notification: each });
    await until(async () => (await deliveries()).some(({ attempts }) => attempts.length > 0));
  }
  await post(stage, { title: 'In flight', channels: ['chat'] });
  await until(() => hook.requests.some(({ body }) => body.includes('In flight')));
  await server.stop('SIGKILL');
  assert(Date.now() - start < SHORTEST_WAIT_MS, 'What was meant to wait may have been sent; record it again');

  const { ackUrl } = JSON.parse(hook.requests.find(({ body }) => body.includes(id))?.body ?? '') as { ackUrl: string };
  return { id, notification, ackPath: new URL(ackUrl).pathname };
}

/** Needs an API that runs alone. */
export async function addWaitingWork(stage: Stage): Promise<Pick<Handles, 'idempotent' | 'digest'>> {
  const { tocsin } = stage;
  await post(stage, {
    title: 'News',
    body: '**For all**',
    format: 'markdown',
    to: [{ topic: 'news' }],
    channels: ['pager'],
  });
  await post(stage, { title: 'Your code is 4821', sensitive: true, channels: ['chat'] });
  const fallback = [{ channels: ['inbox'], until: 'read', wait: '1s' }, { channels: ['email'] }];
  await post(stage, { title: 'Falls back', to: [{ subscriber: 'zoë' }], fallback });
  await post(stage, { title: 'Some day', channels: ['chat'], sendAt: '2099-01-01T00:00Z' });

  const many = Array.from({ length: 2_001 }, (_, n) => `p${n}`);
  await post(stage, { title: 'Listed', to: [{ pager: many }], sendAt: '2099-01-01T00:00Z' });

  const digestOf = (title: string, key: string, window: string): object => ({
    title,
    to: [{ pager: 'ana' }],
    digest: { key, window },
  });
  const comments = ['Bo', 'Cy', 'Dee'].map((name) => digestOf(`${name} commented`, 'comments', '2s'));
  await tocsin.api('notifications/batch', { notifications: comments });
  const follower = digestOf('A new follower', 'followers', FOR_EVER);

  mkdirSync(join(tocsin.folder, 'templates'));
  tocsin.save('templates/invoice.md', '---\ntitle: Invoice {{ data.id }}\n---\nHello {{ subscriber.name }}.');
  tocsin.save('templates/invoice.de.md', '---\ntitle: Rechnung {{ data.id }}\n---\nGrüß dich, {{ subscriber.name }}.');
  const notification = {
    template: 'invoice',
    category: 'invoices',
    data: { id: 'A-1' },
    to: [{ subscriber: 'ana' }, { subscriber: 'zoë' }],
    channels: ['email'],
    attachments: [
      { filename: 'März.pdf', contentType: 'application/pdf', content: 'JVBERi0A/w==' },
      { filename: 'terms.txt', contentType: 'text/plain', content: 'VGVybXM=' },
    ],
  };
  const headers = { authorization: 'Bearer shop-key', 'idempotency-key': 'invoice-A-1' };
  return {
    digest: { id: await post(stage, follower), notification: follower },
    idempotent: { id: await post(stage, notification, headers), notification, headers },
  };
}
