// A line is what one alert sends to one destination. Its deliveries leave in order, each when the one before has ended.
// The name of a line is the alert's id followed by a digest of the destination, so it holds no address.
import { hash } from 'node:crypto';
import { type Destination, IN_LINE, type Priority, type QueueEntry, destinationOf } from '@tocsin/domain';
import { type Work, all } from '../statements/database';
import { type Sql, anyOf, eachOf, sql } from '../statements/sql';

const DIGEST_LENGTH = 22;

export function digestOf(...parts: readonly (string | undefined)[]): string {
  return hash('sha256', JSON.stringify(parts), 'base64url').slice(0, DIGEST_LENGTH);
}

export function lineOf(alertId: string, destination: Destination): string {
  return alertId + digestOf(destinationOf(destination));
}

export function alertIdIn(line: string): string {
  return line.slice(0, DIGEST_LENGTH);
}

export function linesOf(alertId: string, after: string = alertId): Sql {
  return sql`line > ${after} AND line < ${`${alertId}~`}`;
}

/** The `seq` of the first unfinished delivery of each line. One that is held for later has not joined its line yet. */
export function* firstInLines(lines: readonly string[], now: number): Work<Set<number>> {
  return new Set((yield* firstOfEach(lines, sql`ready_at + 0 <= ${now}`)).values());
}

/** By line, the `seq` of its first unfinished delivery among `these`. One index seek for each, however long it is. */
export function* firstOfEach(lines: readonly string[], these: Sql): Work<Map<string, number>> {
  if (lines.length === 0) return new Map();
  const rows = yield* all<{ line: string; seq: number | null }>(sql`
    SELECT given.value AS line, (
      SELECT seq FROM deliveries WHERE line = given.value AND line IS NOT NULL AND ended_at IS NULL AND ${these}
      ORDER BY seq LIMIT 1) AS seq
    FROM ${eachOf([...new Set(lines)])}`);
  return new Map(rows.flatMap(({ line, seq }) => (seq === null ? [] : [[line, seq]])));
}

/** Makes the next delivery of each line due. */
export function* moveUp(lines: readonly string[], now: number): Work<QueueEntry[]> {
  const first = [...(yield* firstInLines(lines, now))];
  if (first.length === 0) return [];
  return yield* all<{ id: string; channel: string; priority: Priority; dueAt: number }>(sql`
    UPDATE deliveries SET due_at = ready_at, reason_code = NULL, reason_message = NULL
    WHERE seq ${anyOf(first)} AND reason_code = ${IN_LINE.code}
    RETURNING id, channel, priority, due_at AS "dueAt"`);
}
