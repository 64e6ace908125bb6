import { copyFileSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Installation, type SetUp } from '@tocsin/cli-e2e';
import {
  type HttpStandIn,
  type SmtpStandIn,
  TWILIO,
  WEBHOOK,
  startHttpStandIn,
  startSmtpStandIn,
  until,
} from '@tocsin/stand-ins';
import { dumpPostgres, restorePostgres } from '@tocsin/test-servers';
import { executableOf } from '../records';

/** What is due later than this from now is meant to wait for ever. */
const SOON_MS = 3_600_000;

export interface Delivery {
  readonly status: string;
  readonly nextAttemptAt?: string;
  readonly reason?: { message?: string };
}

/** An installation with empty storage, and a stand-in for each provider that its configuration names. */
export class Stage {
  private constructor(
    readonly tocsin: Installation,
    /** A file, or a PostgreSQL URL. */
    readonly storage: string,
    readonly isPostgres: boolean,
    readonly hook: HttpStandIn,
    readonly smtp: SmtpStandIn,
    readonly twilio: HttpStandIn,
  ) {}

  /** `folder` has the `tocsin.yaml`. */
  static async open(checkout: string, { postgres }: SetUp, folder: string): Promise<Stage> {
    const tocsin = new Installation(executableOf(checkout));
    const storage = (await postgres?.newDatabase()) ?? join(tocsin.folder, 'data/tocsin.db');
    const [hook, smtp, twilio] = await Promise.all([
      startHttpStandIn(WEBHOOK),
      startSmtpStandIn(),
      startHttpStandIn(TWILIO),
    ]);
    const variables = { STORAGE: storage, HOOK_URL: hook.url, SMTP_PORT: String(smtp.port), TWILIO_URL: twilio.url };
    Object.assign(tocsin.env, variables);
    tocsin.save('tocsin.yaml', readFileSync(join(folder, 'tocsin.yaml')));
    mkdirSync(join(tocsin.folder, 'data'));
    tocsin.save('data/api-key', 'ops-key');
    return new Stage(tocsin, storage, postgres !== undefined, hook, smtp, twilio);
  }

  /** One that has the data of the record in `folder`. */
  static async restore(checkout: string, setUp: SetUp, folder: string): Promise<Stage> {
    const stage = await Stage.open(checkout, setUp, folder);
    if (stage.isPostgres) await restorePostgres(stage.storage, join(folder, 'postgres.sql'));
    else copyFileSync(join(folder, 'sqlite.db'), stage.storage);
    return stage;
  }

  /** Call it once Tocsin has stopped. */
  async saveInto(folder: string): Promise<void> {
    if (this.isPostgres) await dumpPostgres(this.storage, join(folder, 'postgres.sql'));
    else copyFileSync(this.storage, join(folder, 'sqlite.db'));
  }

  /** How many have ever been sent and have failed. */
  stats(): Promise<object> {
    return this.tocsin.api('stats?last=36000d&step=1000d');
  }

  /** When each delivery is due that is not meant to wait for ever. One that is being sent counts as due now. */
  async dueTimes(): Promise<number[]> {
    return (await this.tocsin.list<Delivery>('deliveries'))
      .filter(({ status }) => status === 'queued' || status === 'sending')
      .map(({ nextAttemptAt }) => (nextAttemptAt ? Date.parse(nextAttemptAt) : Date.now()))
      .filter((at) => at < Date.now() + SOON_MS);
  }

  /** Runs Tocsin until nothing is due, and stops it. */
  async sendWhatWaits(): Promise<void> {
    const server = await this.tocsin.serve('start');
    const isExpanding = async (): Promise<boolean> =>
      (await this.tocsin.list<{ expanding?: boolean }>('notifications')).some(({ expanding }) => expanding);
    await until(async () => !(await isExpanding()) && (await this.dueTimes()).length === 0);
    await server.stop();
  }

  /** Every message that a provider has had, in order of destination, without the ids and links that are made anew. */
  arrivals(): { to: string }[] {
    const posts = this.hook.requests.map(({ url, body }) => {
      const { deliveryId, ackUrl, ...sent } = JSON.parse(body) as Record<string, string | undefined>;
      const to = [url, sent.address, sent.title].join(' ');
      return { to, ...sent, hasId: Boolean(deliveryId), hasAckUrl: Boolean(ackUrl) };
    });
    const mails = this.smtp.mails.map(({ recipients, parsed: { subject, text = '', attachments } }) => ({
      to: [...recipients, subject].join(' '),
      opening: text.split('\n').filter(Boolean).slice(0, 2),
      files: attachments.map(({ filename, contentType, content }) => [filename, contentType, content.toString('hex')]),
    }));
    const texts = this.twilio.requests.map(({ body }) => ({ to: new URLSearchParams(body).get('To') ?? '' }));
    return [...posts, ...mails, ...texts].sort((a, b) => (a.to < b.to ? -1 : 1));
  }

  async close(): Promise<void> {
    await Promise.all([this.tocsin, this.hook, this.smtp, this.twilio].map((each) => each.close()));
  }
}
