import assert from 'node:assert/strict';
import { type ProxyStandIn, type StandIn, startProxyStandIn } from '@tocsin/stand-ins';
import {
  type Account,
  type Contract,
  SECRET,
  assertEachHolds,
  assertOutcome,
  send,
  sendUntil,
  withAccount,
} from './account';
import type { TestRunner } from './test-runner';

const PROXY_LOGIN = `ops:${SECRET}@proxy`;

export function describeProxying<Server extends StandIn>(contract: Contract<Server>, runner: TestRunner): void {
  type Variables = (proxyUrl: string) => Record<string, string>;
  const upperCase: Variables = (url) => ({ HTTP_PROXY: url, HTTPS_PROXY: url });

  function it(
    name: string,
    variables: Variables,
    test: (account: Account<Server>, proxy: ProxyStandIn) => Promise<void>,
  ): void {
    runner.it(name, async () => {
      const proxy = await startProxyStandIn();
      const url = proxy.url.replace('//', `//${PROXY_LOGIN.replace('@', '%40')}@`);
      try {
        await withAccount(contract, SECRET, (account) => test(account, proxy), variables(url));
      } finally {
        await proxy.close();
      }
    });
  }

  runner.describe('behind a proxy', () => {
    const spellings: [string, Variables][] = [
      ['upper', upperCase],
      ['lower', (url) => ({ http_proxy: url, https_proxy: url, no_proxy: 'example.com' })],
    ];
    for (const [spelling, variables] of spellings) {
      it(
        `obeys variables in ${spelling} case, logs in and keeps its tunnels`,
        variables,
        async ({ standIn, channel }, proxy) => {
          for (let count = 0; count < 4; count++) assertOutcome(await send(channel), 'sent');
          assert.deepEqual(proxy.tunnels[0], { target: `127.0.0.1:${standIn.port}`, login: PROXY_LOGIN });
          assert.equal(proxy.tunnels.length, standIn.connections());
          assert.ok(proxy.tunnels.length <= 2, `4 sends took ${proxy.tunnels.length} tunnels`);
        },
      );
    }

    const bypassing: Variables = (url) => ({ ...upperCase(url), NO_PROXY: 'example.com, 127.0.0.1' });
    it('goes straight to a host in NO_PROXY', bypassing, async ({ channel }, proxy) => {
      assertOutcome(await send(channel), 'sent');
      assert.equal(proxy.connections(), 0);
    });

    it(
      'takes any failure before the tunnel as safe to retry, names the proxy and recovers',
      upperCase,
      async (account, proxy) => {
        for (const behaviour of [403, 407, 504, 'reset'] as const) {
          proxy.behaviour = behaviour;
          const outcome = await send(account.channel);
          assertOutcome(outcome, 'retry');
          assertEachHolds([outcome.message], `proxy 127.0.0.1:${proxy.port}`);
        }
        proxy.behaviour = 'tunnel';
        assertOutcome(await send(account.channel), 'sent');
        assert.equal(account.standIn.transcript.length, 1);
      },
    );

    it('gives up on a silent proxy at the deadline, as safe to retry', upperCase, async ({ channel }, proxy) => {
      proxy.behaviour = 'hang';
      assertOutcome(await sendUntil(channel, () => proxy.tunnels.length > 0), 'retry');
    });

    it('takes a reset inside the tunnel as unknown', upperCase, async ({ standIn, channel }) => {
      standIn.behaviour = 'reset';
      assertOutcome(await send(channel), 'unknown');
    });
  });
}
