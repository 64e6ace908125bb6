import fc from 'fast-check';
import { escapeMarkdown, parse, toPlainText } from './index';

const markdown = (body) => ({ body, format: 'markdown' });
const html = (body) => ({ body, format: 'html' });
const paragraph = (...spans) => ({ type: 'paragraph', spans });
const BODY_LIMIT = 256 * 1024;
const filled = (part) => part.repeat(Math.floor(BODY_LIMIT / part.length));

it('reads the same document from Markdown and from HTML', () => {
  const fromMarkdown = markdown(
    '## Disk\n\n**db-1** is *very* ~~fine~~ `full`\n[graph](https://a.io/g)\n\n> Note\n\n3. One\n   - Two\n\n```sh\ndf  -h\n```\n\n---\n\n| A | B |\n|-|-|\n| 1 | |',
  );
  const fromHtml = html(`<html><head><title>No</title><style>p {}</style></head><body>
    <h2>Disk</h2>
    <p> <b>db-1</b>  is <i>very</i> <del>fine</del> <code>full</code> <br> <a href="https://a.io/g">graph</a> </p>
    <blockquote>Note</blockquote> <ol start="3"> <li>One <ul><li>Two</ul> </ol>
    <pre>\ndf  -h\n</pre> <hr> <table> <tr> <th>A <th>B <tr> <td>1 <td> </table>`);

  expect(parse(fromHtml)).toEqual(parse(fromMarkdown));
  expect(toPlainText(fromHtml)).toBe(
    'Disk\n\ndb-1 is very ~fine~ full\ngraph (https://a.io/g)\n\n> Note\n\n3. One\n  - Two\n\ndf  -h\n\n----------\n\nA | B\n1 | ',
  );
});

it('keeps raw HTML in Markdown as text', () => {
  const body = '<script>alert(1)</script> <b onclick=x>a</b>';
  expect(parse(markdown(body)).value).toEqual([paragraph({ text: body })]);
});

it.each([
  'javascript:alert(1)',
  'JaVa&#9;Script:alert(1)',
  'data:text/html,x',
  'vbscript:x',
  'file:///etc/passwd',
  'tg://user?id=1',
  '/relative',
])('drops a link or a picture at %s, and keeps its text', (address) => {
  const sources = [
    markdown(`[a](${address})![b](${address})`),
    html(`<a href="${address}">a</a><img src="${address}" alt="b">`),
  ];
  for (const source of sources) expect(parse(source).value).toEqual([paragraph({ text: 'ab' })]);
});

it('links an address with a scheme, and guesses at no other', () => {
  expect(parse(markdown('main.rs https://a.io/a_b_%41')).value).toEqual([
    paragraph({ text: 'main.rs ' }, { text: 'https://a.io/a_b_%41', href: 'https://a.io/a_b_%41' }),
  ]);
});

it('leaves out what a reader of the HTML would not see', () => {
  const body =
    '<div style="display: none">Teaser</div><script>x</script><p hidden>y</p><img src="https://a.io/1.gif">Hi &amp; bye';
  expect(toPlainText(html(body))).toBe('Hi & bye');
});

it('unwraps a table that is only layout', () => {
  const body = '<table><tr><td><h1>Hi</h1><p>One</td><td>Two</td></tr></table>';
  expect(parse(html(body)).value.map(({ type }) => type)).toEqual(['heading', 'paragraph', 'paragraph']);
});

it.each([
  ['quotes', markdown(filled('>')), /nested at most 64 levels/],
  ['lists', markdown(`${'- '.repeat(40)}a`), /nested at most 64 levels/],
  ['emphasis', markdown(`${'*'.repeat(200)}a${'*'.repeat(200)}`), /nested at most 64 levels/],
  ['elements', html(filled('<div>')), /nested at most 64 levels/],
  ['paragraphs', html(filled('<p>a')), /too much markup/],
  ['paragraphs in a deep quote', html('<blockquote>'.repeat(60) + '<p>a'.repeat(5000)), /too much markup/],
  ['open brackets', markdown(filled('[')), /too much markup/],
  ['markers', markdown(filled('*_')), /too much markup/],
  ['lazy lines in a deep quote', markdown('> '.repeat(60) + filled('a\n')), /too much markup/],
  [
    'tables that are padded out',
    markdown(filled(`${'|a'.repeat(200)}\n${'|-'.repeat(200)}\n${'a\n'.repeat(300)}\n`)),
    /too much markup/,
  ],
  [
    'uses of one long link',
    markdown(`[a]: https://a.io/${'a'.repeat(2000)}\n\n${'[a] '.repeat(5000)}`),
    /repeats long links/,
  ],
  [
    'paragraphs in one long link',
    html(`<a href="https://a.io/${'a'.repeat(2000)}">${'<p>a'.repeat(5000)}`),
    /repeats long links/,
  ],
])('refuses a flood of %s', (_, source, problem) => {
  expect(parse(source).problems).toEqual([{ path: [], message: expect.stringMatching(problem) }]);
});

it('reads 256 KB of ordinary writing, and nesting up to the limit', () => {
  const section =
    '## Disk\n\nThe disk of **db-1** is almost full. See [the graph](https://a.io/g), and then:\n\n- free some space\n- tell the team\n\n';
  expect(parse(markdown(filled(section))).ok).toBe(true);
  expect(toPlainText(html(`${'<div>'.repeat(64)}deep`))).toBe('deep');
});

it('writes a body that it cannot read as typed', () => {
  expect(toPlainText(markdown('>'.repeat(100)))).toBe('>'.repeat(100));
});

it.each([
  ['many', Array.from({ length: 64 }, (_, index) => `${index}`)],
  ['large', [...'abcdef'].map(filled)],
  ['dense', [...'abc'].map((letter) => `<b>${letter}</b> `.repeat(12_000))],
])('parses a body once, until %s others have come after it', (_, others) => {
  const first = parse(markdown('**once**'));
  expect(parse(markdown('**once**'))).toBe(first);
  for (const body of others) parse(html(body));
  expect(parse(markdown('**once**'))).not.toBe(first);
});

describe('escapeMarkdown', () => {
  const signs = fc.constantFrom(
    ...' \t\n\r\f\u00A0\u2028\uFEFF\\*_`[]()<>&#;|~-+.1!:',
    'https://a.io',
    '&amp;',
    '    ',
  );
  const text = fc
    .array(fc.oneof(signs, fc.string({ unit: 'binary', maxLength: 3 })), { minLength: 1, maxLength: 20 })
    .map((parts) => parts.join('').replaceAll('\0', '').replaceAll('\v', ''))
    .filter((each) => each !== '');

  it('is read back as exactly the text, alone, in bold and in a table', () => {
    fc.assert(
      fc.property(text, (typed) => {
        const escaped = escapeMarkdown(typed);
        expect(parse(markdown(escaped)).value).toEqual([paragraph({ text: typed })]);
        expect(parse(markdown(`**${escaped}**`)).value).toEqual([paragraph({ text: typed, bold: true })]);
        expect(parse(markdown(`|a|b|\n|-|-|\n| ${escaped} |c|`)).value[0].rows[1]).toEqual([
          [{ text: typed }],
          [{ text: 'c' }],
        ]);
      }),
      { seed: 1, numRuns: 500 },
    );
  });
});
