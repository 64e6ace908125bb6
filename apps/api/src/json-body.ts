import { parseJson } from '@tocsin/requests';
import type { FastifyInstance } from 'fastify';
import { HttpProblem } from './http-problem';

/** Fastify's own parser refuses UTF-16 and some harmless keys, and turns bytes that are not UTF-8 into "�". */
export function readJsonBodies(api: FastifyInstance): void {
  api.removeAllContentTypeParsers();
  api.addContentTypeParser<Buffer>('application/json', { parseAs: 'buffer' }, (request, bytes, done) => {
    const encoding = request.headers['content-encoding'] ?? 'identity';
    if (encoding !== 'identity') {
      done(new HttpProblem(415, 'Send the body uncompressed, with no Content-Encoding'));
      return;
    }
    const json = parseJson(bytes);
    if (json.ok) done(null, json.value);
    else done(new HttpProblem(400, `The request's body is not valid JSON: ${json.problems[0]?.message ?? ''}`));
  });
}
