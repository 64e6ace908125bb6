import { type Checked, invalid, valid } from '@tocsin/domain';
import { LRUCache } from 'lru-cache';

const LONGEST = 64;

/** `de_at` becomes `de-AT`. */
export const parseLocale = byIntl('must be a language tag, such as en or de-AT', (text) =>
  // BCP 47 reserves longer first parts, so Intl would take "German" for a language.
  /^[a-z]{2,3}([-_]|$)/i.test(text) ? Intl.getCanonicalLocales(text.replaceAll('_', '-'))[0] : undefined,
);

export const parseTimezone = byIntl('must be an IANA time zone, such as Europe/Vienna', (text) => {
  // Newer versions of Node also take an offset, which knows nothing of clock changes.
  if (!/^[a-z]/i.test(text)) return undefined;
  const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: text }).resolvedOptions();
  // Only the case is mended. Intl would also turn Europe/Kyiv into its former name.
  return timeZone.toLowerCase() === text.toLowerCase() ? timeZone : text;
});

/** Intl is slow and refuses by throwing, and an import asks it about the same few values on every row. */
function byIntl(message: string, canonical: (text: string) => string | undefined): (text: string) => Checked<string> {
  const answers = new LRUCache<string, Checked<string>>({
    max: 1_000,
    memoMethod(text) {
      try {
        const value = canonical(text);
        return value ? valid(value) : invalid(message);
      } catch {
        return invalid(message);
      }
    },
  });
  return (text) => (text.length > LONGEST ? invalid(message) : answers.memo(text.trim()));
}
