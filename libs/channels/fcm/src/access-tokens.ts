import { sign } from 'node:crypto';
import { HttpEndpoint, type HttpResult, bodyOf, classify } from '@tocsin/channel-kit';
import type { Failure } from '@tocsin/domain';
import { z } from 'zod';
import type { ServiceAccount } from './service-account';

const SCOPE = 'https://www.googleapis.com/auth/firebase.messaging';
const ASSERTION_LIFE_S = 3_600;
const RENEW_EARLY_S = 300;

const Granted = z.object({ access_token: z.string(), expires_in: z.number() });
const Refused = z.object({ error: z.string(), error_description: z.string().optional() });

/**
 * Trades a service account's signature for OAuth tokens. The SDK's `cert()` does that too, but with hidden retries, no
 * time-out, and no new token after a 401.
 */
export class AccessTokens {
  current = '';
  private renewAt = 0;
  private renewal?: Promise<Failure | undefined>;
  private readonly endpoint: HttpEndpoint;

  constructor(private readonly account: ServiceAccount) {
    this.endpoint = new HttpEndpoint(account.tokenUrl);
  }

  /** Makes `current` valid, or says why not. Sends that come together share one request. */
  async ensure(signal: AbortSignal): Promise<Failure | undefined> {
    if (Date.now() < this.renewAt) return undefined;
    this.renewal ??= this.renew(signal).finally(() => (this.renewal = undefined));
    return this.renewal;
  }

  expire(): void {
    this.renewAt = 0;
  }

  close(): Promise<void> {
    return this.endpoint.close();
  }

  private async renew(signal: AbortSignal): Promise<Failure | undefined> {
    const assertion = this.assertion();
    const form = new URLSearchParams({ grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer', assertion });
    const headers = { 'content-type': 'application/x-www-form-urlencoded' };
    const result = await this.endpoint.post({ headers, body: form.toString() }, signal);

    const granted = bodyOf(result, Granted);
    if (!granted) {
      const failure = toFailure(result);
      return { ...failure, message: `No access token: ${failure.message.replaceAll(assertion, '[redacted]')}` };
    }
    this.current = granted.access_token;
    this.renewAt = Date.now() + (granted.expires_in - RENEW_EARLY_S) * 1000;
    return undefined;
  }

  private assertion(): string {
    const { email, tokenUrl, privateKey } = this.account;
    const now = Math.floor(Date.now() / 1000);
    const claims = { iss: email, scope: SCOPE, aud: tokenUrl.href, iat: now, exp: now + ASSERTION_LIFE_S };
    const unsigned = [{ alg: 'RS256', typ: 'JWT' }, claims]
      .map((part) => Buffer.from(JSON.stringify(part)).toString('base64url'))
      .join('.');
    return `${unsigned}.${sign('sha256', Buffer.from(unsigned), privateKey).toString('base64url')}`;
  }
}

/** Whatever became of this request, the push itself has not left, so nothing here is `unknown`. */
function toFailure(result: HttpResult): Failure {
  const refused = bodyOf(result, Refused);
  const failure = classify(result, { detail: refused?.error_description ?? refused?.error, blame: 'provider' });
  return failure.status === 'unknown' ? { status: 'retry', message: failure.message } : failure;
}
