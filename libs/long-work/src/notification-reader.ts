import {
  type Checked,
  type NotificationRequest,
  type Steps,
  UNTILS,
  canReport,
  valid,
  withoutPause,
} from '@tocsin/domain';
import { type RequestContext, notificationSchema } from '@tocsin/requests';
import { TOO_SLOW, quickly } from '@tocsin/validation';
import type { ReadJob } from './jobs';
import { PACE } from './pace';
import { type PackedRequest, unpack } from './packed-request';
import { type Read, readRequest } from './read-request';
import { aside } from './side-thread';

/** Up to this size a body gets a second try. The first may only have met a pause, and the side thread may be busy for seconds. */
const TINY_BYTES = 4 * 1024;
/** Up to this size a body is read as it comes. */
const SMALL_BYTES = 16 * 1024;
/** Past this size even parsing it as JSON can take too long. */
const LARGE_BYTES = 256 * 1024;
/** From this size on, what is built from it can take a good part of the memory. */
const HUGE_BYTES = 2 * 1024 * 1024;

/** Gives what `use` makes of the notifications in the bytes, or says why those are not JSON. It uses the bytes up. */
export type ReadNotifications = <T>(
  what: Pick<ReadJob, 'isBatch' | 'needsFingerprint'> & { readonly bytes: Buffer },
  use: (read: Read) => Promise<T>,
) => Promise<Checked<T>>;

/** The huge requests of this process, each of which is planned and stored before the next is built in memory. */
let lastHuge: Promise<unknown> = Promise.resolve();

/** Reads on the spot what is quick to read, and the rest on the side thread. `templates` is their folder. */
export function notificationReader(context: RequestContext, templates: string): ReadNotifications {
  const schema = notificationSchema(context);

  return async (what, use) => {
    const { bytes, isBatch } = what;
    const size = bytes.length;
    if (size > SMALL_BYTES) await PACE.turn();
    const readNow = (): Checked<Read> => withoutPause(readRequest(schema, bytes, isBatch));
    let read = size > LARGE_BYTES ? TOO_SLOW : quickly(readNow);
    if (read === TOO_SLOW && size <= TINY_BYTES) read = quickly(readNow);
    if (read !== TOO_SLOW) return read.ok ? valid(await use(read.value)) : read;

    const done = await aside('read', { ...what, context: asData(context), templates });
    if (!done.ok) return done;
    const { requests, fingerprint } = done.value;
    const useInTurn = async (): ReturnType<typeof use> => {
      await PACE.turn();
      const taken = requests.ok ? valid(await PACE.run(takeIn(requests.value))) : requests;
      await PACE.turn();
      return use({ requests: taken, takeFingerprint: () => fingerprint });
    };
    if (size < HUGE_BYTES) return valid(await useInTurn());
    const used = lastHuge.then(useInTurn);
    lastHuge = used.catch(() => undefined);
    return valid(await used);
  };
}

function* takeIn(packed: readonly PackedRequest[]): Steps<NotificationRequest[]> {
  const requests: NotificationRequest[] = [];
  for (const each of packed) requests.push(yield* unpack(each));
  return requests;
}

/** Only data can pass to another thread, so an adapter is reduced to what it reports. */
function asData({ channels, defaultCountry, schedules, escalations, categories }: RequestContext): ReadJob['context'] {
  const described = channels.map(({ name, kind, providers = [] }) => {
    const reports = UNTILS.findLast((until) => canReport({ providers }, until));
    return { name, kind, providers: [{ adapter: { reports } }] };
  });
  return { channels: described, defaultCountry, schedules, escalations, categories };
}
