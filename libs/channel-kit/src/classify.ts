import { STATUS_CODES } from 'node:http';
import { type Blame, type Failure, codeOf, messageOf } from '@tocsin/domain';
import type { HttpReply, HttpResult } from './http-result';

const TRY_LATER = [408, 425, 429];
/** The account or the endpoint is wrong, whatever the message. */
const PROVIDER_FAULTS = [401, 403, 404, 410];
/** The gateway gave up waiting, and the service behind it may have gone on. */
const GATEWAY_TIMEOUT = 504;

export interface VendorView {
  /** The vendor's own words. */
  readonly detail?: string;
  /** Whose fault a rejection is, where the vendor's error code says more than the status. */
  readonly blame?: Blame;
  /** The wait that the vendor asks for elsewhere than in Retry-After. */
  readonly afterMs?: number;
}

/** What a request without a 2xx comes to. */
export function classify(result: HttpResult, vendor: VendorView = {}): Failure {
  if (result.status === undefined) return result.failure;

  const { status } = result;
  const message = [`${statusLine(result)} from ${result.host}`, vendor.detail].filter(Boolean).join(': ');
  if (status === GATEWAY_TIMEOUT) return { status: 'unknown', message };
  if (status >= 500 || TRY_LATER.includes(status)) {
    const afterMs = retryAfterMs(result) ?? vendor.afterMs ?? (status === 429 ? 0 : undefined);
    return { status: 'retry', message, afterMs };
  }
  const blame = vendor.blame ?? (status < 400 || PROVIDER_FAULTS.includes(status) ? 'provider' : 'message');
  return { status: 'rejected', message, blame };
}

/** A 2xx that is not the vendor's own: cut short, or a page from something in between. */
export function garbled(reply: HttpReply): Failure {
  return { status: 'unknown', message: `${statusLine(reply)} from ${reply.host}, but the reply cannot be read` };
}

/** A connection error in a few words. Never the error itself, which may hold the request and its credentials. */
export function causeOf(error: unknown): string {
  const [code, message] = [codeOf(error), messageOf(error).trim()];
  return code === undefined || message.includes(code) ? message : `${message} (${code})`.trim();
}

function statusLine({ status }: HttpReply): string {
  return `${status} ${STATUS_CODES[status] ?? ''}`.trim();
}

function retryAfterMs({ headers }: HttpReply): number | undefined {
  // A repeated header arrives as a list.
  const value = [headers['retry-after']].flat()[0]?.trim() ?? '';
  const ms = /^\d+(\.\d+)?$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}
