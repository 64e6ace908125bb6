import type { Channel, Message, Outcome } from '@tocsin/domain';

/** One call to a channel's provider, under the channel's deadline. */
export async function attempt(
  { adapter, timeoutMs }: Pick<Channel, 'adapter' | 'timeoutMs'>,
  message: Message,
): Promise<Outcome> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(new Error(`timed out after ${timeoutMs / 1000} s`)), timeoutMs);
  try {
    return await adapter.send(message, deadline.signal);
  } finally {
    clearTimeout(timer);
  }
}
