import { STATUS_CODES } from 'node:http';
import { type ILogger, StorageUnavailableError, formatPath } from '@tocsin/domain';
import { LIMITS } from '@tocsin/requests';
import type { FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { HttpProblem } from './http-problem';

const RETRY_AFTER_S = 1;

const FRAMEWORK_DETAILS: Readonly<Record<string, string>> = {
  FST_ERR_CTP_BODY_TOO_LARGE: `A request is at most ${LIMITS.requestBytes / 1024 / 1024} MB`,
  FST_ERR_CTP_INVALID_MEDIA_TYPE: 'Send JSON, with the header "Content-Type: application/json"',
  FST_ERR_BAD_URL: 'The URL is not valid',
};

export function answerErrors(
  log: ILogger,
): (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const problem = toProblem(error);
    if (problem.status >= 500) {
      // The route's pattern, never the URL, which is the client's text.
      log.error(
        { route: request.routeOptions.url, cause: problem.status === 500 ? error.stack : error.message },
        'Request failed',
      );
    }
    answer(reply, problem);
  };
}

export function answerNotFound({ method, url }: FastifyRequest, reply: FastifyReply): void {
  answer(reply, new HttpProblem(404, `There is no route ${method} ${url.replace(/\?.*/, '')}`));
}

function toProblem(error: FastifyError): HttpProblem {
  if (error instanceof HttpProblem) return error;
  if (error instanceof StorageUnavailableError) {
    return new HttpProblem(503, `The storage cannot be written now (${error.message}); try again`);
  }
  const { statusCode = 500, code, message } = error;
  return statusCode < 500
    ? new HttpProblem(statusCode, FRAMEWORK_DETAILS[code] ?? message)
    : new HttpProblem(500, "Something went wrong; the server's log has the cause");
}

/** RFC 9457. */
function answer(reply: FastifyReply, { status, message, problems }: HttpProblem): void {
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  if (status === 503) reply.header('retry-after', RETRY_AFTER_S);
  // Fastify would hang up on a client that is still sending, which then sees a broken pipe and not this answer.
  reply.removeHeader('connection');

  const errors = problems.map(({ path, message }) => ({ field: formatPath(path), message }));
  void reply
    .code(status)
    .type('application/problem+json')
    .send({
      type: 'about:blank',
      title: STATUS_CODES[status],
      status,
      detail: message,
      ...(errors.length > 0 && { errors }),
    });
}
