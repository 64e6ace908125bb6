import type { ReceiptRequest, ReceiptsRead } from '@tocsin/domain';
import type { z } from 'zod';
import { bodyOf } from './http-result';

export function unverified(message: string): ReceiptsRead {
  return { refusal: { of: 'signature', message } };
}

export function unreadable(message: string): ReceiptsRead {
  return { refusal: { of: 'body', message } };
}

/** Empty if the header is missing or repeated. */
export function headerOf({ headers }: ReceiptRequest, name: string): string {
  const value = headers[name.toLowerCase()];
  return typeof value === 'string' ? value : '';
}

/** The request's body, if it is JSON of this shape. */
export function jsonOf<T>({ body }: ReceiptRequest, shape: z.ZodType<T>): T | undefined {
  return bodyOf({ text: new TextDecoder().decode(body) }, shape);
}
