import { closingAfterEach, until } from '@tocsin/stand-ins';
import { describeWith, startRedis } from '@tocsin/test-servers';
import { Queue } from 'bullmq';
import { Redis } from 'ioredis';
import { openBullMqSource } from './index';

describeWith(['redis-server'], 'The BullMQ source', () => {
  const closeLater = closingAfterEach();
  let redis, queue, taken;

  beforeEach(async () => {
    redis = closeLater(await startRedis());
    const connection = new Redis(redis.url, { maxRetriesPerRequest: null }).on('error', () => undefined);
    closeLater({ close: () => connection.disconnect() });
    queue = closeLater(new Queue('notifications', { connection }).on('error', () => undefined));
    taken = [];
  });

  const open = (answer = async () => ({})) =>
    closeLater(
      openBullMqSource(
        { url: redis.url, queue: 'notifications' },
        (message) => (taken.push(message), answer(JSON.parse(Buffer.from(message.body)))),
        () => undefined,
      ),
    );
  const reaches = (job, state) => until(async () => (await job.getState()) === state);

  it('completes a job only once it is stored, and fails an invalid one for good with its reason', async () => {
    let store;
    open(({ title }) =>
      title ? new Promise((resolve) => (store = resolve)) : Promise.resolve({ refusal: 'title: is required' }),
    );
    const [bad, good] = await Promise.all([queue.add('x', {}, { attempts: 5 }), queue.add('x', { title: 'Hi' })]);

    await reaches(bad, 'failed');
    await until(() => store);
    expect(await queue.getJob(bad.id)).toMatchObject({ failedReason: 'title: is required', attemptsMade: 1 });
    expect(await good.getState()).toBe('active');
    store({});
    await reaches(good, 'completed');
  });

  it('reconnects after a wipe, and tells the new job 1 from the old', async () => {
    open();
    await reaches(await queue.add('x', { title: 'Hi' }), 'completed');
    await redis.crash();
    await redis.start();
    await reaches(await queue.add('x', { title: 'Hi' }), 'completed');
    await reaches(await queue.add('x', { title: 'Hi' }, { jobId: 'order-1' }), 'completed');

    expect(taken.map(({ id }) => id)).toEqual([expect.stringMatching(/^1@/), expect.stringMatching(/^1@/), 'order-1']);
    expect(taken[0].id).not.toBe(taken[1].id);
  });

  it('puts back a job that could not be stored before the worker stopped', async () => {
    let giveUp;
    const source = open(() => new Promise((_, reject) => (giveUp = reject)));
    const job = await queue.add('x', { title: 'Hi' });
    await until(() => giveUp);
    const closed = source.close();
    giveUp(new Error('Stopping'));
    await closed;
    expect(await job.getState()).toBe('waiting');
  });
});
