// Swagger UI and Scalar need megabytes of script, on the origin where the dashboard keeps its key. This page has none.
import { hash } from 'node:crypto';
import { escapeHtml } from '@tocsin/rich-text';
import type { Components } from './components';
import type { Content, OpenApiDocument, OperationObject, SecuritySchemes } from './document';
import { field, fields, nameOf, prose } from './schema-markup';
import { STYLE } from './style';

export const HEADERS = {
  'content-type': 'text/html; charset=utf-8',
  'content-security-policy': `default-src 'none'; style-src 'sha256-${hash('sha256', STYLE, 'base64')}'; form-action 'none'; frame-ancestors 'none'; base-uri 'none'`,
  'x-content-type-options': 'nosniff',
};

interface Route extends OperationObject {
  readonly method: string;
  readonly path: string;
}

/** The document as one page, which needs no script and no other file. */
export function referencePage({ info, tags, paths, components }: OpenApiDocument): string {
  const routes = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]): Route => ({ ...operation, method, path })),
  );
  const sections = tags.map(({ name }) => ({
    name,
    id: name.toLowerCase().replaceAll(' ', '-'),
    routes: routes.filter((route) => route.tags.includes(name)),
  }));
  const shapes = Object.entries(components.schemas).sort(([a], [b]) => a.localeCompare(b));

  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${info.title}</title>
<style>${STYLE}</style>
<nav aria-label="Routes">
${sections.map(({ id, name, routes }) => `<a class="section" href="#${id}">${name}</a>${routes.map(link).join('')}`).join('\n')}
<a class="section" href="#schemas">Schemas</a>
</nav>
<main>
<header><h1>${info.title}</h1><small>Version ${info.version} · <a href="openapi.json">OpenAPI 3.1</a></small>${prose(info.description)}</header>
${sections.map(({ id, name, routes }) => `<h2 id="${id}">${name}</h2>${routes.map((route) => article(route, components)).join('\n')}`).join('\n')}
<h2 id="schemas">Schemas</h2>
${shapes.map(([name, schema]) => `<article id="${name}"><div><h3>${name}</h3>${prose(schema.description)}${fields(schema)}</div></article>`).join('\n')}
</main>
</html>`;
}

function link({ operationId, method, summary }: Route): string {
  return `<a href="#${operationId}">${badge(method)}${escapeHtml(summary)}</a>`;
}

function badge(method: string): string {
  return `<span class="method ${method}">${method}</span>`;
}

function article(route: Route, { schemas, securitySchemes }: OpenApiDocument['components']): string {
  const { operationId, method, path, summary, description, security, parameters, requestBody, responses } = route;
  const [status = '', response] = Object.entries(responses)[0] ?? [];
  const rows = parameters.map(({ name, schema, description, required = false, in: place }) =>
    field(name, { ...schema, description }, required, place),
  );
  const { example } = mediaOf(response?.content);

  return `<article id="${operationId}"><div>
<h3>${escapeHtml(summary)}</h3>
<p class="route">${badge(method)} <code>${path}</code> <small>· ${keyFor(security, securitySchemes)}</small></p>
${prose(description)}
${rows.length > 0 ? `<h4>Parameters</h4><ul>${rows.join('')}</ul>` : ''}
${requestBody ? `<h4>Body${requestBody.required ? '' : ', optional'}</h4>${body(requestBody.content, schemas)}` : ''}
<h4>${status} ${response?.description ?? ''}</h4>${body(response?.content)}
</div><div>
${security.length > 0 ? `<h4>Request</h4><pre>${escapeHtml(curl(route))}</pre>` : ''}
${example ? `<h4>Answer</h4><pre>${escapeHtml(JSON.stringify(example, null, 2))}</pre>` : ''}
</div></article>`;
}

function keyFor([first, ...others]: Route['security'], schemes: SecuritySchemes): string {
  if (!first) return 'no key';
  const ways = others.flatMap(Object.keys).map((name) => {
    const scheme = schemes[name];
    if (scheme?.type !== 'apiKey') return 'the Basic password';
    return escapeHtml(scheme.in === 'query' ? `?${scheme.name}=` : `the header ${scheme.name}`);
  });
  const key = first.bearer?.includes('admin') ? 'admin key' : 'any key';
  return ways.length > 0 ? `${key}, also as ${ways.join(' or ')}` : key;
}

/** A named schema is spelt out if it is among `schemas`, and otherwise linked to. */
function body(content: Content | undefined, schemas: Components = {}): string {
  const { type, schema } = mediaOf(content);
  if (!schema) return type ? `<code>${type}</code>` : '';
  const name = schema.$ref && nameOf(schema.$ref);
  const shown = name ? schemas[name] : schema;
  return shown ? prose(shown.description) + fields(shown) : `<a href="#${name ?? ''}">${name ?? ''}</a>`;
}

function curl({ method, path, requestBody }: Route): string {
  const { type = '', example } = mediaOf(requestBody?.content);
  const data = typeof example === 'object' ? JSON.stringify(example, null, 2) : example;
  return [
    `curl ${method === 'get' ? '' : `-X ${method.toUpperCase()} `}"$TOCSIN_URL${path}"`,
    '-H "Authorization: Bearer $TOCSIN_API_KEY"',
    ...(requestBody
      ? [`-H "Content-Type: ${type}"`, typeof data === 'string' ? `-d '${data}'` : '-d @payload.json']
      : []),
  ].join(' \\\n  ');
}

function mediaOf(content: Content = {}): Content[string] & { type?: string } {
  const [type, media] = Object.entries(content)[0] ?? [];
  return { type, ...media };
}
