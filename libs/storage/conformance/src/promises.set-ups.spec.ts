import { ABANDONED } from '@tocsin/domain';
import fc from 'fast-check';
import { BAD_ADDRESS, Driver, LEASE_MS, RETRY, SENT, UNKNOWN, delivery, mail, notification, stepsOf } from './driver';
import { describeStorages } from './storages';

const COUNT = 3;
const RESENDS = 1;
const OUTCOMES = [SENT, RETRY, { ...RETRY, afterMs: 50 }, UNKNOWN, BAD_ADDRESS, { ...BAD_ADDRESS, blame: 'provider' }];

const which = fc.nat(COUNT - 1);
const step = fc.oneof(
  { weight: 5, arbitrary: fc.record({ claim: fc.array(which, { minLength: 1, maxLength: 4 }), worker: fc.nat(1) }) },
  {
    weight: 6,
    arbitrary: fc.record({ answer: fc.nat(), outcome: fc.constantFrom(...OUTCOMES), isTaken: fc.boolean() }),
  },
  { weight: 2, arbitrary: fc.record({ wait: fc.constantFrom(20, 60, 400) }) },
  { weight: 2, arbitrary: fc.constant({ lapse: true }) },
  { weight: 1, arbitrary: fc.record({ cancel: which }) },
  { weight: 2, arbitrary: fc.constant({ replay: true }) },
);

describeStorages('Any sequence of claims, outcomes, lapses, cancellations and replays', (storage) => {
  it('keeps the promises', async () => {
    let runs = 0;
    const seen = new Set();

    async function play(steps) {
      const name = `run-${runs++}`;
      const drive = new Driver(storage);
      const retry = { firstMs: 20, maxMs: 50, forMs: 1000 };
      drive.channel = mail({ name, resendUnknown: RESENDS, retry }, ['first', 'second']);
      const ids = Array.from({ length: COUNT }, (_, index) => `${name}-${index}`);
      const giveUpAt = storage.now + retry.forMs;
      await drive.add(...ids.map((id) => notification(id, [delivery(id, { channel: name, giveUpAt })])));

      const world = Object.fromEntries(ids.map((id) => [id, { claims: 0, copies: 0, replays: 0, isCancelled: false }]));
      const inFlight = [];
      const read = () => drive.all({ channel: name });

      async function act({ claim, worker, answer, outcome, isTaken, wait, lapse, cancel, replay }) {
        if (claim) {
          const { claimed } = await drive.turn(
            { claim: claim.map((n) => ids[n]) },
            [storage.ledger, storage.second][worker],
          );
          for (const lease of claimed) {
            expect(world[lease.id].isCancelled).toBe(false);
            expect(lease.attempt).toBe(++world[lease.id].claims);
            inFlight.push(lease);
          }
        }
        // A lease that has lapsed stays in flight, so its worker may come back from the dead with an answer.
        if (outcome && inFlight.length > 0) {
          const [lease] = inFlight.splice(answer % inFlight.length, 1);
          if (outcome === SENT || (outcome === UNKNOWN && isTaken)) world[lease.id].copies++;
          await drive.turn({ record: [{ lease, outcome }] });
        }
        storage.now += wait ?? (lapse ? LEASE_MS : 0);
        if (lapse) {
          const lapsed = await storage.second.deliveries.lapsed(name);
          await drive.turn({ record: lapsed.map((lease) => ({ lease, outcome: ABANDONED })) }, storage.second);
        }
        if (cancel !== undefined) {
          const { status } = (await read())[cancel];
          await storage.second.notifications.cancel(ids[cancel]);
          world[ids[cancel]].isCancelled ||= status === 'queued' || status === 'sending';
        }
        if (replay) {
          const entries = await stepsOf(storage.ledger.upkeep.replay({ channel: name }, () => retry.forMs));
          for (const { id } of entries.flat()) world[id].replays++;
        }
      }

      function check(before, after) {
        for (const [index, { id, status, reason, attempts }] of after.entries()) {
          const { claims, copies, replays } = world[id];
          const unknowns = attempts.filter(({ outcome }) => outcome === 'unknown').length;
          const unknownsBeforeTheLast = attempts
            .slice(0, claims - 1)
            .filter(({ outcome }) => outcome === 'unknown').length;
          seen.add(`${status} ${reason?.code}`);

          expect(attempts).toHaveLength(status === 'sending' ? claims - 1 : claims);
          expect(copies).toBeLessThanOrEqual(1 + unknownsBeforeTheLast);
          expect(unknowns).toBeLessThanOrEqual((1 + RESENDS) * (1 + replays));
          expect(status === 'sent').toBe(attempts.at(-1)?.outcome === 'sent');
          if (status === 'sent') expect(copies).toBeGreaterThan(0);
          else if (status !== 'sending') expect(reason.message).not.toBe('');
          if (['sent', 'cancelled'].includes(before[index].status)) expect(after[index]).toEqual(before[index]);
          expect(attempts.slice(0, before[index].attempts.length)).toEqual(before[index].attempts);
        }
        expect(after).toHaveLength(COUNT);
      }

      // However it went, healthy providers and time bring every delivery to an end.
      const answerAll = Array(COUNT).fill({ answer: 0, outcome: SENT });
      const recovery = Array(COUNT)
        .fill([{ wait: 60 }, { claim: [0, 1, 2], worker: 0 }, ...answerAll])
        .flat();
      let before = await read();
      for (const each of [...steps, { lapse: true }]) {
        await act(each);
        const after = await read();
        check(before, after);
        before = after;
      }
      inFlight.length = 0;
      for (const each of recovery) await act(each);
      check(before, await read());
      expect(await storage.ledger.history.backlog(name)).toBe(0);
    }

    await fc.assert(fc.asyncProperty(fc.array(step, { minLength: 10, maxLength: 40, size: 'max' }), play), {
      seed: 7,
      numRuns: 60,
    });
    expect([...seen]).toEqual(
      expect.arrayContaining(['cancelled cancelled', 'failed outcome_unknown', 'queued replayed', 'sending cancelled']),
    );
  });
});
