import { AsyncLocalStorage } from 'node:async_hooks';
import type { ClientRequest } from 'node:http';
import { Agent, type RequestOptions } from 'node:https';
import { connect } from 'node:net';
import type { Duplex } from 'node:stream';
import { messageOf } from '@tocsin/domain';
import { Exchange } from './exchange';
import type { HttpResult } from './http-result';
import { socketAddress } from './proxy';
import { Tunnels } from './tunnels';

// Node calls these on every agent and request, but its type declarations leave them out.
declare module 'http' {
  interface Agent {
    addRequest(request: ClientRequest, options: RequestOptions): void;
  }
  interface ClientRequest {
    onSocket(socket: undefined, error: Error): void;
  }
}

/** Shorter than servers keep an idle connection. A request on one that they have just closed would end `unknown`. */
const IDLE_MS = 4_000;

const current = new AsyncLocalStorage<Exchange>();

/**
 * The HTTPS agent to give a vendor's SDK. The SDK builds, signs and sends the request; the agent reads the result off
 * the wire. That is because the SDKs' errors hold credentials, hide Retry-After and do not say whether the request
 * left, because some SDKs can be neither aborted nor pointed at another origin, and because no two agree on proxies.
 */
export class SdkAgent extends Agent {
  private readonly tunnels?: Tunnels;

  constructor(private readonly origin: URL) {
    super({ ...socketAddress(origin), keepAlive: true, timeout: IDLE_MS });
    this.tunnels = Tunnels.to(origin);
  }

  /** Runs `call`, which may make one request through this agent, and gives what came of that request. */
  watch(signal: AbortSignal, call: () => Promise<unknown>): Promise<HttpResult> {
    return new Promise((resolve) => {
      const exchange = new Exchange(this.origin.host, signal, resolve);
      current
        .run(exchange, async () => call())
        .catch((error: unknown) => {
          if (exchange.hangUp) return;
          exchange.fail({ status: 'rejected', blame: 'provider', message: `No request was made: ${messageOf(error)}` });
        });
    });
  }

  override addRequest(request: ClientRequest, options: RequestOptions): void {
    const exchange = current.getStore();
    if (!exchange || exchange.hasEnded || exchange.hangUp) {
      request.onSocket(undefined, new Error('An attempt makes one request, before its deadline'));
      return;
    }

    request.setHeader('host', this.origin.host);
    request.setHeader('accept-encoding', 'identity');
    // The channel's deadline is the only clock.
    request.setTimeout = () => request;
    this.follow(request, exchange);
    super.addRequest(request, options);
  }

  override createConnection(
    options: RequestOptions,
    done: (error: Error | null, socket: Duplex) => void,
  ): Duplex | null | undefined {
    if (this.tunnels) {
      this.tunnels.open(done);
      return undefined;
    }
    if (this.origin.protocol === 'https:') return super.createConnection(options);
    return connect({ ...socketAddress(this.origin), noDelay: true });
  }

  override destroy(): void {
    this.tunnels?.close();
    super.destroy();
  }

  private follow(request: ClientRequest, exchange: Exchange): void {
    exchange.hangUp = () => request.destroy();
    request.once('socket', (socket) => {
      const ready = this.origin.protocol === 'https:' ? 'secureConnect' : 'connect';
      if (request.reusedSocket || this.tunnels) exchange.hasLeft = true;
      else socket.once(ready, () => (exchange.hasLeft = true));
    });
    request.on('error', (error) => exchange.end(error));
    request.once('response', (response) => {
      exchange.receiveHead(response.statusCode ?? 0, response.headers);
      response.on('data', (chunk: Buffer) => exchange.receive(chunk));
      response.once('close', () => exchange.end());
    });
  }
}
