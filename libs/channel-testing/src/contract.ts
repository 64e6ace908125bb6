import { inspect } from 'node:util';
import type { Provider } from '@tocsin/channel-kit';
import type { Blame, Outcome } from '@tocsin/domain';
import { type Behaviour, RETRY_AFTER_S, type StandIn, closingAfterEach, until } from '@tocsin/stand-ins';
import { keysOf } from '@tocsin/validation';
import { type TestChannel, openChannel, problemsWith } from './open-channel';
import { recordOutput } from './record-output';

const SECRET = 'hush-0a1b2c3d4e5f';
const OTHER_SECRET = 'hush-9z8y7x6w5v4u';

export interface Contract<Server extends StandIn> {
  readonly provider: Provider;
  readonly startStandIn: () => Promise<Server>;
  /** Options that point at the stand-in and use `secret` as the account's credential. */
  readonly options: (standIn: Server, secret: string) => object;
  /** Whom the provider blames for a bad address. Default: the address. */
  readonly badAddressBlame?: Blame;
}

/** The part of the contract that needs no server. */
export function describeDefinition(provider: Provider, validOptions: () => object): void {
  describe('its definition', () => {
    it('describes each of its options', () => {
      const keys = keysOf(provider.options({ folder: '.' }));
      expect(keys).not.toEqual([]);
      expect(keys.filter(({ description }) => description === '')).toEqual([]);
    });

    it('refuses an unknown option by name', () => {
      expect(problemsWith(provider, { ...validOptions(), colour: 'red' })).toEqual([
        expect.stringMatching(/^colour: unknown key/),
      ]);
    });

    it('creates a channel of the kind that it declares', async () => {
      const channel = openChannel(provider, validOptions());
      await channel.close();
      expect(channel.kind).toBe(provider.kind);
    });
  });
}

/** What every provider that talks to a server must do, shown over a real socket. */
export function describeContract<Server extends StandIn>(contract: Contract<Server>): void {
  const { provider, options, badAddressBlame = 'address' } = contract;

  describe('the provider contract', () => {
    const closeLater = closingAfterEach();
    let standIn: Server;
    let channel: TestChannel;

    beforeEach(async () => {
      standIn = closeLater(await contract.startStandIn());
      channel = closeLater(openChannel(provider, options(standIn, SECRET)));
    });

    /** Whatever happens, the adapter itself answers, prints nothing and lets no secret out. */
    async function send(signal?: AbortSignal): Promise<Outcome> {
      const { result, output } = await recordOutput(() => channel.send({}, signal));
      expect(output).toEqual([]);
      expect(inspect(result, { depth: null })).not.toMatch(new RegExp(`${SECRET}|threw an error|did not return`));
      return result;
    }

    describeDefinition(provider, () => options(standIn, SECRET));

    it('sends the text as typed, in one request', async () => {
      const outcome = await channel.send({ title: "D'Arcy & Sons <ops>", body: 'Grüße: 100% + 🚨' });
      expect(outcome.status).toBe('sent');
      expect(standIn.transcript).toEqual([expect.stringContaining("D'Arcy & Sons <ops>")]);
      expect(standIn.transcript[0]).toContain('Grüße: 100% + 🚨');
    });

    it.each<[Behaviour, Partial<Outcome>]>([
      ['bad address', { status: 'rejected', blame: badAddressBlame }],
      ['bad credentials', { status: 'rejected', blame: 'provider' }],
      ['throttle', { status: 'retry' }],
      ['server error', { status: 'retry' }],
      ['reset', { status: 'unknown' }],
      ['garble', { status: 'unknown' }],
    ])('takes "%s" as %j, tries only once, names the host and recovers', async (behaviour, expected) => {
      standIn.behaviour = behaviour;
      const outcome = await send();
      expect(outcome).toMatchObject(expected);
      expect(outcome).toHaveProperty('message', expect.stringContaining(`127.0.0.1:${standIn.port}`));
      if (behaviour === 'throttle' && 'url' in standIn) expect(outcome).toHaveProperty('afterMs', RETRY_AFTER_S * 1000);

      standIn.behaviour = 'accept';
      expect(await send()).toMatchObject({ status: 'sent' });
      expect(standIn.transcript).toHaveLength(2);
    });

    it('takes a refused connection as safe to retry, and names the host and the cause', async () => {
      await standIn.close();
      const outcome = await send();
      expect(outcome.status).toBe('retry');
      expect(outcome).toHaveProperty('message', expect.stringMatching(/127\.0\.0\.1.*ECONNREFUSED/));
    });

    it('gives up on a hang at the deadline, as unknown, and drops the connection', async () => {
      standIn.behaviour = 'hang';
      const deadline = new AbortController();
      const outcome = send(deadline.signal);
      await until(() => standIn.transcript.length > 0);
      deadline.abort(new Error('timed out'));

      expect(await outcome).toMatchObject({ status: 'unknown' });
      expect(await outcome).toHaveProperty('message', expect.stringContaining('timed out'));
      await until(() => standIn.sockets.size === 0);
      expect(standIn.transcript).toHaveLength(1);
    });

    it('sends nothing once the deadline has passed, and says that it is safe to retry', async () => {
      expect(await send(AbortSignal.abort(new Error('timed out')))).toMatchObject({ status: 'retry' });
      expect(await send()).toMatchObject({ status: 'sent' });
      expect(standIn.transcript).toHaveLength(1);
    });

    it('keeps its connections for later sends', async () => {
      for (let count = 0; count < 8; count++) await send();
      expect(standIn.transcript).toHaveLength(8);
      expect(standIn.connections()).toBeLessThanOrEqual(2);
    });

    it('shares nothing with a second channel on another account', async () => {
      const otherStandIn = closeLater(await contract.startStandIn());
      const other = closeLater(openChannel(provider, options(otherStandIn, OTHER_SECRET)));
      otherStandIn.behaviour = 'throttle';

      const outcomes = await Promise.all([channel, other, channel, other].map((each) => each.send()));
      expect(outcomes.map(({ status }) => status)).toEqual(['sent', 'retry', 'sent', 'retry']);
      expect(standIn.transcript).toEqual(Array(2).fill(expect.stringContaining(SECRET)));
      expect(otherStandIn.transcript).toEqual(Array(2).fill(expect.stringContaining(OTHER_SECRET)));
    });
  });
}
