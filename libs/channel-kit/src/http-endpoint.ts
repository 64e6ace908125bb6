import { Pool } from 'undici';
import { Exchange } from './exchange';
import type { HttpResult } from './http-result';

export interface HttpRequest {
  readonly headers: Readonly<Record<string, string>>;
  readonly body: string;
}

/** One URL to post to, over connections that stay open. It never retries, follows a redirect or throws. */
export class HttpEndpoint {
  private readonly pool: Pool;

  constructor(private readonly url: URL) {
    // The channel's deadline is the only clock.
    this.pool = new Pool(url.origin, { headersTimeout: 0, bodyTimeout: 0 });
  }

  post({ headers, body }: HttpRequest, signal: AbortSignal): Promise<HttpResult> {
    const { host, pathname, search } = this.url;

    return new Promise((resolve) => {
      const exchange = new Exchange(host, signal, resolve);
      // Of undici's ways to make a request, only `dispatch` tells whether it got as far as a connection.
      this.pool.dispatch(
        { method: 'POST', path: pathname + search, headers, body },
        {
          onRequestStart(controller) {
            exchange.hangUp = () => controller.abort(new Error('Hung up'));
            if (exchange.hasEnded) exchange.hangUp();
            else exchange.hasLeft = true;
          },
          onResponseStart: (_, status, replyHeaders) => exchange.receiveHead(status, replyHeaders),
          onResponseData: (_, chunk) => exchange.receive(chunk),
          onResponseEnd: () => exchange.end(),
          onResponseError: (_, error) => exchange.end(error),
        },
      );
    });
  }

  close(): Promise<void> {
    return this.pool.destroy();
  }
}
