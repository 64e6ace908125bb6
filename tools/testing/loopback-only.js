// Makes every connection beyond loopback fail. Jest's set-up imports it, and the end-to-end tests preload it into the
// executable, where nothing compiles TypeScript.
import { Socket, isIPv4 } from 'node:net';

/** The hosts that were refused. An adapter turns the error into an outcome, so tests look here as well. */
export const refused = /** @type {string[]} */ ([]);

/**
 * @param {string} host
 * @returns {boolean}
 */
export function isLoopback(host) {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}

const connect = Socket.prototype.connect;

/**
 * @this {Socket}
 * @param {any[]} args
 * @returns {Socket}
 */
Socket.prototype.connect = function (...args) {
  // `net.connect` hands its arguments over as one array.
  const [first, second] = args.flat();
  const host = typeof first === 'object' ? first.host : second;
  if (typeof host !== 'string' || isLoopback(host)) return Reflect.apply(connect, this, args);

  refused.push(host);
  process.nextTick(() => this.destroy(new Error(`Tests stay on loopback, and ${host} is beyond it`)));
  // Until then, writes must wait as they do for a socket that is really connecting.
  return Object.assign(this, { connecting: true });
};

/** @returns {void} */
export function restore() {
  Socket.prototype.connect = connect;
}
