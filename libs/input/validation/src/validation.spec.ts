import { formatProblem } from '@tocsin/domain';
import { z } from 'zod';
import { check, decodeText, duration, flag, integer, list, suggest } from './index';

const read = (schema, input) => {
  const checked = check(schema, input);
  return checked.ok ? checked.value : checked.problems.map(formatProblem);
};

it('lists every problem by its path, and repeats no value', () => {
  const schema = z.strictObject({ name: z.string(), to: z.array(z.strictObject({ email: z.string().optional() })) });
  expect(read(schema, { to: [{ emial: 's3cret' }, { email: ['s3cret'] }], zzzzzz: 's3cret' })).toEqual([
    'name: is required',
    'to[0].emial: unknown key; did you mean "email"?',
    'to[1].email: must be text',
    'zzzzzz: unknown key; expected one of name, to',
  ]);
});

it.each([
  ['API_KEY', 'apiKey'],
  ['pass', 'password'],
  ['username', 'user'],
  ['minSeverty', 'minSeverity'],
])('takes %s for %s', (typed, meant) => {
  expect(suggest(typed, ['apiKey', 'user', 'password', 'minSeverity'])).toBe(`did you mean "${meant}"?`);
});

it('gives settings their types', () => {
  expect(['587', 587, ' 587 '].map((port) => read(integer(1, 65_535), port))).toEqual([587, 587, 587]);
  expect(['true', 'No', true].map((value) => read(flag(), value))).toEqual([true, false, true]);
  expect(['500ms', '1.5s', '5m', '2h', '7d'].map((text) => read(duration(), text))).toEqual([
    500, 1500, 3e5, 72e5, 6048e5,
  ]);
  expect(read(list(z.string()), 'one')).toEqual(['one']);
  expect(read(list(z.string()), [undefined, 'two'])).toEqual(['two']);
});

it.each(['0', '65536', '58.7', 'smtp', true])('refuses the port %j', (port) => {
  expect(read(integer(1, 65_535), port)).toEqual(['must be a whole number from 1 to 65535']);
});

it.each(['30', '0s', '-1s', '1 week'])('refuses the duration %j', (text) => {
  expect(read(duration(), text)).toEqual([expect.stringContaining('such as 500ms')]);
});

describe('decodeText', () => {
  const text = 'a: Grüße 🚨\n';

  it.each([
    ['UTF-8', Buffer.from(text)],
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16LE', Buffer.from(text, 'utf16le')],
    ['UTF-16LE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(text, 'utf16le').swap16()],
    ['UTF-16BE with a mark', Buffer.from(`\uFEFF${text}`, 'utf16le').swap16()],
  ])('reads %s', (_, bytes) => {
    expect(decodeText(bytes).value).toBe(text);
  });

  it('refuses a legacy code page, by line', () => {
    expect(decodeText(Buffer.from('a: 1\nb: Grüße', 'latin1')).problems[0].message).toBe(
      'line 2 is not valid UTF-8; save it as UTF-8',
    );
  });
});
