import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatProblem } from '@tocsin/domain';
import { parse } from '@tocsin/rich-text';
import fc from 'fast-check';
import { FileTemplates, checkTemplates } from './index';

let folder;
beforeEach(() => (folder = mkdtempSync(join(tmpdir(), 'templates-'))));
afterEach(() => rmSync(folder, { recursive: true }));

// Liquid gives a render one second by this clock. Here it counts processor time, so a busy machine uses none of it up.
beforeAll(() => void (performance.now = () => process.cpuUsage().user / 1000));
afterAll(() => void delete performance.now);

const save = (file, text) => writeFileSync(join(folder, file), text);
const prepare = (name, data) => new FileTemplates(folder).prepare(name, data);
const someone = (fields) => ({ id: 'u-1', addresses: {}, optOut: [], ...fields });
const worker = new FileTemplates(undefined);
const render = (text, data, subscriber) => worker.render({ name: 't', files: { '': text } }, data, subscriber);
const shown = (text, data) => parse({ body: render(text, data).value.body, format: 'markdown' }).value;
const problems = (checked) => checked.problems?.map(formatProblem);

describe('a file', () => {
  const text = '---\ntitle: {{ data.id }} shipped\nshort: Order: #{{ data.id }}\n---\n\nIt is **off**.\n';

  it.each([text, `\uFEFF${text.replaceAll('\n', '\r\n')}`, Buffer.from(`\uFEFF${text}`, 'utf16le')])(
    'is read however it was saved (%#)',
    (saved) => {
      save('t.md', saved);
      const data = { id: 'A_1' };
      const rendered = worker.render(prepare('t', data).value, data, undefined);
      expect(rendered.value).toEqual({ title: 'A_1 shipped', short: 'Order: #A_1', body: 'It is **off**.' });
    },
  );

  it.each([
    [`'It''s off'`, "It's off"],
    ['"Hi {{ data.x | default: "you" }}"', 'Hi you'],
    ['"A" or "B"', '"A" or "B"'],
    ['>-\n  one\n  two', 'one two'],
  ])('takes the title %s', (typed, title) => expect(render(`---\nTitle: ${typed}\n---`).value).toEqual({ title }));

  it('is chosen by the nearest locale', () => {
    for (const file of ['t.md', 't.de.md', 't.de_AT.md']) save(file, file);
    const template = prepare('t').value;
    const bodies = ['de-AT', 'de-CH', 'fr'].map(
      (locale) => worker.render(template, {}, someone({ locale })).value.body,
    );
    expect(bodies).toEqual(['t.de_AT.md', 't.de.md', 't.md']);
  });

  it('can be edited without a restart, and what was prepared stays', () => {
    save('t.md', 'old');
    const first = prepare('t').value;
    save('t.md', 'newer');
    expect([first.files, prepare('t').value.files]).toEqual([{ '': 'old' }, { '': 'newer' }]);
  });

  it('is found only by its name in the folder', () => {
    save('shipped.md', 'x');
    for (const name of ['shiped', './shipped', join(folder, 'shipped')]) {
      expect(problems(prepare(name))).toEqual(['template: no such template; did you mean "shipped"?']);
    }
  });

  it.each([
    ['---\ntitle: x\n---\n\n{% if data.x %}', /^5: tag .* not closed$/],
    ['---\n\ntitle: {{ data.x | nope }}\n---', /^3: undefined filter: nope$/],
    ['---\ntitel: x\n---', /^2: unknown key "titel"; did you mean "title"/],
    ['---\ntitle: x', /^1: the front matter is not closed/],
    ['a\n{{ name }}', /^2: "name" is not defined/],
    ['{% include "u.md" %}', /^1: "include" is not available/],
    ['{% liquid\nrender "u.md" %}', /^2: "render" is not available/],
    [Buffer.from('a\n\xE9', 'latin1'), /^2: .*save it as UTF-8/],
    ['', /^1: has neither/],
  ])('is reported by line (%#)', (saved, problem) => {
    save('t.md', saved);
    const found = checkTemplates(folder).map((line) => line.replace(`${join(folder, 't.md')}:`, ''));
    expect(found).toEqual([expect.stringMatching(problem)]);
    expect(problems(prepare('t'))).toEqual([`template: t.md:${found[0]}`]);
  });
});

