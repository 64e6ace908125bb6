import type { IncomingHttpHeaders } from 'node:http';
import type { Failure } from '@tocsin/domain';
import type { z } from 'zod';

export interface HttpReply {
  /** Whether the status is 2xx. */
  readonly ok: boolean;
  readonly host: string;
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
  /** As much of the body as arrived. */
  readonly text: string;
}

export interface NoReply {
  readonly ok: false;
  readonly status?: never;
  readonly text?: never;
  readonly failure: Failure;
}

export type HttpResult = HttpReply | NoReply;

/** The reply's body, if it is JSON of this shape. */
export function bodyOf<T>({ text = '' }: Pick<HttpResult, 'text'>, shape: z.ZodType<T>): T | undefined {
  try {
    return shape.safeParse(JSON.parse(text)).data;
  } catch {
    return undefined;
  }
}
