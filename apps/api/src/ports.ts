import type { ServerSettings } from '@tocsin/config';
import { type Accepting, TOKENS, acceptPorts } from '@tocsin/container';
import type { Compose, Heartbeat, ILedger, ILinks } from '@tocsin/domain';
import type { Container } from 'inversify';

/** What routes work with. */
export interface Ports extends Accepting {
  readonly ledger: ILedger;
  readonly links: ILinks;
  readonly compose: Compose;
  readonly heartbeats: readonly Heartbeat[];
  readonly server: ServerSettings;
}

export function portsIn(container: Container): Ports {
  const { heartbeats, settings } = container.get(TOKENS.Configuration);
  return {
    ...acceptPorts(container),
    ledger: container.get(TOKENS.ILedger),
    links: container.get(TOKENS.ILinks),
    compose: container.get(TOKENS.Compose),
    heartbeats,
    server: settings.server,
  };
}
