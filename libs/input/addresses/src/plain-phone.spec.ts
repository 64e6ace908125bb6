import fc from 'fast-check';
import { getCountries, getCountryCallingCode, parsePhoneNumberFromString } from 'libphonenumber-js/min';
import { readPlainPhone } from './plain-phone';

it.each([
  ['+1 (202) 555-0142', undefined, '+12025550142'],
  ['(202) 555-0142', 'US', '+12025550142'],
  ['07911 123456', 'GB', '+447911123456'],
])('reads %s without the library', (typed, country, number) => expect(readPlainPhone(typed, country)).toBe(number));

it('gives what the library gives, whenever it answers', () => {
  const country = fc.constantFrom(...getCountries());
  const digits = fc.string({
    unit: fc.constantFrom(...'01234567890123456789 -.()'),
    minLength: 5,
    maxLength: 14,
    size: 'max',
  });
  const start = fc.constantFrom('', '', '0', '00', '1', '8', '(0');
  const code = fc.oneof(
    fc.constant(''),
    country.map((each) => `+${getCountryCallingCode(each)}`),
  );
  const samples = fc.sample(fc.tuple(code, start, digits, country), { seed: 1, numRuns: 30_000 });

  const answered = samples
    .map(([code, start, digits, defaultCountry]) => ({ typed: code + start + digits, defaultCountry }))
    .filter(({ typed, defaultCountry }) => readPlainPhone(typed, defaultCountry));
  const differing = answered.filter(({ typed, defaultCountry }) => {
    const number = parsePhoneNumberFromString(typed, { defaultCountry, extract: false });
    return !number?.isPossible() || number.ext || number.number !== readPlainPhone(typed, defaultCountry);
  });
  expect(answered.length).toBeGreaterThan(3_000);
  expect(differing).toEqual([]);
});
