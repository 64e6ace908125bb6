import { FairShare } from './priority';

const ids = (priority, count) => Array(count).fill(String(priority));

it('lines up by priority, and gives every tenth place to those below', () => {
  expect(new FairShare().lineUp([ids(0, 1), [], ids(2, 20), ids(3, 20)], 23).join('')).toBe('02222222223222222222322');
});

it('starves nothing when the places come one at a time', () => {
  const share = new FairShare();
  const served = Array.from({ length: 100 }, () => {
    const priority = Number(share.lineUp([ids(0, 1), [], ids(2, 1), ids(3, 1)], 1)[0]);
    share.served(priority);
    return priority;
  });
  expect([0, 2, 3].map((priority) => served.filter((each) => each === priority).length)).toEqual([90, 9, 1]);
});

it('puts a lone critical alert first, however many went before', () => {
  const share = new FairShare();
  for (let count = 0; count < 30; count++) share.served(0);
  share.lineUp([[], [], ids(2, 1), []], 1);
  expect(share.lineUp([ids(0, 1), [], ids(2, 1), []], 1)).toEqual(['0']);
});
