import { z } from 'zod';
import type { OpenApiDocument } from '../openapi/document';
import { PAGE } from '../pages/page';
import { type Route, route } from '../route';

/** Nothing is loaded or built until it is first asked for. */
export function referenceRoutes(sections: () => Readonly<Record<string, readonly Route[]>>): Route[] {
  let built: OpenApiDocument | undefined;
  const document = async (): Promise<OpenApiDocument> =>
    (built ??= (await import('../openapi/document')).openApiDocument(sections()));

  return [
    route({
      ...PAGE,
      id: 'showDocs',
      route: 'GET /docs',
      summary: 'Read this reference',
      async handle({ reply }) {
        const { HEADERS, referencePage } = await import('../openapi/page');
        return reply.headers(HEADERS).send(referencePage(await document()));
      },
    }),
    route({
      id: 'getOpenApi',
      route: 'GET /openapi.json',
      summary: 'Get the OpenAPI document',
      key: 'none',
      answer: z.looseObject({ openapi: z.string() }),
      handle: async () => ({ ...(await document()) }),
    }),
  ];
}
