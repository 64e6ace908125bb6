import { ABANDONED } from '@tocsin/domain';
import { BAD_ADDRESS, Driver, RETRY, SENT, UNKNOWN, delivery, mail, notification, stepsOf } from './driver';
import { describeStorages } from './storages';

const ids = ({ items }) => items.map(({ id }) => id);
const many = (count, prefix = 'd', options) =>
  Array.from({ length: count }, (_, i) => delivery(`${prefix}-${i}`, options));

describeStorages('The ledger', (storage) => {
  let drive;
  beforeEach(() => void (drive = new Driver(storage)));
  const submission = (notifications, rest) => ({ sender: 'shop', at: storage.now, notifications, ...rest });
  const due = async (limit = 9) => (await storage.ledger.deliveries.due('mail', limit)).map(({ id }) => id);

  describe('storing', () => {
    it('hands text back exactly as it was stored', async () => {
      const content = {
        title: "'); DROP TABLE deliveries; --",
        body: 'nul \0, \\u0000 and 🚨',
        data: { deep: [null] },
      };
      const to = { kind: 'email', value: "o'hara@example.com", name: 'Roe, Jane "JR"' };
      await drive.add(notification('n-1', [delivery('d-1', { to })], { content }));
      drive.channel = mail({ kind: 'email' });
      expect((await drive.claim('d-1', storage.second)).ingredients).toEqual({
        content,
        notificationId: 'n-1',
        deliveryId: 'd-1',
        to,
        isEscalated: false,
      });
      expect(await storage.ledger.history.notification('\0\uD800')).toBeUndefined();
      expect(await storage.ledger.history.notification('n-1\0 and more')).toBeUndefined();
    });

    it('gives attachments to a send, and only their names and sizes to the history', async () => {
      const attachments = [{ filename: 'a.txt', contentType: 'text/plain', content: 'aGk=' }];
      await drive.add(notification('n-1', [delivery('d-1')], { content: { title: 'Hi', attachments } }));
      expect((await drive.claim('d-1')).ingredients.content.attachments).toEqual(attachments);
      const { content, envelope } = await storage.ledger.history.notification('n-1');
      expect([content, envelope]).toEqual([
        { title: 'Hi' },
        { attachments: [{ filename: 'a.txt', contentType: 'text/plain', size: 2 }] },
      ]);
    });

    it('stores all of a submission or none, and spares the others of that commit', async () => {
      const results = await Promise.allSettled([
        drive.add(notification('n-1')),
        drive.add(notification('n-2'), notification('n-3', [delivery('twice'), delivery('twice')])),
        drive.add(notification('n-4')),
      ]);
      expect(results.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
      expect(ids(await storage.ledger.history.notifications({}, { limit: 9 }))).toEqual(['n-4', 'n-1']);
    });

    it('lets one use of an idempotency key through, for each sender', async () => {
      const idempotency = { key: 'k', fingerprint: 'f' };
      const { ledger, second } = storage;
      const results = await Promise.all([
        ledger.notifications.add(submission([notification('n-0')], { idempotency })),
        ledger.notifications.add(submission([notification('n-1')], { idempotency })),
        second.notifications.add(submission([notification('n-2')], { idempotency })),
        second.notifications.add(submission([notification('n-3')], { idempotency, sender: 'billing' })),
      ]);
      const winner = `n-${results.findIndex(({ earlier }) => !earlier)}`;
      expect(results.flatMap(({ earlier }) => earlier ?? [])).toEqual(
        Array(2).fill({ fingerprint: 'f', ids: [winner] }),
      );
      expect(ids(await ledger.history.notifications({}, { limit: 9 })).sort()).toEqual([winner, 'n-3']);
    });
  });

  describe('claiming', () => {
    it('offers what is due, by priority and then by age', async () => {
      await drive.add(
        notification('n-1', [
          delivery('late', { dueAt: 900 }),
          delivery('early', { dueAt: 800 }),
          delivery('urgent', { dueAt: 999, priority: 0 }),
          delivery('future', { dueAt: 1001, priority: 0 }),
          delivery('other', { channel: 'sms' }),
        ]),
      );
      expect([await due(), await due(1)]).toEqual([
        ['urgent', 'early', 'late'],
        ['urgent', 'early'],
      ]);
      expect(await drive.claim('future')).toBeUndefined();
    });

    it('gives a delivery to one of two workers', async () => {
      await drive.add(notification('n-1', [delivery('d-1')]));
      const claims = await Promise.all([drive.claim('d-1'), drive.claim('d-1', storage.second)]);
      expect(claims.filter(Boolean)).toMatchObject([{ attempt: 1, provider: 'smtp' }]);
    });

    it('shows a lease as lapsed once its renewal has run out, and not before', async () => {
      await drive.add(notification('n-1', [delivery('d-1')]));
      const lease = await drive.claim('d-1');
      storage.now += 90;
      await drive.turn({ renew: [lease] });
      storage.now += 99;
      expect(await storage.second.deliveries.lapsed('mail')).toEqual([]);
      expect((await drive.turn({ record: [{ lease, outcome: ABANDONED }] })).moved).toEqual([]);
      storage.now += 1;
      expect(await storage.second.deliveries.lapsed('mail')).toEqual([{ id: 'd-1', attempt: 1, provider: 'smtp' }]);
    });

    it('lets a worker that lost its lease change nothing', async () => {
      await drive.add(notification('n-1', [delivery('d-1')]));
      const lost = await drive.claim('d-1');
      storage.now += 100;
      await drive.turn({ record: [{ lease: lost, outcome: ABANDONED }] }, storage.second);
      const current = await drive.claim('d-1', storage.second);

      expect((await drive.turn({ record: [{ lease: lost, outcome: BAD_ADDRESS }] })).moved).toEqual([]);
      await drive.turn({ record: [{ lease: current, outcome: { ...SENT, providerId: 'p-1', truncated: true } }] });
      expect((await drive.read('d-1')).attempts).toEqual([
        { at: 1000, provider: 'smtp', outcome: 'unknown', message: ABANDONED.message },
        { at: 1100, provider: 'smtp', outcome: 'sent', providerId: 'p-1', truncated: true },
      ]);
    });

    it('sends nothing that has expired, or into what has become a shared room', async () => {
      const to = { kind: 'email', value: 'a@b.co' };
      await drive.add(notification('n-1', [delivery('d-1', { expiresAt: 1000 }), delivery('d-2', { to })]));
      expect((await drive.turn({ claim: ['d-1', 'd-2'] })).claimed).toEqual([]);
      expect(await drive.all()).toMatchObject([
        { status: 'failed', reason: { code: 'expired' }, attempts: [] },
        { status: 'failed', reason: { code: 'channel_changed' }, attempts: [] },
      ]);
    });
  });

  describe('flow', () => {
    it('holds two workers to one rate limit, with no attempt for the wait', async () => {
      drive.channel = mail({ rateLimit: { count: 10, perMs: 1000 } });
      await drive.add(notification('n-1', many(4)));
      const race = () =>
        Promise.all([drive.turn({ claim: ['d-0', 'd-1'] }), drive.turn({ claim: ['d-2', 'd-3'] }, storage.second)]);

      const first = await race();
      expect(first.map(({ dealtWith }) => dealtWith).sort()).toEqual([0, 1]);
      expect(first.map(({ shutForMs }) => shutForMs)).toEqual([100, 100]);
      storage.now += 100;
      await race();
      expect(await drive.all({ status: 'queued' })).toMatchObject([{ attempts: [] }, { attempts: [] }]);
    });

    it("pauses every worker for one worker's Retry-After", async () => {
      await drive.add(notification('n-1', many(2)));
      await drive.attempt('d-0', { ...RETRY, afterMs: 400 });
      expect(await drive.turn({ claim: ['d-1'] }, storage.second)).toMatchObject({ claimed: [], shutForMs: 400 });
      storage.now += 400;
      expect(await drive.claim('d-1', storage.second)).toBeDefined();
    });

    it('probes an open circuit with a delivery that has had no attempt', async () => {
      await drive.add(notification('n-1', many(5)));
      for (const { id } of many(5)) await drive.attempt(id, RETRY);
      storage.now += 5000;
      await drive.add(notification('n-2', [delivery('innocent', { dueAt: storage.now })]));
      expect(await drive.turn({ claim: await due(2) })).toMatchObject({ claimed: [{ id: 'innocent' }], dealtWith: 0 });
    });

    it('fails over at once and ahead of the backlog, then backs off and starts again with the first', async () => {
      drive.channel = mail({}, ['sendgrid', 'smtp']);
      await drive.add(notification('n-1', many(2, 'd', { giveUpAt: drive.channel.retry.forMs })));
      await drive.attempt('d-0', RETRY);
      expect(await due()).toEqual(['d-0', 'd-1']);
      const waiting = await drive.attempt('d-0', RETRY);
      expect(await due()).toEqual(['d-1']);
      storage.now = waiting.nextAttemptAt;
      const { attempts } = await drive.attempt('d-0', SENT);
      expect(attempts.map(({ provider }) => provider)).toEqual(['sendgrid', 'smtp', 'sendgrid']);
    });
  });

  describe('cancelling and replaying', () => {
    it('cancels what waits, lets a send in flight finish, and does not retry it', async () => {
      await drive.add(notification('n-1', many(1203)), notification('n-2', [delivery('other')]));
      await drive.attempt('d-0', SENT);
      const [taken, refused] = [await drive.claim('d-1'), await drive.claim('d-2')];

      expect(await storage.second.notifications.cancel('n-1')).toBe(1200);
      await drive.turn({
        record: [
          { lease: taken, outcome: SENT },
          { lease: refused, outcome: RETRY },
        ],
      });
      expect((await storage.ledger.history.notification('n-1')).counts).toMatchObject({ sent: 2, cancelled: 1201 });
      expect((await drive.read('d-1')).reason).toBeUndefined();
      expect(await due()).toEqual(['other']);
    });

    it('replays the failures that fit the filter and have not expired, with their resends renewed', async () => {
      drive.channel = mail({ resendUnknown: 1 });
      await drive.add(notification('n-1', [delivery('old'), delivery('new'), delivery('brief', { expiresAt: 9000 })]));
      await drive.attempt('old', BAD_ADDRESS);
      await drive.attempt('new', UNKNOWN);
      storage.now = 5000;
      await drive.attempt('new', UNKNOWN);
      await drive.attempt('brief', BAD_ADDRESS);
      storage.now = 9000;
      const replay = async (filter) => (await stepsOf(storage.ledger.upkeep.replay(filter, () => 5000))).flat();

      expect([await replay({ channel: 'sms' }), await replay({ notification: 'n-2' })]).toEqual([[], []]);
      expect(await replay({ since: 5000 })).toEqual([{ id: 'new', channel: 'mail', priority: 2, dueAt: 9000 }]);
      expect(await drive.attempt('new', UNKNOWN)).toMatchObject({ status: 'queued', attempts: { length: 3 } });
      expect(await replay({ notification: 'n-1' })).toMatchObject([{ id: 'old' }]);
    });
  });

  describe('upkeep', () => {
    it('fails what has expired, even if it was not due yet', async () => {
      await drive.add(notification('n-1', [...many(501, 'd', { dueAt: 5000, expiresAt: 1000 }), delivery('stays')]));
      expect(await stepsOf(storage.ledger.upkeep.expire())).toEqual([500, 1]);
      expect(await drive.all({ status: 'queued' })).toMatchObject([{ id: 'stays' }]);
    });

    it('gives up only on what has run out of time, a dead worker’s attempt included', async () => {
      const [overdue, reason] = [{ giveUpAt: 2000 }, { code: 'unknown_channel', message: 'Gone' }];
      await drive.add(
        notification('n-1', [delivery('orphan', overdue), delivery('late', overdue), delivery('young')]),
        notification('n-2', [delivery('other', { ...overdue, channel: 'sms' })]),
      );
      await drive.claim('orphan');
      storage.now = 20_000;
      expect((await storage.ledger.upkeep.channelsInUse()).sort()).toEqual(['mail', 'sms']);
      await stepsOf(storage.ledger.upkeep.giveUp('mail', reason));
      expect(await drive.all()).toMatchObject([
        { status: 'failed', reason, attempts: [{ outcome: 'unknown' }] },
        { status: 'failed', reason, attempts: [] },
        { status: 'queued' },
        { status: 'queued' },
      ]);
    });

    it('forgets finished history and old keys in small steps, and spares what waits or ended lately', async () => {
      const { ledger } = storage;
      const skipped = { state: { status: 'skipped', reason: { code: 'no_address', message: '' } } };
      const idempotency = { key: 'k', fingerprint: 'f' };
      await ledger.notifications.add(
        submission([notification('done', [delivery('a'), ...many(1100, 'd', skipped)])], { idempotency }),
      );
      await drive.add(notification('waits', [delivery('b'), delivery('c')]), notification('lately', [delivery('e')]));
      await drive.attempt('a', SENT);
      await drive.attempt('b', SENT);
      storage.now = 9000;
      await drive.attempt('e', SENT);

      await stepsOf(ledger.upkeep.forget(8000));
      expect(await ledger.notifications.earlier('shop', 'k')).toBeDefined();
      expect((await stepsOf(ledger.upkeep.forget(7999))).length).toBeGreaterThan(3);
      expect(ids(await ledger.history.notifications({}, { limit: 9 }))).toEqual(['lately', 'waits']);
      expect((await drive.all()).map(({ id, attempts }) => [id, attempts.length])).toEqual([
        ['b', 1],
        ['c', 0],
        ['e', 1],
      ]);
      expect(await ledger.notifications.earlier('shop', 'k')).toBeUndefined();
    });
  });

  describe('history', () => {
    it('pages without a gap or a repeat while more arrives', async () => {
      const { history } = storage.ledger;
      await drive.add(...['n-1', 'n-2', 'n-3', 'n-4'].map((id) => notification(id)));
      const first = await history.notifications({}, { limit: 2 });
      await drive.add(notification('n-5'));
      const last = await history.notifications({}, { limit: 2, cursor: first.next });
      expect([ids(first), ids(last), last.next]).toEqual([['n-4', 'n-3'], ['n-2', 'n-1'], undefined]);
    });

    it('ends a page of very large notifications early', async () => {
      const { history } = storage.ledger;
      await drive.add(
        ...['n-1', 'n-2', 'n-3'].map((id) => notification(id, [], { content: { body: 'x'.repeat(5e6) } })),
      );
      const first = await history.notifications({}, { limit: 500 });
      const last = await history.notifications({}, { limit: 500, cursor: first.next });
      expect([ids(first), ids(last)]).toEqual([['n-3', 'n-2'], ['n-1']]);
    });

    it('finds a rare channel behind a long history', async () => {
      await drive.add(notification('n-1', [delivery('rare', { channel: 'sms' }), ...many(21_000)]));
      expect(await drive.all({ channel: 'sms' })).toMatchObject([{ id: 'rare' }]);
      expect(await storage.ledger.history.backlog('mail')).toBe(21_000);
    });
  });
});
