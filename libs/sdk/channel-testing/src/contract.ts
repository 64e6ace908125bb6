// This ships as `tocsin/channel/testing`. So it asserts with node:assert, which works under any test runner, and uses
// nothing that needs a dev dependency, such as a certificate or the SMTP stand-in.
import assert from 'node:assert/strict';
import type { Provider } from '@tocsin/channel-kit';
import type { Blame, Failure } from '@tocsin/domain';
import { type Behaviour, RETRY_AFTER_S, type StandIn, until } from '@tocsin/stand-ins';
import { keysOf } from '@tocsin/validation';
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
import { openChannel, problemsWith } from './open-channel';
import { describeProxying } from './proxy-contract';
import { type TestRunner, globalRunner } from './test-runner';
import { describeEmail, describeRelaying, describeWording } from './wording-contract';

export type { Contract };

const OTHER_SECRET = 'hush-9z8y7x6w5v4u';

/** The part of the contract that needs no server. */
export function describeDefinition(
  provider: Provider,
  validOptions: () => object | Promise<object>,
  { describe, it }: TestRunner = globalRunner(),
): void {
  describe('its definition', () => {
    it('describes each of its options', () => {
      const keys = keysOf(provider.options({ folder: '.' }));
      assert.notDeepEqual(keys, []);
      assert.deepEqual(
        keys.filter(({ description }) => description === ''),
        [],
      );
    });

    it('refuses an unknown option by name', async () => {
      const problems = problemsWith(provider, { ...(await validOptions()), colour: 'red' });
      assert.match(problems.join('\n'), /^colour: unknown key.*$/);
    });

    it('creates a channel of the kind that it declares', async () => {
      const channel = openChannel(provider, await validOptions());
      await channel.close();
      assert.equal(channel.kind, provider.kind);
    });
  });
}

/** What every provider that talks to a server must do, shown over a real socket. */
export function describeContract<Server extends StandIn>(
  contract: Contract<Server>,
  runner: TestRunner = globalRunner(),
): void {
  const { provider, options, badAddressBlame = 'address', http = true } = contract;

  function it(name: string, test: (account: Account<Server>) => Promise<void>): void {
    runner.it(name, () => withAccount(contract, SECRET, test));
  }

  runner.describe('the provider contract', () => {
    describeDefinition(
      provider,
      () => withAccount(contract, SECRET, ({ standIn }) => options(standIn, SECRET)),
      runner,
    );

    it('sends the text as typed, in one request', async ({ standIn, channel }) => {
      const [title, body] = ["D'Arcy & Sons <ops>", 'Grüße: 100% + 🚨'];
      assertOutcome(await channel.send({ title, body }), 'sent');
      assert.equal(standIn.transcript.length, 1);
      assertEachHolds(standIn.transcript, title, body);
    });

    it('previews without a request, and says of a cut what sending says', async ({ standIn, channel }) => {
      for (const body of ['Short', 'Long. '.repeat(10_000)]) {
        const sends = standIn.transcript.length;
        const rendering = channel.preview({ body });
        const outcome = await channel.send({ body });
        assertOutcome(outcome, 'sent');
        assert.equal(standIn.transcript.length, sends + 1);
        if (rendering) assert.equal(rendering.truncated, outcome.truncated ?? false);
      }
    });

    const failures: [Behaviour, Failure['status'], Blame?][] = [
      ['bad address', 'rejected', badAddressBlame],
      ['bad credentials', 'rejected', 'provider'],
      ['throttle', 'retry'],
      ['server error', 'retry'],
      ['reset', 'unknown'],
      ['garble', 'unknown'],
    ];
    for (const [behaviour, status, blame] of failures) {
      const verdict = blame ? `${status}, the ${blame}'s fault` : status;
      it(`takes "${behaviour}" as ${verdict}, tries only once, names the host and recovers`, async (account) => {
        const { standIn, channel } = account;
        standIn.behaviour = behaviour;
        const outcome = await send(channel);
        assertOutcome(outcome, status);
        assertEachHolds([outcome.message], `127.0.0.1:${standIn.port}`);
        if (outcome.status === 'rejected') assert.equal(outcome.blame, blame);
        if (outcome.status === 'retry' && behaviour === 'throttle' && 'url' in standIn) {
          assert.equal(outcome.afterMs, RETRY_AFTER_S * 1000);
        }

        standIn.behaviour = 'accept';
        assertOutcome(await send(channel), 'sent');
        assert.equal(standIn.transcript.length, 2);
      });
    }

    it('takes a refused connection as safe to retry, and names the host and the cause', async (account) => {
      await account.standIn.close();
      const outcome = await send(account.channel);
      assertOutcome(outcome, 'retry');
      assert.match(outcome.message, /127\.0\.0\.1.*ECONNREFUSED/);
    });

    it('gives up on a hang at the deadline, as unknown, and drops the connection', async ({ standIn, channel }) => {
      standIn.behaviour = 'hang';
      const outcome = await sendUntil(channel, () => standIn.transcript.length > 0);
      assertOutcome(outcome, 'unknown');
      assert.match(outcome.message, /timed out/);
      await until(() => standIn.sockets.size === 0);
      assert.equal(standIn.transcript.length, 1);
    });

    it('sends nothing once the deadline has passed, and says that it is safe to retry', async (account) => {
      assertOutcome(await send(account.channel, AbortSignal.abort(new Error('timed out'))), 'retry');
      assertOutcome(await send(account.channel), 'sent');
      assert.equal(account.standIn.transcript.length, 1);
    });

    it('keeps its connections for later sends', async ({ standIn, channel }) => {
      for (let count = 0; count < 8; count++) await send(channel);
      assert.equal(standIn.transcript.length, 8);
      assert.ok(standIn.connections() <= 2, `8 sends took ${standIn.connections()} connections`);
    });

    it('shares nothing with a second channel on another account', (first) =>
      withAccount(contract, OTHER_SECRET, async (second) => {
        second.standIn.behaviour = 'throttle';
        const outcomes = await Promise.all([first, second, first, second].map(({ channel }) => channel.send()));

        assert.equal(outcomes.map(({ status }) => status).join(), 'sent,retry,sent,retry');
        assert.deepEqual([first.standIn.transcript.length, second.standIn.transcript.length], [2, 2]);
        assertEachHolds(first.standIn.transcript, SECRET);
        assertEachHolds(second.standIn.transcript, OTHER_SECRET);
      }));

    if (contract.relaysFields) describeRelaying(it);
    else describeWording(it);
    if (provider.kind === 'email' && !contract.relaysFields) describeEmail(it, contract.mailHeaders);
    if (http) describeProxying(contract, runner);
  });
}
