import { parseAddress } from '@tocsin/addresses';
import { DELIVERY_STATUSES, type DeliveryFilter, type PageRequest } from '@tocsin/domain';
import { integer } from '@tocsin/validation';
import { z } from 'zod';
import { LIMITS } from './limits';
import { type RequestContext, kindsIn } from './request-context';

const DEFAULT_PAGE_ENTRIES = 100;

/** A client that fills in a URL template sends `status=` for "any status". */
function unlessBlank<T>(schema: z.ZodType<T>): z.ZodType<T> {
  return z.preprocess((value) => (value === '' ? undefined : value), schema);
}

const PAGE_FIELDS = {
  limit: unlessBlank(integer(1, LIMITS.pageEntries).default(DEFAULT_PAGE_ENTRIES)),
  cursor: unlessBlank(
    z
      .string()
      .regex(/^\d{1,15}$/, 'must be the "next" of an earlier page')
      .transform(Number)
      .optional(),
  ),
};

export const pageQuerySchema: z.ZodType<PageRequest> = z.strictObject(PAGE_FIELDS);

export function deliveryQuerySchema(context: RequestContext): z.ZodType<{ filter: DeliveryFilter; page: PageRequest }> {
  const text = unlessBlank(z.string().optional());
  const status = unlessBlank(z.enum(DELIVERY_STATUSES).optional());
  return z
    .strictObject({ notification: text, status, channel: text, address: text, ...PAGE_FIELDS })
    .transform(({ limit, cursor, address, ...filter }) => ({
      filter: { ...filter, addresses: address === undefined ? undefined : storedSpellings(address, context) },
      page: { limit, cursor },
    }));
}

/** A search does not say which kind of address it has, so it is read by the rule of each. */
function storedSpellings(address: string, context: RequestContext): string[] {
  // A "+" that was not escaped arrives as a space.
  const typed = [address, address.replace(' ', '+')];
  return kindsIn(context).flatMap((kind) =>
    typed.flatMap((text) => parseAddress(kind, text, context.defaultCountry).value?.value ?? []),
  );
}
