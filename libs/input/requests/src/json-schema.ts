import { z } from 'zod';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

/** What `schema` takes. Where it parses by hand, its `.meta()` gives the shape. */
export function jsonSchemaOf(schema: z.ZodType): JsonSchema {
  const json = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  delete json.$schema;
  return json;
}

/** The `.meta()` of a list that is parsed by hand. Its entry is converted only when a document is made. */
export function listOf(entry: z.ZodType, minItems: number, maxItems: number): z.GlobalMeta {
  return {
    type: 'array',
    ...(minItems > 0 && { minItems }),
    maxItems,
    get items() {
      return jsonSchemaOf(entry);
    },
  };
}

/** The `.meta()` of one address, or a list of them. */
export function addressOrList(kind: string, maxItems: number): z.GlobalMeta {
  return {
    description: `One ${kind} address, or a list of them.`,
    anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' }, maxItems }],
  };
}
