import { LONGEST_NAME, parseAddress } from '@tocsin/addresses';
import { type Address, type AddressKind, type Checked, invalid, under, valid } from '@tocsin/domain';
import { via } from '@tocsin/validation';
import { z } from 'zod';
import { LIMITS, figure } from './limits';
import { type RequestContext, kindsIn } from './request-context';

export interface Recipient {
  readonly asSent: unknown;
  readonly addresses: readonly Address[];
}

/** A recipient's fields are `name` and the address kinds. Each kind holds one address or a list of them. */
export function recipientSchema(context: RequestContext): z.ZodType<Recipient> {
  const kinds = kindsIn(context);
  const fields: Record<string, z.ZodType> = Object.fromEntries(kinds.map((kind) => [kind, z.unknown().optional()]));
  return z
    .strictObject({ name: z.string().max(LONGEST_NAME).optional(), ...fields })
    .transform(via((recipient) => parseRecipient(recipient, kinds, context)));
}

function parseRecipient(
  asSent: Readonly<Record<string, unknown>> & { readonly name?: string },
  kinds: readonly AddressKind[],
  { defaultCountry }: RequestContext,
): Checked<Recipient> {
  const name = asSent.name
    ?.toWellFormed()
    .replace(/\p{Cc}+/gu, ' ')
    .trim();
  const addresses: Address[] = [];

  for (const kind of kinds.filter((field) => asSent[field] !== undefined)) {
    const field = asSent[kind];
    const entries: unknown[] = Array.isArray(field) ? field : [field];
    if (entries.length > LIMITS.listEntries) {
      return invalid(`must have at most ${figure(LIMITS.listEntries)} entries`, [kind]);
    }
    for (const [index, entry] of entries.entries()) {
      const path = Array.isArray(field) ? [kind, index] : [kind];
      const address = typeof entry === 'string' ? parseAddress(kind, entry, defaultCountry) : invalid('must be text');
      if (!address.ok) return { ok: false, problems: under(path, address.problems) };
      addresses.push(name ? { ...address.value, name } : address.value);
    }
  }
  return addresses.length > 0 ? valid({ asSent, addresses }) : invalid(`needs an address: ${kinds.join(', ')}`);
}
