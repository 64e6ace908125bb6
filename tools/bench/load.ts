import { Pool } from 'undici';
import type { Sink } from './sink';

export const CONNECTIONS = 64;

/** Something that takes a POST and passes it on to the sink. */
export interface Target {
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  bodyOf(mark: number): object;
  close(): Promise<unknown>;
}

export function alertOf(mark: number): object {
  return { title: `Disk almost full on m${mark}@eu-west`, body: 'The volume /var/lib is at 93%', severity: 'warning' };
}

export class Poster {
  private readonly pool: Pool;
  private readonly path: string;

  constructor(private readonly target: Pick<Target, 'url' | 'headers'>) {
    const { origin, pathname } = new URL(target.url);
    this.pool = new Pool(origin, { connections: CONNECTIONS });
    this.path = pathname;
  }

  async post(json: object): Promise<void> {
    const headers = { 'content-type': 'application/json', ...this.target.headers };
    const { statusCode, body } = await this.pool.request({
      method: 'POST',
      path: this.path,
      headers,
      body: JSON.stringify(json),
    });
    if (statusCode >= 300) throw new Error(`${statusCode} from ${this.target.url}: ${await body.text()}`);
    await body.dump();
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}

/** Calls `each` with every number below `count`, so many at a time. */
export async function inParallel(
  count: number,
  width: number,
  each: (index: number) => Promise<unknown>,
): Promise<void> {
  let next = 0;
  const take = async (): Promise<void> => {
    while (next < count) await each(next++);
  };
  await Promise.all(Array.from({ length: width }, take));
}

/** Messages a second, from the start of `send` to the last arrival. */
export async function rateOf(count: number, { arrivals }: Sink, send: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  const [end] = await Promise.all([arrivals.reach(count).then(() => performance.now()), send()]);
  return (1000 * count) / (end - start);
}

export async function msOf(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}