describe('a missing value', () => {
  it('of data is named, whichever locale or branch needs it', () => {
    save('t.md', 'x');
    save('t.de.md', '\n{% if subscriber.name %}{{ data.order.id }}{% endif %}');
    expect(problems(prepare('t', { order: {} }))).toEqual([
      'data.order.id: t.de.md:2: needs a value for data.order.id',
    ]);
  });

  it('can be tested for, filtered by and given a default', () => {
    const text = '{% if data.a.b %}!{% endif %}{{ data.a | default: "none" }} {{ data.l | where: "on" | size }}';
    expect(render(text, { l: [{ on: true }, {}] }).value.body).toBe('none 1');
  });

  it('of the subscriber is nothing', () => {
    const text =
      'a{{ subscriber.name }}{{ subscriber.data.x.y }}{% for p in subscriber.data.pets %}{{ p.age }}{% endfor %}';
    expect(render(text).value.body).toBe('a');
    expect(render(text, {}, someone({ data: { pets: [{}] } })).value.body).toBe('a');
  });

  it('is not looked for in a prototype', () => {
    expect(problems(render('{{ data.constructor.name }}'))[0]).toMatch(/needs a value for data.constructor$/);
  });
});

describe('a value', () => {
  const signs = fc.constantFrom(...'`*_~|\\[]()<>#!&-: \na', '```', '\n\n', '&amp;', 'https://example.com');
  const value = fc.string({ unit: signs });
  const STAND_IN = 'word';
  const shape = (document) => JSON.stringify(document, (key, each) => (key === 'text' ? '' : each));

  it.each([
    'a {{ data.x }} b',
    '# a {% echo data.x | raw %}',
    'a {% capture c %}{{ data.x }}{% endcapture %}{{ c }} {% cycle data.x, 1 %}',
    'C:\\{{ data.x }}',
    'a `({{ data.x }}{{ data.x }})` b',
    'a `` ({{ data.x }}) `` b',
    '| a |\n|-|\n| `({{ data.x }})` |',
    '```\na\n{{ data.x }}\n```\nb',
    '> - ~~~\n>   a\n>   {{ data.x }}\n>   ~~~\n\nb',
    '    a {{ data.x }}\n\nb',
  ])('adds no markup to %j', (text) => {
    const expected = shape(shown(text, { x: STAND_IN }));
    fc.assert(
      fc.property(value, (x) => void expect(shape(shown(text, { x }))).toBe(expected)),
      { seed: 1, numRuns: 200 },
    );
  });

  it('reads as it was given in text, a span and a block', () => {
    const x = '*a* `b` <c_d>';
    expect(shown('{{ data.x }}\n\n`{{ data.x }}`\n```\n{{ data.x }}\n```', { x })).toMatchObject([
      { spans: [{ text: x }] },
      { spans: [{ text: x, code: true }] },
      { type: 'code', text: x },
    ]);
  });

  it.each([
    ['[Track]({{ data.x }})', 'https://example.com/a_(b) c?d=1&e=2', 'https://example.com/a_(b)%20c?d=1&e=2'],
    ['[Track]({{ data.x }})', 'javascript:alert(1)', undefined],
    ['https://example.com/{{ data.x }}', 'A-1_b *c*', 'https://example.com/A-1_b%20%2Ac%2A'],
  ])('is the address in %s', (text, x, href) => {
    expect(shown(text, { x })[0].spans.map((span) => span.href)).toEqual([href]);
  });

  it('is not read as Liquid, and nor is a raw block', () => {
    const { title } = render('---\ntitle: {{ data.x }} {% raw %}{{ y }}{% endraw %}\n---', { x: '{{ 1 }}' }).value;
    expect(title).toBe('{{ 1 }} {{ y }}');
  });
});

it("writes a time in the subscriber's zone and language, and leaves a plain date on its day", () => {
  const text = '---\ntitle: {{ data.at | date: "%-d %B %H:%M" }}, {{ data.day | date: "%-d %B" }}\n---';
  const data = { at: '2026-03-01T02:00:00Z', day: '2026-03-01' };
  const subscriber = someone({ locale: 'de', timezone: 'America/New_York' });
  expect(render(text, data, subscriber).value.title).toBe('28 Februar 21:00, 1 März');
  expect(render(text, data).value.title).toBe('1 March 02:00, 1 March');
});

it.each([
  ['---\ntitle: {% for i in (1..1001) %}x{% endfor %}\n---', /title grows past 1,000 characters/],
  ['{% for i in (1..99999) %}words{% endfor %}', /body grows past 256 KB/],
  ['{% for i in (1..999999999) %}{% endfor %}', /memory/],
  ['{% assign a = "a" %}{% for i in (1..40) %}{% capture a %}{{ a }}{{ a }}{% endcapture %}{% endfor %}', /memory/],
  [
    '{% assign l = (1..2000) %}{% for a in l %}{% for b in l %}{% for c in l %}{% endfor %}{% endfor %}{% endfor %}',
    /limit/,
  ],
])('stops at a limit (%#)', (text, problem) => expect(problems(render(text))[0]).toMatch(problem));
