import { type Checked, type IdempotencyKey, type Trace, invalid, valid } from '@tocsin/domain';
import { overBacklog, overRate } from './allowances';
import { type PlanCommand, type PlanPorts, plan } from './plan';
import { type StorePorts, storeSubmission } from './store-submission';

const KEY_REUSED = invalid('was already used for a request with another body', ['Idempotency-Key']);

export interface AcceptPorts extends PlanPorts, StorePorts {}

export interface AcceptCommand extends PlanCommand {
  readonly idempotency?: IdempotencyKey;
  readonly trace?: Trace;
}

/** Stores notifications with their deliveries, all or none, and gives their ids once they are on disk. */
export async function accept(ports: AcceptPorts, command: AcceptCommand): Promise<Checked<readonly string[]>> {
  const { sender, idempotency: given, trace } = command;
  // A repeat gets its first answer even if it would now be refused, by a limit or by a configuration that has changed.
  async function unlessRepeat(refusal: Checked<never> | Error): Promise<Checked<readonly string[]>> {
    const earlier = given && (await ports.store.earlier(sender, given.key));
    if (earlier && earlier.fingerprint === given.takeFingerprint()) return valid(earlier.ids);
    if (refusal instanceof Error) throw refusal;
    return refusal;
  }

  const at = Date.now();
  const planned = await plan(ports, command, at);
  if (!planned.ok) return unlessRepeat(planned);
  const notifications = planned.value;

  // What Tocsin sends in a sender's name, to resolve its alert, is not the sender's to pay for.
  const limits = notifications[0]?.onlyIf ? undefined : ports.limits?.get(sender);
  const tooFast = limits && overRate(limits, notifications.length);
  if (tooFast) return unlessRepeat(tooFast);

  const idempotency = given && { key: given.key, fingerprint: given.takeFingerprint() };
  const traced = trace ? notifications.map((each) => ({ ...each, trace })) : notifications;
  // A resolution cancels what waits, and so must get through a full backlog.
  const onlyResolves = notifications.every(({ resolution }) => resolution?.hasOwnAudience === false);
  const maxBacklog = onlyResolves ? undefined : limits?.maxBacklog;
  const submission = { sender, at, notifications: traced, idempotency, maxBacklog };
  const { earlier, isOverBacklog } = await storeSubmission(ports, submission);
  if (isOverBacklog) return unlessRepeat(overBacklog(maxBacklog));
  if (earlier) return earlier.fingerprint === idempotency?.fingerprint ? valid(earlier.ids) : KEY_REUSED;

  ports.monitor.accepted(notifications.length);
  return valid(notifications.map(({ id }) => id));
}
