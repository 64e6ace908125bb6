import { type Flow, NEW_FLOW } from '@tocsin/domain';
import { type Work, first, insertAll, updateAll } from '../statements/database';
import { FOR_UPDATE, type SqlValue, sql } from '../statements/sql';

export function* readFlow(channel: string, lock: SqlValue = sql``): Work<Flow | undefined> {
  const row = yield* first<{ flow: string }>(sql`SELECT flow FROM flows WHERE channel = ${channel} ${lock}`);
  return row && (JSON.parse(row.flow) as Flow);
}

/** Until the transaction ends, no other worker changes this channel's flow. */
export function* lockFlow(channel: string): Work<Flow> {
  const flow = yield* readFlow(channel, FOR_UPDATE);
  if (flow) return flow;
  yield* insertAll('flows', [{ channel, flow: JSON.stringify(NEW_FLOW) }], 'ON CONFLICT DO NOTHING');
  return yield* lockFlow(channel);
}

export function* saveFlow(channel: string, flow: Flow): Work<void> {
  yield* updateAll('flows', [{ channel, flow: JSON.stringify(flow) }]);
}
