import { audit } from './audit';

describe('the audit', () => {
  const attempt = (at, outcome) => ({ at: new Date(at).toISOString(), outcome });
  const breachesOf = (attempts, copies, accepted = ['a']) => {
    const ledger = [{ id: 'd', notification: 'n', address: 'a', status: 'sent', attempts }];
    const taken = new Map([['d', copies]]);
    return audit({ accepted: new Map([['n', accepted]]), beforeReplay: ledger, afterReplay: ledger, taken });
  };

  it.each([
    ['a second copy after an unknown attempt', [attempt(1, 'unknown'), attempt(5, 'sent')], [2, 6], undefined, []],
    ['a second copy after a retry', [attempt(1, 'retry'), attempt(5, 'sent')], [2, 6], undefined, [/again/]],
    ['two copies of one attempt', [attempt(1, 'unknown'), attempt(5, 'sent')], [2, 3], undefined, [/again/]],
    ['a delivery that is sent only in the ledger', [attempt(1, 'sent')], [], undefined, [/never arrived/]],
    ['an address with no delivery', [attempt(1, 'sent')], [2], ['a', 'b'], [/not in the ledger/]],
  ])('judges %s', (_, attempts, copies, accepted, expected) => {
    expect(breachesOf(attempts, copies, accepted)).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
  });
});
