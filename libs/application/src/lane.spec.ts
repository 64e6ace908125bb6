import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { until } from '@tocsin/stand-ins';
import { channelOf, valid, withoutPause } from '@tocsin/domain';
import { EmbeddedQueue } from '@tocsin/queue-embedded';
import { sqlLedger } from '@tocsin/storage-sql';
import { SqliteFile, openSqlite } from '@tocsin/storage-sqlite';
import { accept } from './accept';
import { Lane } from './lane';

const compose = async ({ content, deliveryId }) => valid({ ...content, deliveryId });
const monitor = { accepted() {}, queued() {}, attempted() {}, sent() {} };

let folder, ledger, queue, lanes, logged, calls;

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'tocsin-lane-'));
  ledger = sqlLedger(await openSqlite(join(folder, 'ledger.db')));
  queue = new EmbeddedQueue(ledger.deliveries);
  [lanes, logged, calls] = [[], [], []];
});

afterEach(async () => {
  const stopped = Promise.all(lanes.map((lane) => lane.stop()));
  for (const { answer } of calls) answer();
  await stopped;
  await ledger.close();
  rmSync(folder, { recursive: true });
});

/** A lane whose every send waits in `calls` until the test answers it. */
function startLane({ name = 'chat', concurrency = 2, leaseMs } = {}) {
  const send = (message) =>
    new Promise((resolve) => calls.push({ name, message, answer: (outcome = { status: 'sent' }) => resolve(outcome) }));
  const record = (_, message) => logged.push(message);
  const log = { debug: record, info: record, warn: record, error: record };
  const channel = channelOf({ name }, { providers: [{ name: 'pigeon', adapter: { send }, secrets: [] }], concurrency });
  const lane = new Lane(channel, { store: ledger.deliveries, queue, log, compose, monitor }, leaseMs);
  lanes.push(lane);
  lane.start();
  return lane;
}

function notify(titles, { name = 'chat', severity = 'info' } = {}) {
  const ports = {
    channels: [channelOf({ name })],
    store: ledger.notifications,
    queue,
    monitor,
    pace: { turn: async () => undefined, run: async (steps) => withoutPause(steps) },
  };
  return accept(ports, {
    sender: 'test',
    pathOf: () => [],
    requests: valid([...titles].map((title) => ({ content: { title, severity }, envelope: {} }))),
  });
}

const deliveries = async (status) => (await ledger.history.deliveries({ status }, { limit: 100 })).items;
const call = (index) => until(() => calls[index]);
const oneThatIs = (status) => until(async () => (await deliveries(status))[0]);

it('claims no more than its free slots, and records a send before the slot is used again', async () => {
  await notify('abcd');
  startLane();
  await call(1);
  expect(await deliveries('sending')).toHaveLength(2);

  calls[0].answer({ status: 'sent', providerId: 'p-1' });
  await call(2);
  expect(await deliveries('sent')).toMatchObject([
    { attempts: [{ outcome: 'sent', provider: 'pigeon', providerId: 'p-1' }] },
  ]);
  expect(calls.map(({ message }) => message.title)).toEqual(['a', 'b', 'c']);
});

it('sends a critical alert ahead of the backlog', async () => {
  await notify('abc');
  await notify('!', { severity: 'critical' });
  startLane({ concurrency: 1 });
  expect((await call(0)).message.title).toBe('!');
});

it('is not delayed by a channel that hangs, and leaves alone one that it does not know', async () => {
  await notify('abc', { name: 'stuck' });
  await notify('x', { name: 'elsewhere' });
  startLane({ name: 'stuck' });
  startLane();
  await call(1);
  await notify('d');

  (await call(2)).answer();
  expect(await oneThatIs('sent')).toMatchObject({ channel: 'chat' });
  expect((await deliveries('queued')).map(({ channel }) => channel)).toEqual(['elsewhere', 'stuck']);
});

it('says why a delivery waits, then tries it again under the same id', async () => {
  startLane();
  await notify('a');
  (await call(0)).answer({ status: 'retry', message: '503' });
  expect(await oneThatIs('queued')).toMatchObject({ reason: { code: 'provider_unavailable', message: '503' } });

  (await call(1)).answer();
  const { attempts, reason } = await oneThatIs('sent');
  expect(attempts.map(({ outcome }) => outcome)).toEqual(['retry', 'sent']);
  expect(reason).toBeUndefined();
  expect(calls[1].message.deliveryId).toBe(calls[0].message.deliveryId);
});

it('renews the lease of a send that outlasts it, so a second worker makes no copy', async () => {
  await notify('a');
  startLane({ leaseMs: 1000 });
  await call(0);
  const firstLeaseEnds = Date.now() + 1000;
  startLane({ leaseMs: 100 });

  await until(() => Date.now() > firstLeaseEnds + 200);
  calls[0].answer();
  expect((await oneThatIs('sent')).attempts).toHaveLength(1);
});

it("records a dead worker's attempt as unknown before it sends again", async () => {
  await notify('a');
  const claim = (await ledger.deliveries.due('chat', 1)).map(({ id }) => id);
  await ledger.deliveries.commit({
    channel: channelOf({ name: 'chat' }),
    leaseMs: 0,
    record: [],
    renew: [],
    busy: [],
    claim,
  });

  startLane({ leaseMs: 400 });
  await call(0);
  expect(await deliveries()).toMatchObject([{ status: 'sending', attempts: [{ outcome: 'unknown' }] }]);
});

it('finishes the sends in flight when it stops, and claims no more', async () => {
  await notify('abc');
  const lane = startLane();
  await call(1);

  const stopped = lane.stop();
  for (const { answer } of calls) answer();
  await stopped;
  expect((await deliveries()).map(({ status }) => status)).toEqual(['queued', 'sent', 'sent']);
});

describe('while the ledger is locked', () => {
  async function stopWithAnOutcomeToWrite(options) {
    await notify('a');
    const lane = startLane(options);
    await call(0);
    const lock = new SqliteFile(join(folder, 'ledger.db')).exec('BEGIN IMMEDIATE');
    calls[0].answer();
    return { lock, stopped: lane.stop() };
  }

  it('keeps an outcome and writes it when it can, even when stopping', async () => {
    const { lock, stopped } = await stopWithAnOutcomeToWrite();
    await until(() => logged.includes('Cannot write to the ledger'));
    lock.close();
    await stopped;
    expect(await deliveries()).toMatchObject([{ status: 'sent', attempts: [{ outcome: 'sent' }] }]);
  });

  it('stops after a lease all the same, and says what it could not record', async () => {
    const { lock, stopped } = await stopWithAnOutcomeToWrite({ leaseMs: 100 });
    await stopped;
    lock.close();
    expect(logged.at(-1)).toMatch(/^Stopping with outcomes unrecorded/);
  });
});
