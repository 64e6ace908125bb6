import { withinLimits } from './inbound-notification';

const limited = (fields) => withinLimits({ title: 'Disk', format: 'text', severity: 'info', ...fields });

it('shortens a title and a body, and drops data that is too large', () => {
  const { title, body, data } = limited({
    title: 'a'.repeat(2000),
    body: '€'.repeat(100_000),
    data: { a: 'a'.repeat(300_000) },
  });
  expect([title.length, Buffer.byteLength(body), data]).toEqual([1000, 256 * 1024 - 1, undefined]);
});

it.each(['/graph', 'javascript:alert(1)', 'mailto:a@example.com', `https://a.io/${'a'.repeat(2048)}`])(
  'drops the link %#',
  (url) => {
    expect(limited({ url }).url).toBeUndefined();
  },
);

it('keeps long and odd keys apart, with a readable start', () => {
  const keys = [`disk${'a'.repeat(300)}1`, `disk${'a'.repeat(300)}2`, 'disk\n', 'diskü', 'disk_'].map(
    (key) => limited({ key }).key,
  );
  expect(new Set(keys).size).toBe(5);
  for (const key of keys) expect(key).toMatch(/^disk[ -~]{1,251}$/);
});

it('sends markup that cannot be read as text', () => {
  expect(limited({ format: 'markdown', body: `${'>'.repeat(100)} deep` }).format).toBe('text');
});
