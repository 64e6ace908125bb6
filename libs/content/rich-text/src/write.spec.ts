import fc from 'fast-check';
import { Parser } from 'htmlparser2';
import {
  codeUnits,
  escapeHtml,
  toAdaptiveCard,
  toDiscord,
  toHtmlEmail,
  toPlainText,
  toSlack,
  toSlackPlain,
  toTelegramHtml,
} from './index';

const markdown = (body) => ({ body, format: 'markdown', severity: 'info' });
const typed = (body) => ({ body, format: 'text', severity: 'info' });
const ROOMY = 100_000;
const SAMPLE = markdown(
  '# Disk\n\n**a _b_** ~~c~~ `d<` [e](https://a.io/(f)?g&h)\n\n> i\n> j\n\n- k\n- l\n\n```\n<m>\n```',
);

/** The text of some HTML and its elements. It fails unless every tag is closed, in order. */
function readBack(html) {
  const found = { text: '', elements: [] };
  new Parser({
    ontext: (text) => (found.text += text),
    onopentag: (tag, attributes) => found.elements.push({ tag, attributes }),
    onclosetag: (tag, isImplied) => expect(isImplied && !['br', 'hr', 'img', 'meta'].includes(tag)).toBe(false),
  }).end(html);
  return found;
}

describe('Slack', () => {
  it('writes mrkdwn', () => {
    expect(toSlack(SAMPLE, ROOMY).text).toBe(
      '*Disk*\n\n*a _b_* ~c~ `d&lt;` <https://a.io/(f)?g&amp;h|e>\n\n> i\n> j\n\n- k\n- l\n\n```\n&lt;m&gt;\n```',
    );
  });

  it.each([
    ['\\*a\\* eu_west 2 * 3', '\u00AD*\u00ADa\u00AD*\u00AD eu_west 2 * 3'],
    ['un**believ**able', 'un\u200B*believ*\u200Bable'],
    ['https://a.io/?a&b', '<https://a.io/?a&amp;b>'],
    ['**a\nb**', '*a*\n*b*'],
    ['~~~\n````\n~~~', '```\n`\u200B`\u200B``\n```'],
  ])('writes %j as %j', (body, written) => {
    expect(toSlack(markdown(body), ROOMY).text).toBe(written);
  });
});

describe('Discord', () => {
  it('writes its Markdown', () => {
    expect(toDiscord(SAMPLE, ROOMY).text).toBe(
      '**Disk**\n\n**a _b_** ~~c~~ `d<` [e](https://a.io/%28f%29?g&h)\n\n> i\n> j\n\n\\- k\n\\- l\n\n```\n<m>\n```',
    );
  });

  it.each([
    [typed('# a\n> b\n1. c ||d|| [e](f) <t:1> < 5'), '\\# a\n\\> b\n1\\. c \\|\\|d\\|\\| \\[e](f) \\<t:1> < 5'],
    [typed('a_b https://a.io/a_b'), 'a\\_b https://a.io/a_b'],
    [markdown('https://a.io/a_b'), '<https://a.io/a_b>'],
    [markdown('[a_b](https://a.io/)'), 'a\\_b (<https://a.io/>)'],
    [markdown('[us](mailto:a@a.io)'), 'us (mailto:a@a.io)'],
  ])('writes %j as %j', (source, written) => {
    expect(toDiscord(source, ROOMY).text).toBe(written);
  });
});

describe('Telegram', () => {
  it('writes its HTML', () => {
    expect(toTelegramHtml(SAMPLE, ROOMY).text).toBe(
      '<b>Disk</b>\n\n<b>a <i>b</i></b> <s>c</s> <code>d&lt;</code> <a href="https://a.io/(f)?g&amp;h">e</a>\n\n' +
        '<blockquote>i\nj</blockquote>\n\n- k\n- l\n\n<pre>&lt;m&gt;</pre>',
    );
  });

  it('nests no quote in a quote, and no code in a link', () => {
    expect(toTelegramHtml(markdown('> > [`a`](https://a.io/)'), ROOMY).text).toBe(
      '<blockquote><a href="https://a.io/">a</a></blockquote>',
    );
  });

  it('keeps no part of an address that is cut', () => {
    expect(toTelegramHtml(markdown('See https://example.com/a/long/path'), 30)).toEqual({
      text: 'See …',
      truncated: true,
    });
  });
});

describe('an Adaptive Card', () => {
  const cardOf = (content) => JSON.parse(JSON.stringify(toAdaptiveCard(content, ROOMY, codeUnits).card));

  it('has the severity, the title, styled runs and a button', () => {
    const card = cardOf({
      ...markdown('**a**[`b`](https://a.io/)'),
      title: '*Disk*',
      severity: 'critical',
      url: 'https://a.io/d',
    });
    expect(card.actions).toEqual([{ type: 'Action.OpenUrl', title: 'Open', url: 'https://a.io/d' }]);
    expect(card.body[0].style).toBe('attention');
    expect(card.body[0].items.map(({ inlines }) => inlines)).toEqual([
      [{ type: 'TextRun', text: '*Disk*', weight: 'bolder', size: 'medium' }],
      [
        { type: 'TextRun', text: 'a', weight: 'bolder' },
        {
          type: 'TextRun',
          text: 'b',
          fontType: 'monospace',
          selectAction: { type: 'Action.OpenUrl', url: 'https://a.io/' },
        },
      ],
    ]);
  });

  it('lets no text call a function', () => {
    const [{ inlines }] = cardOf(typed('{{DATE(2030-01-01T00:00:00Z)}}')).body[0].items;
    expect(inlines.map(({ text }) => text)).toEqual(['{', '{DATE(2030-01-01T00:00:00Z)}}']);
  });
});

