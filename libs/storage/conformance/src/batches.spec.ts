import { StorageUnavailableError } from '@tocsin/domain';
import { all, insertAll, sql } from '@tocsin/storage-sql';
import { Driver, SENT, delivery, mail, notification, stepsOf } from './driver';
import { describeStorages } from './storages';

const MINUTE = 60_000;

/** A stored row, which every later release must read. Never edit it. */
const PART_OF_FORMAT_8 = `{"sender":"shop","at":1000,"notifications":[
  {"id":"down","content":{"title":"Down","format":"text","severity":"critical","key":"db"},"envelope":{"escalation":"oncall"},
   "deliveries":[{"id":"page","channel":"mail","to":{"kind":"email","value":"ana"},"step":1,"priority":0,
     "state":{"status":"queued","dueAt":1000},"giveUpAt":86401000}],
   "expansions":[{"group":{"topics":["sre"]},"wave":{"severity":"critical","dueAt":301000,"step":2,"lastStep":2,
     "reason":{"code":"escalation","message":"Step 2"},
     "channels":[{"name":"mail","kind":"email","minSeverity":"info","retry":{"firstMs":1000,"maxMs":300000,"forMs":86400000},"to":[]}]}}]},
  {"id":"up","content":{"title":"db","format":"text","severity":"info","key":"db","resolved":true},"envelope":{},
   "deliveries":[],"expansions":[],"resolution":{"wave":{"channels":[],"severity":"info","dueAt":1000},"hasOwnAudience":false}}]}`;

describeStorages('A batch that is written in parts', (storage) => {
  let drive;
  beforeEach(() => void (drive = new Driver(storage)));

  const to = (value) => ({ kind: 'email', value });
  const one = (id, rest) => notification(id, [delivery(`d-${id}`, rest)]);
  const of = (...notifications) => ({ sender: 'shop', at: storage.now, notifications });
  const accept = (first, later, pieces, rest) =>
    storage.ledger.notifications.add({ ...of(first), aside: { later, pieces }, ...rest });
  const finish = async () => (await stepsOf(storage.second.upkeep.finishBatches())).flat().map(({ id }) => id);
  const forget = () => stepsOf(storage.second.upkeep.forget(1_000));
  const stored = async () =>
    (await storage.ledger.history.notifications({}, { limit: 100 })).items.map(({ id }) => id).reverse();
  const leftAside = async () =>
    (await storage.db.read(() => all(sql`SELECT seq FROM batch_parts UNION ALL SELECT seq FROM route_lists`))).length;

  async function setAside(...notifications) {
    for (const each of notifications) await storage.ledger.notifications.setPartAside('a', of(each));
    return notifications;
  }

  async function listed(id) {
    const routes = [{ channel: 'mail', to: to('ana') }];
    await storage.ledger.notifications.setListsAside('a', [{ id: 'list', notification: id, routes }]);
    const wave = { channels: [mail({ kind: 'email' })], severity: 'info', dueAt: storage.now };
    return notification(id, [], { expansions: [{ wave, group: { listed: { id: 'list', count: 1 } } }] });
  }

  it('is finished in order by a worker, if its process stops after accepting it', async () => {
    const later = await setAside(one('b'), await listed('c'), one('d'));
    await accept(one('a'), later, 4, { idempotency: { key: 'k', fingerprint: 'f' } });
    expect(await storage.second.notifications.earlier('shop', 'k')).toEqual({ fingerprint: 'f', ids: [...'abcd'] });

    // However long no worker runs, and though the first part is old enough to be deleted.
    await drive.attempt('d-a', SENT);
    storage.now += 1_000 * MINUTE;
    await forget();
    expect(await finish()).toEqual(['d-b', 'd-d']);
    await stepsOf(storage.second.upkeep.expand());
    expect(await stored()).toEqual([...'abcd']);
    expect(await drive.all({ notification: 'c' })).toMatchObject([{ address: 'ana', status: 'queued' }]);
    expect(await leftAside()).toBe(0);
  });

  it('is finished from a part as format 8 writes it', async () => {
    const row = { batch: 'a', sender: 'shop', created_at: storage.now, metered: 0, part: PART_OF_FORMAT_8 };
    await storage.db.write(() => insertAll('batch_parts', [row]));
    await drive.add(one('a'));
    storage.now += MINUTE;
    await finish();
    expect(await stored()).toEqual(['a', 'down', 'up']);
    expect(await drive.all({ notification: 'down' })).toMatchObject([
      { address: 'ana', step: 1, status: 'cancelled' },
      { step: 2, status: 'cancelled' },
    ]);
  });

  it('stores each part once, when two processes finish it', async () => {
    const later = await setAside(...[...'bcdefg'].map((id) => one(id)));
    await accept(one('a'), later, 6);
    storage.now += MINUTE;
    const own = async () => {
      while (await storage.ledger.notifications.addNextPart('a'));
    };
    await Promise.all([own(), finish()]);
    expect(await stored()).toEqual([...'abcdefg']);
  });

  it('brings back nobody who is erased before it is finished', async () => {
    await storage.ledger.subscribers.put('ana', { profile: { addresses: { email: 'ana@example.com' } } });
    await accept(one('a'), await setAside(one('b', { subscriber: 'ana', to: to('ana@example.com') })), 1);
    await storage.second.subscribers.erase('ana', () => false);
    storage.now += MINUTE;
    await finish();
    expect(await drive.all({ notification: 'b' })).toMatchObject([{ address: undefined, status: 'cancelled' }]);
  });

  it('stores nothing, if its process stops before accepting it', async () => {
    await setAside(one('b'), await listed('c'));
    storage.now += MINUTE;
    await forget();
    expect([await finish(), await storage.ledger.notifications.addNextPart('a')]).toEqual([[], undefined]);
    expect([await stored(), await leftAside()]).toEqual([[], 3]);

    storage.now += 10 * MINUTE;
    await forget();
    expect(await leftAside()).toBe(0);
  });

  it('is refused whole, if a part was deleted before it was accepted', async () => {
    const later = await setAside(one('b'));
    storage.now += 60 * MINUTE;
    await forget();
    await expect(accept(one('a'), later, 1)).rejects.toThrow(StorageUnavailableError);
    expect(await stored()).toEqual([]);
  });

  it("counts whole towards its sender's backlog", async () => {
    const metered = (id) => one(id, { isMetered: true });
    const later = await setAside(metered('b'), metered('c'));
    expect(await accept(metered('a'), later, 2, { maxBacklog: 2 })).toMatchObject({ isOverBacklog: true });
    expect((await accept(metered('a'), later, 2, { maxBacklog: 3 })).isOverBacklog).toBeUndefined();
    const next = await storage.second.notifications.add({ ...of(metered('x')), maxBacklog: 3 });
    expect(next.isOverBacklog).toBe(true);
  });

  it('keeps no list of a notification that was cancelled', async () => {
    await accept(await listed('a'), [], 1);
    await storage.ledger.notifications.cancel('a');
    await forget();
    expect([await leftAside(), (await drive.all()).map(({ status }) => status)]).toEqual([0, ['cancelled']]);
  });
});
