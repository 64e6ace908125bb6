import { once } from 'node:events';
import { get } from 'node:http';
import { connect, createServer } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { onLoopback } from '@tocsin/stand-ins';
import { isLoopback, refused } from './loopback-only.js';

it('knows loopback from what only looks like it', () => {
  const hosts = ['localhost', '127.0.0.1', '127.8.0.1', '::1', '127.example.com', '192.0.2.1', 'localhost.example'];
  expect(hosts.filter(isLoopback)).toEqual(['localhost', '127.0.0.1', '127.8.0.1', '::1']);
});

it.each([connect, connectTls, get])('refuses a connection to another host (%#)', async (open) => {
  // The name leads to this test's own server, so nothing would leave the machine even if the guard were broken.
  const server = await onLoopback(createServer((socket) => socket.destroy()));
  const lookup = (_, __, done) => done(null, [{ address: '127.0.0.1', family: 4 }]);
  const [error] = await once(open({ host: 'elsewhere.invalid', port: server.port, lookup }), 'error');
  await server.close();

  expect(error.message).toContain('Tests stay on loopback');
  expect([refused.splice(0), server.connections()]).toEqual([['elsewhere.invalid'], 0]);
});
