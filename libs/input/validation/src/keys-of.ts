import { z } from 'zod';

export interface KeyDescription {
  readonly name: string;
  readonly required: boolean;
  readonly description: string;
}

/** The keys that an object's schema takes, for help texts. */
export function keysOf(schema: z.core.$ZodType): KeyDescription[] {
  if (schema instanceof z.ZodPipe) return keysOf(schema.in);
  if (!(schema instanceof z.ZodObject)) return [];

  return Object.entries<z.ZodType>(schema.shape).map(([name, field]) => ({
    name,
    required: !field.safeParse(undefined).success,
    description: field.description ?? '',
  }));
}
