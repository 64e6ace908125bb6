import { hash, timingSafeEqual } from 'node:crypto';
import type { ApiKey } from '@tocsin/config';
import type { FastifyInstance } from 'fastify';
import { HttpProblem } from './http-problem';

export type Caller = Pick<ApiKey, 'name' | 'scope'>;

declare module 'fastify' {
  interface FastifyRequest {
    caller: Caller;
  }
}

/** Refuses every request in `scope` that has no valid key, before its body is read. */
export function requireKey(scope: FastifyInstance, keys: readonly ApiKey[]): void {
  const known = keys.map(({ key, ...caller }) => ({ digest: digestOf(key), caller }));

  scope.decorateRequest('caller');
  scope.addHook('onRequest', (request, _, done) => {
    const presented = /^Bearer +(\S+)$/i.exec(request.headers.authorization ?? '')?.[1];
    if (presented === undefined) throw new HttpProblem(401, 'Send an API key, as "Authorization: Bearer KEY"');

    // Digests have one length and every one is compared, so the time taken tells nothing about any key.
    const digest = digestOf(presented);
    const [match] = known.filter((key) => timingSafeEqual(key.digest, digest));
    if (!match) throw new HttpProblem(401, 'The API key is not one that this server knows');

    request.caller = match.caller;
    done();
  });
}

export function requireAdmin({ scope }: Caller): void {
  if (scope !== 'admin') throw new HttpProblem(403, 'This needs an API key with the scope "admin"');
}

/** The sender whose history a caller is kept to; none for an admin. */
export function confinedTo({ name, scope }: Caller): string | undefined {
  return scope === 'admin' ? undefined : name;
}

function digestOf(key: string): Buffer {
  return hash('sha256', key, 'buffer');
}
