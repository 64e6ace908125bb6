// Routes, commands, metrics and types are all written down in one notation, so that one comparison serves them all.

/** JSON Schema, and functions. `type` may also name a type from elsewhere, such as `URL`. With no type, anything fits. */
export interface Shape extends Limits {
  readonly $ref?: string;
  readonly anyOf?: readonly Shape[];
  readonly oneOf?: readonly Shape[];
  readonly type?: string | readonly string[];
  readonly const?: unknown;
  readonly enum?: readonly unknown[];
  readonly default?: unknown;
  readonly items?: Shape;
  readonly properties?: Fields;
  readonly required?: readonly string[];
  readonly additionalProperties?: Shape | boolean;
  readonly takes?: Shape;
  readonly gives?: Shape;
  /** For a type that is exported by itself, and so may be used for what Tocsin takes or for what it gives. */
  readonly eitherWay?: Shape;
}

export type Fields = Readonly<Record<string, Shape>>;

export const FLOORS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'] as const;
export const CEILINGS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'] as const;
type Limits = Partial<Record<(typeof FLOORS | typeof CEILINGS)[number], number>>;

/** One part of the surface: what it offers by name, and the shapes that a `$ref` in it can stand for. */
export interface Part {
  readonly offers: Fields;
  readonly definitions?: Fields;
}

export type Field = readonly [name: string, shape: Shape, isRequired?: boolean];

export function objectOf(fields: readonly Field[]): Shape {
  return {
    type: 'object',
    properties: Object.fromEntries(fields.map(([name, shape]) => [name, shape])),
    required: fields.flatMap(([name, , isRequired]) => (isRequired ? [name] : [])),
  };
}

export function functionOf(takes: readonly Field[], gives?: Shape): Shape {
  return { type: 'function', takes: objectOf(takes), gives };
}
