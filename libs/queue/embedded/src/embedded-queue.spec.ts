import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSqliteLedger } from '@tocsin/storage-sqlite';
import { EmbeddedQueue } from './embedded-queue';

let folder, ledger, queue;

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'tocsin-queue-'));
  ledger = await openSqliteLedger(join(folder, 'ledger.db'));
  queue = new EmbeddedQueue(ledger.deliveries);
});

afterEach(async () => {
  await ledger.close();
  rmSync(folder, { recursive: true });
});

it('wakes at once the lane that was offered work, and no other', () => {
  const woken = [];
  const unwatch = ['chat', 'error'].map((channel) => queue.watch(channel, () => woken.push(channel)));
  queue.offer([{ channel: 'chat' }, { channel: 'chat' }]);
  unwatch.forEach((stop) => stop());
  queue.offer([{ channel: 'chat' }, { channel: 'error' }]);
  expect(woken).toEqual(['chat']);
});

it('finds work that another process stored without an offer', async () => {
  const deliveries = [{ id: 'd-1', channel: 'chat', priority: 1, state: { status: 'queued', dueAt: 0 } }];
  await ledger.notifications.add({
    sender: 'test',
    at: 0,
    notifications: [{ id: 'n-1', content: {}, audience: {}, deliveries }],
  });

  let unwatch;
  await new Promise((resolve) => (unwatch = queue.watch('chat', resolve)));
  unwatch();
  expect(await queue.take('chat', 5)).toEqual(['d-1']);
});
