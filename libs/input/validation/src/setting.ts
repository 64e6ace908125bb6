// Schemas for settings. Every scalar of the configuration arrives as text, whether it was quoted, bare or filled in
// from the environment, and these give it its type. So `port: "587"` is a number and `password: 007` keeps its zeros.
import { type Checked, type RateLimit, invalid, valid } from '@tocsin/domain';
import { z } from 'zod';
import { via } from './check';

export const DURATION = /^(\d+(?:\.\d+)?) ?(ms|s|m|h|d)$/;

const UNIT_MS: Readonly<Record<string, number>> = { ms: 1, s: 1_000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const LONGEST_DURATION_MS = 36_500 * 86_400_000;

export function integer(min: number, max: number): z.ZodType<number> {
  const range = `must be a whole number from ${min} to ${max}`;
  return z.preprocess(
    (value) => (typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : value),
    z.number(range).refine((value) => Number.isInteger(value) && value >= min && value <= max, range),
  );
}

export function flag(): z.ZodType<boolean> {
  return z.preprocess(
    (value) => (typeof value === 'boolean' ? String(value) : value),
    z.stringbool('must be true or false'),
  );
}

/** One of a few words, in any case. */
export function choice<const Word extends string>(words: readonly Word[]): z.ZodType<Word> {
  return z.preprocess((value) => (typeof value === 'string' ? value.trim().toLowerCase() : value), z.enum(words));
}

/** `30s`, as milliseconds. */
export function duration(): z.ZodType<number> {
  return z.string().transform(via(parseDuration));
}

export function parseDuration(text: string): Checked<number> {
  const [, amount, unit = ''] = DURATION.exec(text.trim()) ?? [];
  const ms = Math.round(Number(amount) * (UNIT_MS[unit] ?? NaN));
  if (ms > LONGEST_DURATION_MS) return invalid('must be at most 36500d');
  return ms > 0 ? valid(ms) : invalid('must be a duration above zero with its unit, such as 500ms, 30s, 5m, 2h or 7d');
}

/** `10/s`, `600/m` or `1/5s`. */
export function rate(): z.ZodType<RateLimit> {
  return z.string().transform(via(parseRate));
}

function parseRate(text: string): Checked<RateLimit> {
  const [, amount, periods = '1', unit = ''] = /^(\d+(?:\.\d+)?) ?\/ ?(\d+)?([a-z]+)$/.exec(text.trim()) ?? [];
  const [count, period] = [Number(amount), parseDuration(periods + unit)];
  return count > 0 && period.ok
    ? valid({ count, perMs: period.value })
    : invalid('must be a count above zero and a unit, such as 10/s, 600/m or 1/5s');
}

/** A list, of which one entry may stand without brackets. One that is not set, such as `${SPARE:-}`, is left out. */
export function list<T>(entry: z.ZodType<T>): z.ZodType<T[]> {
  return z
    .preprocess((value) => (typeof value === 'string' ? [value] : value), z.array(entry.optional()))
    .transform((entries) => entries.filter((each) => each !== undefined));
}

/** Drops what containers leave around a value: a file's last line break, and the quotes that `--env-file` keeps. */
export function unwrap(value: string): string {
  return value.trim().replace(/^(["'])(.*)\1$/s, '$2');
}

/** An API key or the like, which goes into a header. */
export function token(): z.ZodType<string> {
  return z
    .string()
    .overwrite(unwrap)
    .regex(/^[!-~]+$/, 'must be printable ASCII, with no space or line break inside it');
}

export function host(): z.ZodType<string> {
  return z
    .string()
    .overwrite((value) => unwrap(value).replace(/^\[(.*)\]$/, '$1'))
    .regex(
      /^([\w.-]+|[\da-f.]*:[\da-f.]*:[\da-f.:]*)$/i,
      'must be a host name or an IP address, with no scheme or port',
    );
}

export function httpUrl(): z.ZodType<URL> {
  return z.string().overwrite(unwrap).transform(via(parseHttpUrl));
}

export function parseHttpUrl(text: string): Checked<URL> {
  const isHttp = /^https?:\/\/[^\p{Cc}]+$/iu.test(text) && URL.canParse(text);
  return isHttp ? valid(new URL(text)) : invalid('must be a URL that starts with https:// or http://');
}

/** A service's scheme, host and port. */
export function origin(): z.ZodType<URL> {
  return httpUrl().refine(
    (url) => url.href === `${url.origin}/`,
    'must be an origin, with nothing after the host and port',
  );
}
