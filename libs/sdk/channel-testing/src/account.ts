// What the parts of the contract share: a channel with its stand-in, and ways to send through it.
import assert from 'node:assert/strict';
import { inspect } from 'node:util';
import type { Provider } from '@tocsin/channel-kit';
import type { Blame, Outcome } from '@tocsin/domain';
import { type StandIn, until } from '@tocsin/stand-ins';
import { type TestChannel, openChannel } from './open-channel';
import { recordOutput } from './record-output';

export const SECRET = 'hush-0a1b2c3d4e5f';

export interface Contract<Server extends StandIn> {
  readonly provider: Provider;
  readonly startStandIn: () => Promise<Server>;
  /** Options that point at the stand-in and use `secret` as the account's credential. */
  readonly options: (standIn: Server, secret: string) => object;
  /** Whom the provider blames for a bad address. Default: the address. */
  readonly badAddressBlame?: Blame;
  /** Whether it speaks HTTP, and so must obey the proxy variables. Default: true. */
  readonly http?: boolean;
  /** Whether it passes fields such as `resolved` to a program, and does not word them for a person. Default: false. */
  readonly relaysFields?: boolean;
  /** For email, the headers of the messages that arrived. Default: they are in the transcript. */
  readonly mailHeaders?: (standIn: Server) => string;
}

/** A channel, and the stand-in that it sends to. */
export interface Account<Server> {
  readonly standIn: Server;
  readonly channel: TestChannel;
}

export type AccountTest<Server> = (name: string, test: (account: Account<Server>) => Promise<void>) => void;

export async function withAccount<Server extends StandIn, T>(
  { provider, options, startStandIn }: Contract<Server>,
  secret: string,
  use: (account: Account<Server>) => T | Promise<T>,
  proxyVariables?: Record<string, string>,
): Promise<T> {
  const standIn = await startStandIn();
  let channel: TestChannel | undefined;
  try {
    channel = openChannel(provider, options(standIn, secret), { proxyVariables });
    return await use({ standIn, channel });
  } finally {
    await channel?.close();
    await standIn.close();
  }
}

/** Sends with a deadline that comes as soon as `isStuck`. */
export async function sendUntil(channel: TestChannel, isStuck: () => boolean): Promise<Outcome> {
  const deadline = new AbortController();
  const [outcome] = await Promise.all([
    send(channel, deadline.signal),
    until(isStuck).then(() => deadline.abort(new Error('timed out'))),
  ]);
  return outcome;
}

/** Whatever happens, the adapter itself answers, prints nothing and lets no secret out. */
export async function send(channel: TestChannel, signal?: AbortSignal): Promise<Outcome> {
  const { result, output } = await recordOutput(() => channel.send({}, signal));
  assert.deepEqual(output, []);
  assert.doesNotMatch(inspect(result, { depth: null }), new RegExp(`${SECRET}|threw an error|did not return`));
  return result;
}

export function assertOutcome<Status extends Outcome['status']>(
  outcome: Outcome,
  status: Status,
): asserts outcome is Extract<Outcome, { status: Status }> {
  assert.equal(outcome.status, status, `Expected the outcome "${status}", but got ${inspect(outcome)}`);
}

export function assertEachHolds(texts: readonly string[], ...parts: string[]): void {
  for (const text of texts) {
    for (const part of parts) assert.ok(text.includes(part), `Expected ${inspect(part)} in ${inspect(text)}`);
  }
}
