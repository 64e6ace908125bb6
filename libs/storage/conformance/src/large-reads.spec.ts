import { Driver, notification } from './driver';
import { describeStorages } from './storages';

describeStorages('Reading notifications', (storage) => {
  it('waits for a turn only if they are large', async () => {
    const to = Array.from({ length: 10_000 }, (_, n) => ({ email: `reader-${n}@example.com` }));
    await new Driver(storage).add(notification('large', [], { envelope: { to } }), notification('small'));
    const { history } = storage.ledger;
    let turns = 0;
    const pace = { turn: async () => void (turns += 1) };

    expect((await history.notification('small', pace)).id).toBe('small');
    expect(await history.notification('none', pace)).toBeUndefined();
    expect((await history.notifications({}, { limit: 1 }, pace)).items).toMatchObject([{ id: 'small' }]);
    expect(turns).toBe(0);

    expect((await history.notification('large', pace)).envelope.to).toEqual(to);
    expect((await history.notifications({}, { limit: 2 }, pace)).items).toHaveLength(2);
    expect(turns).toBe(2);
  });
});
