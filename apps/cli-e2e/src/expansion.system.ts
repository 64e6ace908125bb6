import { until } from '@tocsin/stand-ins';
import { Scene, describeSetUps } from './index';

const MEMBERS = 100_000;

describeSetUps('A topic of 100,000', (setUp) => {
  const scene = new Scene(setUp);

  it('loses and repeats no one when its worker is killed in the middle of the expansion', async () => {
    const { tocsin, hook } = scene;
    await scene.start([scene.channel('email', 'kind: email, concurrency: 64')], '', 'api');
    const rows = Array.from({ length: MEMBERS }, (_, index) => `u${index}@example.com`);
    expect((await tocsin.run(['import', '-', '--topic', 'all'], ['email', ...rows].join('\n'))).stdout).toContain(
      `${MEMBERS} created`,
    );
    const id = await scene.notify({ to: [{ topic: 'all' }] });
    const state = () => tocsin.api(`notifications/${id}`);

    for (const made of [10_000, 40_000]) {
      const worker = await tocsin.serve('worker');
      await until(async () => Object.values((await state()).counts).reduce((a, b) => a + b) > made, 120_000);
      await worker.stop('SIGKILL');
      expect(await state()).toMatchObject({ status: 'pending', expanding: true });
    }
    await tocsin.serve('worker');
    await until(async () => hook.requests.length >= MEMBERS && (await state()).status === 'done', 400_000);

    const deliveries = await scene.deliveries();
    const resends = deliveries.filter(({ attempts }) => attempts[0].outcome === 'unknown').length;
    expect(deliveries.map(({ address }) => address).sort()).toEqual(rows.sort());
    expect(new Set(scene.posted().map(({ address }) => address)).size).toBe(MEMBERS);
    expect(hook.requests.length - MEMBERS).toBeLessThanOrEqual(2 * resends);
  });
});
