import type { Caller } from '@tocsin/container';
import type { CountedNotification } from '@tocsin/domain';
import { confinedTo } from './authentication';
import { HttpProblem } from './http-problem';
import { acknowledgedFor } from './masking';
import type { Ports } from './ports';

/** To a `send` key, another sender's notification does not exist. */
export async function ownNotification(
  { ledger, pace }: Ports,
  id: string,
  caller: Caller,
  named?: string,
): Promise<CountedNotification> {
  const notification = await ledger.history.notification(id, pace);
  const sender = confinedTo(caller);
  if (!notification || (sender !== undefined && sender !== notification.sender)) {
    throw new HttpProblem(404, 'There is no notification with this id');
  }
  return acknowledgedFor(caller, notification, named);
}
