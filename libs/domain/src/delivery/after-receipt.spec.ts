import { afterReceipt } from './after-receipt';

const RECEIPTS = {
  delivered: { status: 'delivered' },
  blocked: { status: 'failed' },
  bounced: { status: 'failed', suppress: 'bounced' },
  complained: { suppress: 'complained' },
};

function after(names, start = {}) {
  let state = { status: 'sent', isEmail: true, isLatest: true, ...start };
  for (const name of names) {
    const next = afterReceipt(state, RECEIPTS[name]);
    if (next) state = { ...state, status: next.status, reasonCode: next.reason?.code };
  }
  return state.reasonCode ?? state.status;
}

it.each([
  [['delivered', 'blocked'], true, 'delivered'],
  [['delivered', 'bounced'], true, 'bounced'],
  [['delivered', 'bounced'], false, 'delivered'],
  [['blocked', 'bounced'], true, 'bounced'],
  [['blocked', 'bounced'], false, 'bounced'],
  [['delivered', 'complained'], true, 'delivered'],
])('ends the same after %j in either order', (names, isEmail, expected) => {
  expect([after(names, { isEmail }), after(names.toReversed(), { isEmail })]).toEqual([expected, expected]);
});

it('stops the resends of a message whose reply was lost, and passes over the failure of an earlier attempt', () => {
  expect(after(['delivered'], { status: 'queued', reasonCode: 'outcome_unknown' })).toBe('delivered');
  expect(after(['blocked'], { isLatest: false })).toBe('sent');
});
