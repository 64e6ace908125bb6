import type { Outcome } from './outcome';

/** `unknown` until a provider has been tried. */
export type Health = 'healthy' | 'failing' | 'unknown';

export interface ProviderHealth {
  readonly health: Health;
  readonly lastError?: { readonly at: number; readonly message: string };
}

/** A bad address or message says nothing about the provider, so it gives no verdict. */
export function healthShownBy(outcome: Outcome): Health | undefined {
  if (outcome.status === 'sent') return 'healthy';
  return outcome.status === 'rejected' && outcome.blame !== 'provider' ? undefined : 'failing';
}
