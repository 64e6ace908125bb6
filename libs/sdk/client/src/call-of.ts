import type { Call } from './connection';
import { TocsinError } from './errors';
import type { BodyOf, QueryOf, Route } from './route';

/** A call that the compiler holds to the definition of its route. */
export interface CallTo<R extends Route> extends Omit<Call, 'method' | 'path'> {
  /** What stands for each `{name}` of the path, in order. */
  readonly names?: readonly string[];
  readonly query?: QueryOf<R>;
  readonly json?: BodyOf<R>;
}

export function callOf<R extends Route>(route: R, { names = [], ...call }: CallTo<R>): Call {
  // A URL resolves "." and ".." however they are escaped, and would then name another route.
  if (names.some((name) => !name || /^\.\.?$/.test(name))) {
    throw new TocsinError('An id or a name must not be empty, "." or ".."');
  }
  const [method = '', pattern = ''] = route.split(' ');
  const encoded = names.map(encodeURIComponent);
  const path = pattern.replace(/\{\w+\}/g, () => encoded.shift() ?? '');
  return { ...call, method, path, json: call.json ?? (method === 'POST' && call.body === undefined ? {} : undefined) };
}
