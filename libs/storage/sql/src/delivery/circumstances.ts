// What has become of the alerts of some deliveries, and which silences are over them.
import { type Candidate, isRephrased, silenceOver } from '@tocsin/domain';
import { alertIdIn, firstOfEach } from '../alert/lines';
import { silencesInForce } from '../alert/silence-rows';
import { silenceOverAlert } from '../alert/silenced-alert';
import type { Contents } from '../notification/contents';
import { type Work, all, together } from '../statements/database';
import { anyOf, sql } from '../statements/sql';
import type { DeliveryRow } from './delivery-rows';

export interface Circumstances extends Pick<
  Candidate,
  'says' | 'isLaterStep' | 'wasPutOff' | 'isEdit' | 'silence' | 'isRepeatOfWaiting' | 'resolvingUntil'
> {
  /** The notification that says what its alert is about now, or was when it resolved. */
  readonly firing?: string;
}

interface AlertNow {
  id: string;
  firing_id: string | null;
  resolving_until: number | null;
}

export function* circumstancesOf(
  rows: readonly DeliveryRow[],
  contents: Contents,
  now: number,
): Work<(row: DeliveryRow) => Circumstances> {
  const lines = rows.flatMap(({ line }) => line ?? []);
  const [inForce, alerts] = yield* together(silencesInForce(now), alertsNow(lines.map(alertIdIn)));
  const alertOf = ({ line }: DeliveryRow): AlertNow | undefined =>
    line === null ? undefined : alerts.get(alertIdIn(line));
  const own = (row: DeliveryRow): Circumstances => ({
    says: row.line === null ? undefined : row.level === 0 ? 'resolved' : 'firing',
    isLaterStep: (row.step ?? 1) > 1,
    wasPutOff: row.level !== 0 && (row.reason_code === 'silenced' || row.reason_code === 'resolving'),
    isEdit: row.edit === 'only' || row.edit === 'or_post',
    resolvingUntil: alertOf(row)?.resolving_until ?? undefined,
    firing: firingFor(row, alertOf(row)),
  });
  if (inForce.length === 0) return own;

  const said = yield* contents.of(rows.map((row) => row.notification_id));
  const verdicts = new Map<string, Pick<Circumstances, 'firing' | 'silence'>>();
  const subjectOf = (row: DeliveryRow): string => {
    const facts = own(row);
    const isAboutAlert = facts.firing !== undefined && (facts.says === 'resolved' || isRephrased(facts));
    return isAboutAlert ? alertIdIn(row.line ?? '') : row.notification_id;
  };
  for (const row of rows) {
    const { sender, notification_id: notification } = row;
    const [id, content] = [subjectOf(row), said.get(notification)?.content];
    if (verdicts.has(id) || !content) continue;
    verdicts.set(
      id,
      id === notification
        ? { silence: silenceOver({ sender, content }, inForce) }
        : yield* silenceOverAlert({ id, sender }, inForce, contents),
    );
  }
  const firsts = yield* firstsWaiting(lines, now);
  return (row) => ({
    ...own(row),
    ...verdicts.get(subjectOf(row)),
    isRepeatOfWaiting: (row.step ?? 1) === 1 && row.seq > (firsts.get(row.line ?? '') ?? row.seq),
  });
}

/** Ids begin with their time. A first message that is newer than what its alert says is not put in older words. */
function firingFor(
  { step, level, notification_id: own }: DeliveryRow,
  alert: AlertNow | undefined,
): string | undefined {
  const firing = alert?.firing_id ?? undefined;
  return firing !== undefined && level !== 0 && (step ?? 1) === 1 && firing < own ? undefined : firing;
}

function* alertsNow(ids: readonly string[]): Work<Map<string, AlertNow>> {
  if (ids.length === 0) return new Map();
  const rows = yield* all<AlertNow>(sql`
    SELECT id, firing_id, CASE WHEN is_resolving = 1 THEN closes_at END AS resolving_until FROM alerts WHERE id ${anyOf(ids)}`);
  return new Map(rows.map((row) => [row.id, row]));
}

/** The `seq` of the oldest first message of each line that is due, or waits only for a silence. */
function firstsWaiting(lines: readonly string[], now: number): Work<Map<string, number>> {
  return firstOfEach(
    lines,
    sql`status || '' = 'queued' AND level > 0 AND coalesce(step, 1) = 1 AND in_reply_to IS NULL
        AND (ready_at + 0 <= ${now} OR reason_code || '' = 'silenced')`,
  );
}
