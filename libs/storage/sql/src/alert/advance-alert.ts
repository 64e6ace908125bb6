import { type AlertStep, type NewNotification, type Outdated, nextStep } from '@tocsin/domain';
import { cancelWhere } from '../notification/cancel';
import { cancelExpansions } from '../notification/expansions';
import type { Work } from '../statements/database';
import { allOf, sql } from '../statements/sql';
import { readAlert, saveAlert } from './alert-rows';
import { linesOf } from './lines';

/** Moves an alert on, which must be locked, and ends what this notification outdates. */
export function* advanceAlert(
  alertId: string,
  notification: NewNotification,
  now: number,
): Work<AlertStep & { readonly alertId: string }> {
  const step = nextStep(yield* readAlert(alertId), notification, now);
  if (step.outdates) yield* endOutdated(alertId, step.outdates, step.alert.updatedAt);
  yield* saveAlert(alertId, step.alert);
  return { ...step, alertId };
}

function* endOutdated(alertId: string, outdated: Outdated, now: number): Work<void> {
  const { levels, onlyWaitingFor, unlessWaitingFor, ending } = outdated;
  const these = allOf(
    sql`level BETWEEN ${levels[0]} AND ${levels[1]}`,
    onlyWaitingFor && sql`reason_code = ${onlyWaitingFor}`,
    unlessWaitingFor && sql`coalesce(reason_code, '') <> ${unlessWaitingFor}`,
  );
  yield* cancelExpansions(sql`alert_id = ${alertId} AND ${these}`, ending, now);
  yield* cancelWhere(sql`${linesOf(alertId)} AND line IS NOT NULL AND ${these}`, ending, now);
}
