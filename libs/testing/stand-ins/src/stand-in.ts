import type { Loopback } from './loopback';

/** What a stand-in does with each request. The last three come once the whole message has arrived. */
export type Behaviour =
  'accept' | 'bad address' | 'bad credentials' | 'throttle' | 'server error' | 'reset' | 'hang' | 'garble';

/** A local server in a provider's place. Its errors echo the credentials that it was sent, as careless services do. */
export interface StandIn extends Loopback {
  behaviour: Behaviour;
  /** One entry for each try at sending: its credentials and whatever arrived of its content, as text. */
  readonly transcript: readonly string[];
}
