import { type HttpStandIn, WEBHOOK, closingAfterEach, startHttpStandIn } from '@tocsin/stand-ins';
import type { Installation, Running } from './installation';
import type { SetUp } from './set-ups';

type Json = Record<string, unknown>;

/** An installation and a webhook for its channels to post to, both new for each test. */
export class Scene {
  tocsin!: Installation;
  hook!: HttpStandIn;
  readonly closeLater = closingAfterEach();

  constructor(setUp: SetUp) {
    beforeEach(async () => {
      this.tocsin = this.closeLater(await setUp.install());
      this.hook = this.closeLater(await startHttpStandIn(WEBHOOK));
    });
  }

  /** A channel that posts to the hook, under its own name. */
  readonly channel = (name: string, settings = ''): string =>
    `${name}: { provider: webhook, url: "${this.hook.url}/${name}", ${settings} }`;

  readonly start = async (
    channels: readonly string[],
    settings = '',
    role: 'start' | 'api' = 'start',
  ): Promise<Running> => {
    const server = settings.includes('server:') ? '' : 'server: { port: 0 }';
    this.tocsin.save('tocsin.yaml', `${server}\n${settings}\nchannels: { ${channels.join(',\n  ')} }`);
    const running = await this.tocsin.serve(role);
    this.tocsin.env.TOCSIN_URL = this.tocsin.url;
    return running;
  };

  readonly notify = async (fields?: Json): Promise<string> =>
    (await this.tocsin.api<{ id: string }>('notifications', { ...(!fields?.template && { title: 'Hi' }), ...fields }))
      .id;

  readonly put = (path: string, body?: Json): Promise<Json> => this.tocsin.api(path, body, { method: 'PUT' });

  /** Oldest first. */
  readonly deliveries = async (filter?: Record<string, string>): Promise<Json[]> =>
    (await this.tocsin.list<Json>('deliveries', filter)).reverse();

  /** Waits until the notification is done, and gives its deliveries. */
  readonly done = async (notification: string): Promise<Json[]> => {
    await this.tocsin.done(notification);
    return this.deliveries({ notification });
  };

  /** What the hook has been posted, each with its channel. */
  readonly posted = (): Json[] =>
    this.hook.requests.map(({ url, body }) => ({ channel: url.slice(1), ...(JSON.parse(body) as Json) }));
}

/** `sms +12025550142 skipped opted_out` */
export function inShort(deliveries: readonly Json[]): string[] {
  return deliveries.map(({ channel, address, status, reason }) =>
    [channel, address, status, (reason as Json | undefined)?.code].filter(Boolean).join(' '),
  );
}
