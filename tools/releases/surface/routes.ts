import { type Field, type Fields, type Part, type Shape, functionOf, objectOf } from './shape';

type Content = Readonly<Record<string, { readonly schema?: Shape }>>;

interface Operation {
  readonly security?: readonly Readonly<Record<string, readonly string[]>>[];
  readonly parameters?: readonly { name: string; in: string; required?: boolean; schema: Shape }[];
  readonly requestBody?: { readonly required?: boolean; readonly content: Content };
  readonly responses: Readonly<Record<string, { readonly content?: Content }>>;
}

export interface OpenApiDocument {
  readonly paths: Readonly<Record<string, Readonly<Record<string, Operation>>>>;
  readonly components: { readonly schemas: Fields };
}

/** The API's own tests hold this document to the routes that the server has, and to what they take and answer. */
export function routesIn({ paths, components }: OpenApiDocument): Part {
  const routes = Object.entries(paths).flatMap(([path, operations]) =>
    Object.entries(operations).map(([method, each]) => [`${method.toUpperCase()} ${path}`, routeOf(each)] as const),
  );
  const schemas = Object.entries(components.schemas).map(
    ([name, each]) => [`#/components/schemas/${name}`, each] as const,
  );
  return { offers: Object.fromEntries(routes), definitions: Object.fromEntries(schemas) };
}

function routeOf({ security = [], parameters = [], requestBody, responses }: Operation): Shape {
  const body: Field[] = requestBody ? [['body', byMediaType(requestBody.content), requestBody.required]] : [];
  const others = parameters.map(({ name, in: place, schema, required }): Field => [
    `${place} ${name}`,
    schema,
    required,
  ]);
  const answers = Object.entries(responses).map(([status, { content = {} }]): Field => [status, byMediaType(content)]);
  return functionOf([['key', keysFor(security)], ...others, ...body], objectOf(answers));
}

function byMediaType(content: Content): Shape {
  return objectOf(Object.entries(content).map(([type, { schema = {} }]) => [type, schema]));
}

function keysFor(security: NonNullable<Operation['security']>): Shape {
  const ways = security
    .flatMap((each) => Object.entries(each))
    .flatMap(([way, scopes]) => (scopes.length > 0 ? scopes : ['send', 'admin']).map((scope) => `${scope} by ${way}`));
  return ways.length > 0 ? { enum: ways } : {};
}
