import { createServer } from 'node:net';
import { closingAfterEach, onLoopback, until } from '@tocsin/stand-ins';
import { openAmqpSource } from './index';

const closeLater = closingAfterEach();

it('reports a broker that hangs up, and keeps trying', async () => {
  const broker = closeLater(await onLoopback(createServer((socket) => socket.destroy())));
  const [taken, errors] = [[], []];
  const settings = { url: `amqp://127.0.0.1:${broker.port}`, queue: 'outbox' };
  closeLater(
    openAmqpSource(
      settings,
      (message) => taken.push(message),
      (error) => errors.push(error),
    ),
  );

  await until(() => errors.length >= 2);
  expect(broker.connections()).toBeGreaterThanOrEqual(2);
  expect(taken).toEqual([]);
});
