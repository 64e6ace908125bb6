import { WEBHOOK, startHttpStandIn } from './index';

it('echoes credentials in its errors, so that a missing redaction shows', async () => {
  const standIn = await startHttpStandIn(WEBHOOK);
  standIn.behaviour = 'bad credentials';
  const reply = await fetch(`${standIn.url}/path-token`, { headers: { authorization: `Basic ${btoa('me:pass')}` } });
  const text = await reply.text();
  await standIn.close();
  expect(text).toMatch(/path-token.*me:pass/);
});
