import { SCHEDULED } from '../delivery/reason';
import { intoDigest } from './digest';

const DIGEST = { key: 'comments', windowMs: 100 };
const NOW = 1_000;

it.each([
  ['opens a window', { dueAt: NOW }, undefined, 1_100, 'digest'],
  ['joins the window that is open', { dueAt: NOW }, 1_030, 1_030, 'digest'],
  ['has its own window after a sendAt', { dueAt: 2_000, reason: SCHEDULED }, 1_030, 2_100, 'scheduled'],
])('%s, and keeps its whole time for retries', (_, waiting, closesAt, dueAt, code) => {
  const delivery = { state: { status: 'queued', ...waiting }, giveUpAt: waiting.dueAt + 500 };
  expect(intoDigest(delivery, DIGEST, closesAt, NOW)).toMatchObject({
    state: { dueAt, reason: { code } },
    giveUpAt: dueAt + 500,
  });
});
