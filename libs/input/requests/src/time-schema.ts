import { type Checked, invalid, valid } from '@tocsin/domain';
import { via } from '@tocsin/validation';
import { z } from 'zod';

const DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?))? ?(Z|[+-]\d\d(?::?\d\d)?)?$/i;
const EXAMPLE = '2026-03-01T09:30:00Z';

export interface Time {
  readonly asSent: string;
  readonly ms: number;
}

export const timeSchema: z.ZodType<Time> = z.string().transform(via(parseTime)).meta({ format: 'date-time' });

/** `Date.parse` alone would read a time without a zone as the server's, and 30 February as 2 March. */
export function parseTime(asSent: string): Checked<Time> {
  const [, date, time, zone] = DATE_AND_TIME.exec(asSent.trim()) ?? [];
  if (date === undefined) return invalid(`must be a time in ISO 8601, such as ${EXAMPLE}`);
  if (time === undefined) return invalid(`needs a time of day and a time zone, such as ${EXAMPLE}`);
  if (zone === undefined) return invalid('has no time zone; end it with Z for UTC, or with an offset such as +01:00');

  const offset = zone
    .toUpperCase()
    .replace(/^(.\d\d):?(\d\d)?$/, (_, hours: string, minutes = '00') => `${hours}:${minutes}`);
  const ms = Date.parse(`${date}T${time.replace(',', '.')}${offset}`);
  const exists = !Number.isNaN(ms) && new Date(date).toISOString().startsWith(date);
  return exists ? valid({ asSent, ms }) : invalid('is not a date and time that exists');
}
