import { createHmac, timingSafeEqual } from 'node:crypto';
import type { AckLink, ILinks, PreferencesLink } from '@tocsin/domain';

const ACK_LIFE_S = 7 * 24 * 60 * 60;
const SIGNATURE_LENGTH = 22;

/** A token is its fields in base64url, a dot and their signature. The page's name is signed too, so it opens no other. */
export class SignedLinks implements ILinks {
  constructor(
    private readonly secret: () => Promise<string>,
    private readonly baseUrl: () => string,
  ) {}

  ackUrl(notification: string, delivery: string): Promise<string> {
    return this.urlOf('ack', [notification, delivery, String(Math.floor(Date.now() / 1000) + ACK_LIFE_S)]);
  }

  async readAck(token: string): Promise<AckLink | undefined> {
    const [notification, delivery = '', expires] = await this.fieldsOf('ack', token);
    return notification === undefined ? undefined : { notification, delivery, expiresAt: Number(expires) * 1000 };
  }

  /** It never expires: someone may unsubscribe from an email that is years old. */
  preferencesUrl({ subscriber, channel, category }: PreferencesLink): Promise<string> {
    return this.urlOf('preferences', [subscriber, channel, category]);
  }

  async readPreferences(token: string): Promise<PreferencesLink | undefined> {
    const [subscriber, channel = '', category = ''] = await this.fieldsOf('preferences', token);
    return subscriber === undefined ? undefined : { subscriber, channel, category };
  }

  private async urlOf(page: string, fields: readonly string[]): Promise<string> {
    const payload = Buffer.from(fields.join('\n')).toString('base64url');
    return `${this.baseUrl()}/${page}/${await this.tokenOf(page, payload)}`;
  }

  private async fieldsOf(page: string, token: string): Promise<string[]> {
    const [payload = ''] = token.split('.');
    const [given, expected] = [Buffer.from(token), Buffer.from(await this.tokenOf(page, payload))];
    const isSigned = given.length === expected.length && timingSafeEqual(given, expected);
    return isSigned ? Buffer.from(payload, 'base64url').toString().split('\n') : [];
  }

  private async tokenOf(page: string, payload: string): Promise<string> {
    const signature = createHmac('sha256', await this.secret())
      .update(`${page}/${payload}`)
      .digest('base64url');
    return `${payload}.${signature.slice(0, SIGNATURE_LENGTH)}`;
  }
}
