import type { IncomingHttpHeaders } from 'node:http';
import type { Failure } from '@tocsin/domain';
import { causeOf } from './classify';
import type { HttpResult } from './http-result';

const REPLY_LIMIT_BYTES = 64 * 1024;

/** Follows one request, whichever client makes it, and ends with the reply or with what is known without one. */
export class Exchange {
  /** From here on the provider may have the request, so a failure is no longer safe to repeat. */
  hasLeft = false;
  hasEnded = false;
  /** Drops the connection. The client sets it once there is one. */
  hangUp?: () => void;

  private head?: { status: number; headers: IncomingHttpHeaders };
  private readonly chunks: Buffer[] = [];
  private size = 0;
  private readonly onAbort = (): void => this.abort(this.signal.reason);

  constructor(
    private readonly host: string,
    private readonly signal: AbortSignal,
    private readonly settle: (result: HttpResult) => void,
  ) {
    if (signal.aborted) this.abort(signal.reason);
    else signal.addEventListener('abort', this.onAbort);
  }

  receiveHead(status: number, headers: IncomingHttpHeaders): void {
    if (status >= 200) this.head = { status, headers };
  }

  receive(chunk: Buffer): void {
    this.chunks.push(chunk);
    this.size += chunk.length;
    if (this.size > REPLY_LIMIT_BYTES) this.abort();
  }

  /** A status that has arrived stands, even when the body after it is cut off. */
  end(error?: unknown): void {
    const { host, head } = this;
    if (head) this.finish({ ok: head.status < 300, host, ...head, text: Buffer.concat(this.chunks).toString() });
    else if (this.hasLeft) this.fail({ status: 'unknown', message: `No answer from ${host}: ${causeOf(error)}` });
    else this.fail({ status: 'retry', message: `Cannot connect to ${host}: ${causeOf(error)}` });
  }

  fail(failure: Failure): void {
    this.finish({ ok: false, failure });
  }

  private abort(reason?: unknown): void {
    if (this.hasEnded) return;
    this.end(reason);
    this.hangUp?.();
  }

  private finish(result: HttpResult): void {
    this.hasEnded = true;
    // A signal outlives minor collections, and through its listener would keep the whole request alive as long.
    this.signal.removeEventListener('abort', this.onAbort);
    this.settle(result);
  }
}
