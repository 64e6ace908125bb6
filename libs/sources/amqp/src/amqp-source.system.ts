import { closingAfterEach, until } from '@tocsin/stand-ins';
import { describeWith, startRabbitMq } from '@tocsin/test-servers';
import { connect } from 'amqplib';
import { openAmqpSource } from './index';

describeWith(['rabbitmq-server'], 'The AMQP source', () => {
  const closeLater = closingAfterEach();
  let broker, taken, errors;
  beforeAll(async () => void (broker = await startRabbitMq()));
  beforeEach(() => void ([taken, errors] = [[], []]));
  afterAll(() => broker.close());

  async function backend() {
    const channel = await closeLater(await connect(broker.url)).createConfirmChannel();
    const publish = (queue, text, options) => (
      channel.sendToQueue(queue, Buffer.from(text), options),
      channel.waitForConfirms()
    );
    return { channel, publish };
  }

  function open(queue, answer = async () => ({})) {
    const take = ({ body, id }) => (taken.push([String(body), id]), answer(String(body)));
    return closeLater(openAmqpSource({ url: broker.url, queue }, take, (error) => errors.push(error)));
  }

  it('acknowledges only what is stored, so the rest comes again with the same id', async () => {
    const { channel, publish } = await backend();
    await channel.assertQueue('theirs', { arguments: { 'x-max-priority': 3 } });
    await publish('theirs', 'stored');
    await publish('theirs', 'not stored', { messageId: 'order-1' });

    let giveUp;
    const source = open('theirs', (body) =>
      body === 'stored' ? Promise.resolve({}) : new Promise((_, reject) => (giveUp = reject)),
    );
    await until(() => giveUp);
    const closed = source.close();
    giveUp(new Error('Stopping'));
    await closed;

    const again = open('theirs');
    await until(() => taken.length === 3);
    await again.close();
    expect(taken).toEqual([
      ['stored', undefined],
      ['not stored', 'order-1'],
      ['not stored', 'order-1'],
    ]);
    expect((await channel.checkQueue('theirs')).messageCount).toBe(0);
  });

  it('dead-letters an invalid message with its reason, and goes on', async () => {
    const { channel, publish } = await backend();
    await Promise.all(['mixed.dead', 'own-graveyard'].map((queue) => channel.assertQueue(queue)));
    await channel.assertQueue('mixed', { deadLetterExchange: '', deadLetterRoutingKey: 'own-graveyard' });
    await publish('mixed', 'bad', { expiration: 60_000, headers: { trace: 'abc' } });
    await publish('mixed', 'good');
    open('mixed', async (body) => ({ refusal: body === 'bad' ? 'title: is required' : undefined }));

    const { content, properties } = await until(() => channel.get('mixed.dead'));
    expect([String(content), properties.expiration]).toEqual(['bad', undefined]);
    expect(properties.headers).toEqual({ trace: 'abc', 'x-tocsin-reason': 'title: is required' });
    expect(String((await until(() => channel.get('own-graveyard'))).content)).toBe('bad');
    expect(taken.map(([body]) => body)).toEqual(['bad', 'good']);
  });

  it('reconnects by itself, and creates a queue that is missing', async () => {
    open('fresh');
    await broker.stop();
    await until(() => errors.length > 0);
    await broker.start();
    const { publish } = await backend();
    await until(async () => (await publish('fresh', 'hello'), taken.length > 0));
    expect(taken[0][0]).toBe('hello');
  });
});