describe('an HTML email', () => {
  it('has the title as text, the body, and the link as a button in the colour of the severity', () => {
    const email = toHtmlEmail({
      ...SAMPLE,
      title: "D'Arcy & Sons <ops>",
      severity: 'critical',
      url: 'https://a.io/"d',
    });
    const { text, elements } = readBack(email);
    expect(text).toContain("D'Arcy & Sons <ops>");
    expect(elements.map(({ tag }) => tag)).toEqual(
      expect.arrayContaining(['h1', 'strong', 'code', 'blockquote', 'ul', 'pre']),
    );
    expect(elements.at(-1).attributes).toEqual({
      href: 'https://a.io/%22d',
      style: expect.stringContaining('#dc2626'),
    });
  });

  it("keeps a picture, and none of the source's other attributes", () => {
    const body = `<img src="https://a.io/a.png" alt='" onload="x' width="80" onerror="x" style="position:fixed">`;
    expect(readBack(toHtmlEmail({ body, format: 'html', severity: 'info' })).elements.at(-1)).toEqual({
      tag: 'img',
      attributes: {
        src: 'https://a.io/a.png',
        alt: '" onload="x',
        width: '80',
        style: expect.not.stringContaining('fixed'),
      },
    });
  });
});

describe('for any text', () => {
  const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 200 });
  const joined = (part) => fc.array(part, { maxLength: 30, size: 'max' }).map((parts) => parts.join(''));
  const unicode = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 4 }),
    fc.constantFrom('👩‍🚒', '🇩🇪🇫🇷', 'e\u0301', ' ', '\n', '&', '<', '>', '*', '_', '`', '\\', '@name', '<!channel>'),
  );
  const markup = fc.constantFrom(
    ...[
      '**',
      '~~',
      '\n\n',
      '\n> ',
      '\n- ',
      '\n```\n',
      '[',
      '](https://a.io/?a&b)',
      '](javascript:x)',
      ' https://a.io/a ',
    ],
    ...[
      '<b>',
      '</b>',
      '<i>',
      '<code>',
      '<pre>',
      '<p>',
      '<li>',
      '<blockquote>',
      '<table><td>',
      '<a href="https://a.io">',
      '<a href="javascript:x">',
    ],
  );
  const text = joined(unicode).filter((each) => each.trim() !== '');
  const source = fc.record({
    body: joined(fc.oneof(unicode, markup)),
    format: fc.constantFrom('text', 'markdown', 'html'),
    severity: fc.constant('info'),
  });
  const limit = fc.integer({ min: 1, max: 120 });

  it('format: text arrives as typed', () => {
    check(text, (body) => {
      expect(toPlainText(typed(body))).toBe(body);
      expect(readBack(toTelegramHtml(typed(body), ROOMY).text).text).toBe(body);
      expect(readBack(toSlackPlain(body, ROOMY).text)).toEqual({ text: body, elements: [] });
      expect(toDiscord(typed(body), ROOMY).text.replace(/\\(.)/g, '$1')).toBe(body);
    });
  });

  it.each([
    ['Slack', toSlack, codeUnits],
    ['Discord', toDiscord, codeUnits],
    ['Telegram', toTelegramHtml, (html) => readBack(html).text.length],
  ])('%s gets what fits, and is told of every cut', (_, write, sizeOf) => {
    check(source, limit, (content, room) => {
      const { text: written, truncated } = write(content, room);
      expect(sizeOf(written)).toBeLessThanOrEqual(room);
      expect(written.isWellFormed()).toBe(true);
      expect(truncated).toBe(written !== write(content, ROOMY).text);
    });
  });

  it('a cut keeps as many whole characters as fit, and closes what it opened', () => {
    check(text, fc.integer({ min: 30, max: 60 }), (body, room) => {
      const whole = `a${body.replace(/[\n`@]/g, '')}z`;
      const content = { format: 'html', body: `<b>${escapeHtml(whole).replaceAll(' ', '.')}</b>` };
      const characters = Array.from(new Intl.Segmenter().segment(toPlainText(content)), ({ segment }) => segment);
      const starts = characters.map((_, count) => `${characters.slice(0, count).join('')}…`);
      const expected = [...starts, characters.join('')].findLast((start) => start.length <= room);

      expect(readBack(toTelegramHtml(content, room).text).text).toBe(expected);
      expect(toDiscord(content, room).text).toMatch(/^\*\*a(\\.|[^\\*])*\*\*\s*…?$/su);
    });
  });

  it('Slack gets no angle bracket but those of its links and quotes', () => {
    check(source, limit, (content, room) => {
      expect(toSlack(content, room).text.replace(/<https:[^<>|]+(\|[^<>]*)?>|^> /gm, '')).not.toMatch(/[<>]/);
    });
  });

  it('a card fits its limit', () => {
    check(source, fc.integer({ min: 400, max: 900 }), (content, room) => {
      expect(JSON.stringify(toAdaptiveCard(content, room, codeUnits).card).length).toBeLessThanOrEqual(room);
    });
  });

  it('an email is well formed, and links only to the web', () => {
    check(source, (content) => {
      const links = readBack(toHtmlEmail(content)).elements.filter(({ tag }) => tag === 'a');
      expect(links.filter(({ attributes }) => !attributes.href.startsWith('https://a.io'))).toEqual([]);
    });
  });
});
