import { setTimeout } from 'node:timers/promises';
import { accept } from '@tocsin/application';
import type { QueueSource, Source } from '@tocsin/config';
import { type Accepting, sourceOpener } from '@tocsin/container';
import {
  type Checked,
  type ILogger,
  type ISource,
  NotAllowedError,
  type SourceMessage,
  codeOf,
  formatProblem,
  invalid,
  messageOf,
} from '@tocsin/domain';
import { LIMITS, idempotencyBy } from '@tocsin/requests';

const RETRY_MS = 1_000;
const WARN_EVERY_MS = 10_000;

/** Those that are queues. The API listens for mail. */
export function startSources(sources: readonly Source[], ports: Accepting, log: ILogger): Promise<ISource[]> {
  return Promise.all(sources.filter((each) => each.type !== 'smtp').map((each) => startSource(each, ports, log)));
}

/** Takes notifications from a backend's queue, by the rules of `POST /v1/notifications`. */
async function startSource(source: QueueSource, ports: Accepting, log: ILogger): Promise<ISource> {
  const stopping = new AbortController();
  let quietUntil = 0;

  function onError(error: unknown): void {
    if (Date.now() < quietUntil || stopping.signal.aborted) return;
    quietUntil = Date.now() + WARN_EVERY_MS;
    log.error(
      { source: source.name, cause: messageOf(error) || codeOf(error) },
      'Cannot take from a source; will keep trying',
    );
  }

  async function store({ body, id }: SourceMessage): Promise<Checked<unknown>> {
    if (body.length > LIMITS.requestBytes) {
      return invalid(`A message is at most ${LIMITS.requestBytes / 1024 / 1024} MB`);
    }
    // A copy, since reading uses it up, and the source may try the message again or pass it on.
    const bytes = Buffer.from(body);
    const what = { bytes, isBatch: false, needsFingerprint: id !== undefined };
    const stored = await ports.read(what, async ({ requests, takeFingerprint }) => {
      const idempotency = idempotencyBy(id, takeFingerprint);
      if (!idempotency.ok) return idempotency;
      return accept(ports, { sender: source.name, requests, pathOf: () => [], idempotency: idempotency.value });
    });
    return stored.value ?? invalid(`The message is not valid JSON: ${stored.problems[0]?.message ?? ''}`);
  }

  async function take(message: SourceMessage): Promise<{ refusal?: string }> {
    for (;;) {
      const stored = await store(message).catch((error: unknown) => {
        if (error instanceof NotAllowedError) return invalid(error.message);
        onError(error);
        return undefined;
      });
      if (stored?.ok) return {};
      if (stored) {
        const refusal = stored.problems.slice(0, LIMITS.problemsShown).map(formatProblem).join('; ');
        log.error({ source: source.name, message: message.id, refusal }, 'Refused a message');
        return { refusal };
      }
      // It stays in hand: a broker may count each return towards a limit, and drop the message there.
      await setTimeout(RETRY_MS, undefined, { signal: stopping.signal });
    }
  }

  const open = (await sourceOpener(source))(source, take, onError);
  return {
    close() {
      stopping.abort();
      return open.close();
    },
  };
}
