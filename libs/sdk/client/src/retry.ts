import { TocsinApiError, TocsinConnectionError, TocsinResponseError } from './errors';

const PASSING_STATUSES = [408, 429, 502, 503, 504];
const FIRST_WAIT_MS = 250;
/** Asked to wait longer, the client leaves the choice to its caller. */
const LONGEST_WAIT_MS = 30_000;

/** Calls `attempt` again, up to `retries` times, while it fails in a way that may pass. */
export async function retrying<T>(attempt: () => Promise<T>, retries: number, signal?: AbortSignal): Promise<T> {
  for (let retried = 0; ; retried++) {
    try {
      return await attempt();
    } catch (error) {
      const waitMs = retried < retries ? waitAfter(error, retried) : Infinity;
      if (waitMs > LONGEST_WAIT_MS) throw error;
      await pause(waitMs, signal);
      signal?.throwIfAborted();
    }
  }
}

/** The header is a number of seconds, or a date. */
export function retryAfterMs({ headers }: Response): number | undefined {
  const value = headers.get('retry-after') ?? '';
  const ms = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isNaN(ms) ? undefined : Math.max(ms, 0);
}

function waitAfter(error: unknown, retried: number): number {
  const backOffMs = Math.min(FIRST_WAIT_MS * 2 ** retried, LONGEST_WAIT_MS) * (0.5 + Math.random() / 2);
  if (error instanceof TocsinConnectionError) return backOffMs;
  const isAnswer = error instanceof TocsinApiError || error instanceof TocsinResponseError;
  return isAnswer && PASSING_STATUSES.includes(error.status) ? (error.retryAfterMs ?? backOffMs) : Infinity;
}

function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const timer = setTimeout(end, ms);
    signal?.addEventListener('abort', end);
    function end(): void {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      resolve();
    }
  });
}
