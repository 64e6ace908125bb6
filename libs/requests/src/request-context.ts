import type { Country } from '@tocsin/addresses';
import { type AddressKind, type Channel, STANDARD_KINDS } from '@tocsin/domain';

/** What an installation adds to the rules for a request. */
export interface RequestContext {
  readonly channels: readonly Pick<Channel, 'name' | 'kind'>[];
  readonly defaultCountry?: Country;
}

export function kindsIn({ channels }: RequestContext): AddressKind[] {
  return [...new Set([...STANDARD_KINDS, ...channels.flatMap(({ kind }) => kind ?? [])])];
}
