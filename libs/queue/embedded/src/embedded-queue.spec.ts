import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { sqlLedger } from '@tocsin/storage-sql';
import { openSqlite } from '@tocsin/storage-sqlite';
import { EmbeddedQueue } from './embedded-queue';

let folder, ledger, queue;

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'tocsin-queue-'));
  ledger = sqlLedger(await openSqlite(join(folder, 'ledger.db')));
  queue = new EmbeddedQueue(ledger.deliveries);
});

afterEach(async () => {
  await ledger.close();
  rmSync(folder, { recursive: true });
});

it('wakes at once the lane that was offered work, and no other', () => {
  const woken = [];
  const readers = ['chat', 'error'].map((name) => queue.read({ name }, () => woken.push(name)));
  queue.offer([{ channel: 'chat' }, { channel: 'chat' }]);
  readers.forEach((reader) => reader.close());
  queue.offer([{ channel: 'chat' }, { channel: 'error' }]);
  expect(woken).toEqual(['chat']);
});

it('finds work that another process stored without an offer', async () => {
  const deliveries = [{ id: 'd-1', channel: 'chat', priority: 2, giveUpAt: 0, state: { status: 'queued', dueAt: 0 } }];
  await ledger.notifications.add({
    sender: 'test',
    at: 0,
    notifications: [{ id: 'n-1', content: {}, envelope: {}, deliveries }],
  });

  let reader;
  await new Promise((resolve) => (reader = queue.read({ name: 'chat' }, resolve)));
  expect(await reader.peek(5)).toEqual([[], [], ['d-1'], []]);
  await reader.close();
});

it('shows once what is about to be stored, behind what waits already', async () => {
  const deliveries = [{ id: 'old', channel: 'chat', priority: 2, giveUpAt: 0, state: { status: 'queued', dueAt: 0 } }];
  await ledger.notifications.add({
    sender: 'test',
    at: 0,
    notifications: [{ id: 'n', content: {}, envelope: {}, deliveries }],
  });
  const reader = queue.read({ name: 'chat' }, () => undefined);
  const entry = (id, priority, channel = 'chat') => ({ id, channel, priority, dueAt: 0 });

  queue.expect([entry('page', 0), entry('new', 2), entry('newer', 2), entry('other', 0, 'mail')]);
  expect(await reader.peek(2)).toEqual([['page'], [], ['old', 'new'], []]);
  expect(await reader.peek(2)).toEqual([[], [], ['old'], []]);
  await reader.close();
});
