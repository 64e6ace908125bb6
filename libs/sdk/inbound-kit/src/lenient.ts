// A sender's optional fields. One that is missing, null or of another type must not cost the notification.
import { z } from 'zod';

export const optionalText: z.ZodType<string> = z.string().catch('').default('');

export function optionalList<T>(entry: z.ZodType<T>): z.ZodType<T[]> {
  return z
    .array(entry.optional().catch(undefined))
    .catch([])
    .default([])
    .transform((entries) => entries.filter((each) => each !== undefined));
}
