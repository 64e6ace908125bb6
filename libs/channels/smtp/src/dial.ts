import { type Socket, connect, isIP } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { causeOf } from '@tocsin/channel-kit';
import { codeOf } from '@tocsin/domain';
import { PLAIN_TEXT_PORTS, type SmtpOptions, startsInPlainText, startsWithTls } from './options';

/** After this long without a greeting, it is worth asking whether the server is waiting for a TLS handshake. */
const SILENCE_MS = 1_500;

/** The `tls` setting does not suit the server. */
export class TlsMismatch extends Error {}

/**
 * Connects, and waits until the server has begun its greeting. Left to nodemailer, a plain client and a TLS server
 * would wait for each other until the deadline, and nothing would say why.
 */
export function dialler(options: SmtpOptions, timeoutMs: number): () => Promise<Socket> {
  // Spam filters frown on a client that speaks first, so the probe is kept for a port that may really expect it.
  let mayExpectTls = options.tls !== 'implicit' && !PLAIN_TEXT_PORTS.includes(options.port);
  return async () => {
    const socket = await dial(options, timeoutMs, mayExpectTls);
    mayExpectTls = false;
    return socket;
  };
}

function dial({ host, port, tls }: SmtpOptions, timeoutMs: number, mayExpectTls: boolean): Promise<Socket> {
  const target = { host, port, servername: isIP(host) ? undefined : host };

  return new Promise((resolve, reject) => {
    const socket = tls === 'implicit' ? connectTls(target) : connect(target);
    let probe: Socket | undefined;

    const timers = [setTimeout(() => fail(new Error('the server sent no greeting')), timeoutMs)];
    if (mayExpectTls) timers.push(setTimeout(tryTls, SILENCE_MS));

    function tryTls(): void {
      // The probe says nothing after the handshake, so whose certificate it is does not matter.
      probe = connectTls({ ...target, rejectUnauthorized: false }, () => fail(new TlsMismatch(startsWithTls(port))));
      probe.on('error', () => probe?.destroy());
    }

    function stopWaiting(): void {
      timers.forEach(clearTimeout);
      probe?.destroy();
    }

    function fail(error: Error): void {
      stopWaiting();
      socket.destroy();
      const heardPlainText = /^ERR_SSL_(WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG)$/.test(codeOf(error) ?? '');
      if (heardPlainText) reject(new TlsMismatch(startsInPlainText(port)));
      else reject(error instanceof TlsMismatch ? error : new Error(causeOf(error)));
    }

    socket.on('error', fail);
    socket.once('readable', () => {
      stopWaiting();
      if (socket.readableLength > 0) resolve(socket.off('error', fail).on('error', () => socket.destroy()));
      else fail(new Error('the server hung up without a greeting'));
    });
  });
}
