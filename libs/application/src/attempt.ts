import { type Channel, type Message, type Outcome, messageOf } from '@tocsin/domain';
import { redact } from './redact';

/** After the deadline, the adapter has this long to say whether its request had left. */
const GRACE_MS = 250;

/**
 * One call to a channel's provider. It holds the adapter to the port's terms, however careless that is: the call ends
 * at the deadline, never throws, and gives away no secret.
 */
export async function attempt(channel: Channel, message: Message): Promise<Outcome> {
  // Otherwise a notice queued for one person could land in what is now a shared room.
  if (message.to?.kind !== channel.kind) {
    return { status: 'rejected', blame: 'message', message: "The channel's address kind changed while this waited" };
  }

  const outcome = await sendByDeadline(channel, message).catch((error: unknown): Outcome => ({
    status: 'unknown',
    message: `The ${channel.provider} provider threw an error: ${messageOf(error)}`,
  }));
  return outcome.status === 'sent' ? outcome : { ...outcome, message: redact(outcome.message, channel.secrets) };
}

async function sendByDeadline({ adapter, provider, timeoutMs }: Channel, message: Message): Promise<Outcome> {
  const deadline = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;

  const overdue = new Promise<Outcome>((resolve) => {
    timer = setTimeout(() => {
      const cause = `timed out after ${timeoutMs / 1000} s`;
      timer = setTimeout(resolve, GRACE_MS, {
        status: 'unknown',
        message: `The ${provider} provider did not return: ${cause}`,
      });
      deadline.abort(new Error(cause));
    }, timeoutMs);
  });
  try {
    return await Promise.race([adapter.send(message, deadline.signal), overdue]);
  } finally {
    clearTimeout(timer);
  }
}
