import { join } from 'node:path';
import type { Content, OpenApiDocument, OperationObject } from '@tocsin/api/openapi';
import { Installation } from '@tocsin/cli-e2e';
import type { JsonSchema } from '@tocsin/requests';
import { format, resolveConfig } from 'prettier';
import { ROOT } from '../build/bundle';
import { using } from '../using';
import { type Place, printComment, printType } from './print-type';

export const FILE = join(ROOT, 'libs/sdk/client/src/generated.ts');

const HEAD = `// Written by "npm run generate:client" from the definitions of the routes. Do not edit it.
// Times are ISO 8601 with a zone, and a duration is written \`30s\`, \`5m\`, \`2h\` or \`7d\`.
import type { Page } from './listing';`;

/** What `FILE` should hold, by the OpenAPI document of the built executable. */
export async function clientTypes(): Promise<string> {
  const document = await using(new Installation(), async (tocsin) => {
    tocsin.save('tocsin.yaml', 'server: { port: 0 }');
    await tocsin.serve('api');
    return (await (await fetch(`${tocsin.url}/openapi.json`)).json()) as OpenApiDocument;
  });
  return format(typesIn(document), { ...(await resolveConfig(FILE)), filepath: FILE });
}

function typesIn({ paths, components }: OpenApiDocument): string {
  const declarations = new Map<string, string>();
  const refer: Place['refer'] = ($ref, isRequest) => {
    const name = $ref.replace(/.*\//, '');
    const schema = components.schemas[name] ?? {};
    const type = printType(schema, { path: name, isRequest, refer });
    const isUnion = schema.dependentSchemas !== undefined;
    declarations.set(name, `${printComment(schema)}export ${isUnion ? `type ${name} =` : `interface ${name}`} ${type}`);
    return name;
  };

  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, operation]) => {
      if (!path.startsWith('/v1/') || operation.tags.includes('Other tools')) return [];
      const parts = partsOf(operation, refer);
      return `'${method.toUpperCase()} ${path}': ${parts.length > 0 ? `{ ${parts.join('\n')} }` : 'object'}`;
    }),
  );
  refer('Problem', false);
  return [
    HEAD,
    ...declarations.values(),
    `/** What each route takes and gives. */\nexport interface Routes { ${routes.join('\n')} }`,
  ].join('\n\n');
}

function partsOf(
  { operationId: path, parameters, requestBody, responses }: OperationObject,
  refer: Place['refer'],
): string[] {
  const inQuery = parameters.filter((each) => each.in === 'query');
  const properties = Object.fromEntries(
    inQuery.map(({ name, schema, description }) => [name, { ...schema, description }]),
  );
  const parts = {
    query: inQuery.length > 0 ? { properties } : undefined,
    body: jsonIn(requestBody?.content),
    answer: jsonIn(Object.values(responses)[0]?.content),
  };
  return Object.entries(parts).flatMap(([part, schema]) =>
    schema ? `${part}: ${printType(schema, { path, isRequest: part !== 'answer', refer })};` : [],
  );
}

function jsonIn(content: Content | undefined): JsonSchema | undefined {
  return content?.['application/json']?.schema;
}
