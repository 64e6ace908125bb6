import { unlessRepeat } from './dedupe';

const [RESOLVED, WARNING, CRITICAL] = [0, 2, 3];
const NOW = 1_000;

it.each([
  ['skips the same severity again', WARNING, [[WARNING, 950]], {}, 'skipped'],
  ['skips a milder one', WARNING, [[CRITICAL, 950]], {}, 'skipped'],
  ['skips a second resolution', RESOLVED, [[RESOLVED, 950]], {}, 'skipped'],
  ['sends a worse one', CRITICAL, [[WARNING, 950]], {}, 'queued'],
  ['sends a resolution', RESOLVED, [[WARNING, 950]], {}, 'queued'],
  [
    'sends a firing that follows a resolution',
    WARNING,
    [
      [WARNING, 940],
      [RESOLVED, 950],
    ],
    {},
    'queued',
  ],
  ['sends again once dedupeFor has passed', WARNING, [[WARNING, 900]], {}, 'queued'],
  ['does not count one that is held for later', WARNING, [[WARNING, 1_001]], {}, 'queued'],
  ['sends a later step of an escalation', WARNING, [[WARNING, 950]], { step: 2 }, 'queued'],
])('%s', (_, level, earlier, fields, status) => {
  const delivery = { state: { status: 'queued', dueAt: NOW }, ...fields };
  const messages = earlier.map(([level, readyAt]) => ({ level, readyAt }));
  expect(unlessRepeat(delivery, { level, dedupeForMs: 100 }, messages, NOW).state.status).toBe(status);
});
