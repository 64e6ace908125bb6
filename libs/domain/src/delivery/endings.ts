import type { Ending } from './delivery';
import { ACKNOWLEDGED, CANCELLED, ERASED, EXPIRED, MERGED, type Reason } from './reason';

/** How each of these ends the deliveries that still wait. They may be millions, so it is a value for one statement. */
export const ENDINGS = {
  cancel: { status: 'cancelled', reason: CANCELLED },
  acknowledge: { status: 'cancelled', reason: ACKNOWLEDGED },
  erase: { status: 'cancelled', reason: ERASED },
  expire: { status: 'failed', reason: EXPIRED },
  merge: { status: 'merged', reason: MERGED },
} as const satisfies Record<string, Ending>;

/** For those whose time for retries runs out while nothing can leave on their channel. */
export function givenUp(reason: Reason): Ending {
  return { status: 'failed', reason };
}
