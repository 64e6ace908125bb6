// The library takes 10 to 40 µs a number, mostly to learn which country it is in, and that would halve an import's
// speed. This reads the plain cases from the library's own tables, and leaves anything doubtful to it.
import type { CountryCode } from 'libphonenumber-js/min';
import metadata from 'libphonenumber-js/min/metadata';

const PLAIN = /^\+?\(?\d[\d ().-]{5,22}\d$/;
/** Where a country's table keeps each fact. */
const AT = { callingCode: 0, exitCode: 1, numbers: 2, lengths: 3, trunkPrefix: 5, trunkPattern: 7 };

interface Plan {
  readonly callingCode: string;
  /** What is dialled to leave the country. */
  readonly exitCode: RegExp;
  /** What is dialled before a national number. */
  readonly trunk: RegExp;
  readonly numbers: RegExp;
  /** Those that are possible in every country with this calling code. */
  readonly lengths: readonly unknown[];
}

const plans = new Map<CountryCode, Plan>();

/** The number in E.164, if it is certain that the library would give the same. */
export function readPlainPhone(typed: string, defaultCountry?: CountryCode): string | undefined {
  if (!PLAIN.test(typed)) return undefined;
  const digits = typed.replace(/\D/g, '');
  if (typed.startsWith('+')) return readInternational(digits);
  return defaultCountry && readNational(digits, planOf(defaultCountry));
}

function readInternational(digits: string): string | undefined {
  for (let length = 1; length <= 3; length++) {
    const country = metadata.country_calling_codes[digits.slice(0, length)]?.[0];
    if (!country) continue;
    const [plan, national] = [planOf(country), digits.slice(length)];
    return plan.trunk.test(national) ? undefined : toE164(national, plan);
  }
  return undefined;
}

function readNational(digits: string, plan: Plan): string | undefined {
  if (plan.exitCode.test(digits) || digits.startsWith(plan.callingCode)) return undefined;
  const trunk = plan.trunk.exec(digits);
  if (!trunk) return toE164(digits, plan);

  const isOnlyPrefix = !trunk.slice(1).some(Boolean) && !plan.numbers.test(digits);
  return isOnlyPrefix ? toE164(digits.slice(trunk[0].length), plan) : undefined;
}

function toE164(national: string, { callingCode, lengths }: Plan): string | undefined {
  return lengths.includes(national.length) ? `+${callingCode}${national}` : undefined;
}

function planOf(country: CountryCode): Plan {
  const known = plans.get(country);
  if (known) return known;

  const callingCode = textAt(country, AT.callingCode);
  const [lengths = [], ...others] = (metadata.country_calling_codes[callingCode] ?? []).map(lengthsIn);
  const plan = {
    callingCode,
    exitCode: new RegExp(`^(?:${textAt(country, AT.exitCode)})`),
    trunk: new RegExp(`^(?:${textAt(country, AT.trunkPattern) || textAt(country, AT.trunkPrefix) || '(?!)'})`),
    numbers: new RegExp(`^(?:${textAt(country, AT.numbers)})$`),
    lengths: lengths.filter((length) => others.every((other) => other.includes(length))),
  };
  plans.set(country, plan);
  return plan;
}

function textAt(country: CountryCode, place: number): string {
  const fact: unknown = metadata.countries[country]?.[place];
  return typeof fact === 'string' ? fact : '';
}

function lengthsIn(country: CountryCode): unknown[] {
  const fact: unknown = metadata.countries[country]?.[AT.lengths];
  return Array.isArray(fact) ? fact : [];
}
