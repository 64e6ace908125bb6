import { SILENT_ALERT_KEPT_MS } from '@tocsin/domain';
import { Driver, RETRY, SENT, delivery, mail, notification, stepsOf } from './driver';
import { describeStorages } from './storages';

const HOUR = 3_600_000;

describeStorages('Time', (storage) => {
  let drive;
  beforeEach(() => {
    drive = new Driver(storage);
    drive.channel = mail({ kind: 'email' });
  });
  const to = (value) => ({ kind: 'email', value });
  const atOnce = (id, address = 'ana') =>
    delivery(id, { to: to(address), state: { status: 'queued', dueAt: storage.now } });
  const step = (id, afterMs) =>
    delivery(id, {
      to: to('boss'),
      step: 2,
      state: { status: 'queued', dueAt: storage.now + afterMs, reason: { code: 'escalation', message: '' } },
    });
  const firing = (id, ...deliveries) =>
    notification(id, deliveries, { content: { title: id, severity: 'critical', key: 'db' } });
  const forget = () => stepsOf(storage.ledger.upkeep.forget(2_000));
  const rewind = () => stepsOf(storage.ledger.upkeep.rewind());
  const kept = async () =>
    (await storage.ledger.history.notifications({}, { limit: 2_000 })).items.map(({ id }) => id).reverse();

  async function resolve() {
    const wave = { channels: [drive.channel], severity: 'info', dueAt: storage.now };
    await drive.add(notification('over', [], { content: { key: 'db', resolved: true }, resolution: { wave } }));
    return (await drive.all({ notification: 'over' })).map(({ address }) => address).sort();
  }

  it('merges a very long digest over several turns, and sends it once', async () => {
    const digest = { key: 'likes', windowMs: 10 };
    await drive.add(...Array.from({ length: 1_200 }, (_, n) => notification(`n-${n}`, [atOnce(`d-${n}`)], { digest })));
    storage.now += 10;
    const turns = [];
    for (let turn = 0; turn < 4; turn++) turns.push(await drive.turn({ claim: ['d-0', 'd-1', 'd-1199'] }));

    expect(turns.map(({ claimed }) => claimed.length)).toEqual([0, 0, 1, 0]);
    expect(turns[0].moved).toEqual([]);
    expect(turns[0].released).toMatchObject([{ id: 'd-0' }]);
    expect(turns[2].claimed[0].ingredients.merged.count).toBe(1_199);
    expect((await drive.all()).filter(({ mergedInto }) => mergedInto === 'd-0')).toHaveLength(1_199);
    expect(await drive.all({ status: 'queued' })).toEqual([]);
  });

  describe('retention', () => {
    it('spares all of a digest that is still being tried, and then lets it go', async () => {
      const digest = { key: 'likes', windowMs: 10 };
      await drive.add(...['a', 'b', 'c'].map((id) => notification(id, [atOnce(`d-${id}`)], { digest })));
      storage.now += 10;
      await drive.attempt('d-a', RETRY);
      storage.now += 60_000;
      await forget();

      const lease = await drive.claim('d-a');
      expect(lease.ingredients.merged.first.map(({ title }) => title)).toEqual(['b', 'c']);
      await drive.turn({ record: [{ lease, outcome: SENT }] });
      storage.now += 60_000;
      await forget();
      expect(await kept()).toEqual([]);
    });

    it('spares what tells an open alert whom it has reached, and not the repeats between', async () => {
      for (const [id, address] of [
        ['n-1', 'ana'],
        ['n-2', 'boss'],
        ['n-3', 'ana'],
        ['n-4', 'ana'],
      ]) {
        await drive.add(firing(id, atOnce(`d-${id}`, address)));
        await drive.attempt(`d-${id}`, SENT);
        storage.now += 60_000;
        await forget();
      }
      expect(await kept()).toEqual(['n-1', 'n-2', 'n-4']);

      expect(await resolve()).toEqual(['ana', 'boss']);
      for (const { id } of await drive.all({ notification: 'over' })) await drive.attempt(id, SENT);
      storage.now += 60_000;
      await forget();
      expect(await kept()).toEqual([]);
    });

    it('forgets an alert that is never resolved, in the end', async () => {
      await drive.add(firing('n-1'));
      storage.now += SILENT_ALERT_KEPT_MS + 60_000;
      await forget();
      expect([await kept(), (await storage.ledger.history.openAlerts({ limit: 1 })).items]).toEqual([[], []]);
    });

    it('gets past what was stored while the clock was ahead', async () => {
      const addKeyed = (id) =>
        storage.ledger.notifications.add({
          sender: 'shop',
          at: storage.now,
          notifications: [notification(id)],
          idempotency: { key: id, fingerprint: '' },
        });
      storage.now += HOUR;
      await Promise.all(Array.from({ length: 600 }, (_, n) => addKeyed(`ahead-${n}`)));
      storage.now -= HOUR;
      await addKeyed('old');
      storage.now += 60_000;
      await forget();
      expect(await kept()).not.toContain('old');
      expect(await storage.ledger.notifications.earlier('shop', 'old')).toBeUndefined();
    });
  });

  describe('a clock that is set back', () => {
    beforeEach(() => void (storage.now += HOUR));

    it("holds up neither the alert's next message nor its resolution", async () => {
      await drive.add(firing('n-1', atOnce('d-1', 'boss')));
      await drive.attempt('d-1', SENT);
      storage.now -= HOUR;
      await drive.add(firing('n-2', atOnce('d-2')));
      expect(await drive.attempt('d-2', SENT)).toMatchObject({ status: 'sent' });
      expect(await resolve()).toEqual(['ana', 'boss']);
    });

    it('moves a wait for a span of time, once, and leaves a time of day', async () => {
      const sendAt = storage.now + 5 * HOUR;
      await drive.add(
        firing('n-1', atOnce('first'), step('second', 600_000)),
        notification('n-2', [atOnce('retried'), delivery('planned', { dueAt: sendAt })]),
      );
      await drive.attempt('retried', { ...RETRY, afterMs: 30_000 });
      storage.now -= HOUR;
      expect(await storage.ledger.upkeep.latestWritten()).toBe(storage.now + HOUR);
      await rewind();
      await rewind();

      const dueIn = Object.fromEntries(
        (await drive.all()).map(({ id, nextAttemptAt }) => [id, nextAttemptAt - storage.now]),
      );
      expect(dueIn).toEqual({ first: 0, second: 600_000, retried: 0, planned: 6 * HOUR });
      expect(await drive.attempt('first', SENT)).toMatchObject({ status: 'sent' });
    });

    it("lets a dead worker's lease run out", async () => {
      await drive.add(notification('n-1', [atOnce('d-1')]));
      await drive.claim('d-1');
      storage.now -= HOUR;
      await rewind();
      storage.now += 10_000;
      expect(await storage.ledger.deliveries.lapsed('mail')).toMatchObject([{ id: 'd-1' }]);
    });
  });
});
