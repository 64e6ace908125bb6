import { STATUS_CODES, maxHeaderSize } from 'node:http';
import type { Socket } from 'node:net';
import {
  type ILogger,
  NotAllowedError,
  OverLimitError,
  StorageDamagedError,
  StorageUnavailableError,
} from '@tocsin/domain';
import type { RefusalForm } from '@tocsin/inbound-kit';
import type { ConnectionError, FastifyError, FastifyReply, FastifyRequest } from 'fastify';
import { dropSlowly } from './drop-slowly';
import { HttpProblem } from './http-problem';

declare module 'fastify' {
  interface FastifyContextConfig {
    refusal?: RefusalForm;
  }
}

const PROBLEM_JSON = 'application/problem+json';
const RETRY_AFTER_S = 1;
const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const;

const FRAMEWORK_DETAILS: Readonly<Record<string, string>> = {
  FST_ERR_CTP_INVALID_MEDIA_TYPE: 'The Content-Type is not valid',
  FST_ERR_BAD_URL: 'The URL is not valid',
};

const CONNECTION_PROBLEMS: Readonly<Record<string, HttpProblem>> = {
  ERR_HTTP_REQUEST_TIMEOUT: new HttpProblem(408, 'The request took too long to arrive'),
  HPE_HEADER_OVERFLOW: new HttpProblem(431, `The URL and the headers are at most ${maxHeaderSize / 1024} KB together`),
};

/** `form` is for a server that speaks another tool's protocol alone. */
export function answerErrors(
  log: ILogger,
  form?: RefusalForm,
): (error: FastifyError, request: FastifyRequest, reply: FastifyReply) => void {
  return (error, request, reply) => {
    const problem = toProblem(error, request);
    if (error instanceof OverLimitError) reply.header('retry-after', Math.ceil(error.retryAfterMs / 1000));
    // Damage is logged once, with what to do, and a line for each request would bury that.
    if (problem.status >= 500 && !(error instanceof StorageDamagedError || error instanceof HttpProblem)) {
      // The route's pattern, never the URL, which is the client's text.
      log.error(
        { route: request.routeOptions.url, cause: problem.status === 500 ? error.stack : error.message },
        'Request failed',
      );
    }
    answer(reply, problem, form ?? request.routeOptions.config.refusal);
  };
}

export function answerNoRoute({ method, url, server }: FastifyRequest, reply: FastifyReply): void {
  const path = url.replace(/\?.*/, '');
  // Fastify's types leave out the null that it gives for no route.
  const allowed = METHODS.filter((other) => Boolean(server.findRoute({ method: other, url: path }))).join(', ');
  if (allowed === '') answer(reply, new HttpProblem(404, `There is no route ${method} ${path}`));
  else answer(reply.header('allow', allowed), new HttpProblem(405, `${path} takes ${allowed}, not ${method}`));
}

/** For what Node cannot parse. It never becomes a request, so the answer is written to the socket. */
export function answerConnectionError({ code }: ConnectionError, socket: Socket): void {
  const { status, body } = CONNECTION_PROBLEMS[code] ?? new HttpProblem(400, 'The request is not valid HTTP');
  const json = JSON.stringify(body);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}`,
    `content-type: ${PROBLEM_JSON}`,
    `content-length: ${Buffer.byteLength(json)}`,
    'connection: close',
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${json}`);
  socket.destroy();
}

function toProblem(error: FastifyError, request: FastifyRequest): HttpProblem {
  if (error instanceof HttpProblem) return error;
  if (error instanceof NotAllowedError) return new HttpProblem(403, error.message);
  if (error instanceof OverLimitError) return new HttpProblem(429, error.message);
  if (error instanceof StorageUnavailableError) {
    return new HttpProblem(503, `The storage is unavailable now (${error.message}); try again`);
  }
  const { statusCode = 500, code, message } = error;
  if (code === 'FST_ERR_CTP_BODY_TOO_LARGE') {
    const kilobytes = request.routeOptions.bodyLimit / 1024;
    return new HttpProblem(
      413,
      `A request is at most ${kilobytes < 1024 ? `${kilobytes} KB` : `${kilobytes / 1024} MB`}`,
    );
  }
  return statusCode < 500
    ? new HttpProblem(statusCode, FRAMEWORK_DETAILS[code] ?? message)
    : new HttpProblem(500, "Something went wrong; the server's log has the cause");
}

function answer(reply: FastifyReply, problem: HttpProblem, form?: RefusalForm): void {
  const { status, body } = form?.of(problem) ?? problem;
  if (status === 401) reply.header('www-authenticate', 'Bearer');
  if (status === 503) reply.header('retry-after', RETRY_AFTER_S);
  keepReading(reply);
  void reply
    .code(status)
    .type(form ? 'application/json' : PROBLEM_JSON)
    .send(body);
}

/**
 * A client that is hung up on while it is still sending sees a broken pipe, and not the answer. Fastify would do that
 * for a body that it refuses, and Node for a client that said `Connection: close`. For that one, only our half is closed.
 */
function keepReading(reply: FastifyReply): void {
  const { raw: response, request } = reply.removeHeader('connection');
  if (request.raw.complete) return;
  dropSlowly(request.raw);
  if (response.shouldKeepAlive) return;
  response.shouldKeepAlive = true;
  response.removeHeader('connection');
  response.once('finish', () => request.socket.end());
}
