import type { Problem } from './generated';
import type { FieldError } from './types';

/** Every error of the client. None holds the API key. */
export class TocsinError extends Error {
  override readonly name: string = 'TocsinError';
  /** From `notify` and `notifyBatch`: sent again with this key, the request makes no second copy. */
  idempotencyKey?: string;
}

/** Tocsin refused the request, or could not serve it. */
export class TocsinApiError extends TocsinError implements Problem {
  override readonly name = 'TocsinApiError';
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly detail: string;
  readonly errors: readonly FieldError[];

  constructor(
    { type, title, status, detail, errors = [] }: Problem,
    readonly retryAfterMs?: number,
  ) {
    super(detail);
    this.type = type;
    this.title = title;
    this.status = status;
    this.detail = detail;
    this.errors = errors;
  }
}

/** Something else answered, such as a proxy. */
export class TocsinResponseError extends TocsinError {
  override readonly name = 'TocsinResponseError';

  constructor(
    origin: string,
    readonly status: number,
    readonly retryAfterMs?: number,
  ) {
    super(`${origin} answered ${status}, and not as Tocsin does`);
  }
}

/** No whole answer came, so the request may or may not have been taken. */
export class TocsinConnectionError extends TocsinError {
  override readonly name = 'TocsinConnectionError';

  constructor(
    origin: string,
    /** `TIMEOUT`, a system's code such as `ECONNREFUSED`, or else the words of `fetch`. */
    readonly code: string,
  ) {
    super(`Cannot reach Tocsin at ${origin} (${code})`);
  }
}
