import { formatProblem } from '@tocsin/domain';
import { check } from '@tocsin/validation';
import { z } from 'zod';
import { CONTENT_FIELDS, markupProblem } from './content-schema';

const schema = z.strictObject(CONTENT_FIELDS);
const problemsWith = (fields) => check(schema, fields).problems?.map(formatProblem) ?? [];
const file = (overrides) => ({ filename: 'a.txt', content: 'YQ==', ...overrides });

it('takes base64 as tools print it, and gives a file a type', () => {
  const attachments = [
    file({ filename: 'Größe 1.txt', content: 'YWJj\r\nZA\n' }),
    file({ contentType: 'text/csv; charset=utf-8' }),
  ];
  expect(check(schema, { attachments }).value.attachments).toEqual([
    { filename: 'Größe 1.txt', contentType: 'application/octet-stream', content: 'YWJjZA==' },
    attachments[1],
  ]);
  expect(check(schema, { attachments: [] }).value).toEqual({ format: 'text', severity: 'info' });
});

it.each([
  [{ filename: 'a.txt\r\nBcc: x@example.com' }, 'filename: must not hold'],
  [{ filename: '../a.txt' }, 'filename: must not hold'],
  [{ filename: 'a\u202Efdp.exe' }, 'filename: must not hold'],
  [{ filename: ' ' }, 'filename: must not be empty'],
  [{ filename: 'é'.repeat(128) }, 'filename: must be at most 255 bytes'],
  [{ contentType: 'pdf' }, 'contentType: must be a media type'],
  [{ contentType: 'text/plain\r\nX: y' }, 'contentType: must be a media type'],
  [{ contentType: 'multipart/mixed' }, 'contentType: must be the type of one file'],
  [{ content: 'plain text!' }, 'content: must be base64'],
  [{ content: 'data:text/plain;base64,YQ==' }, 'content: must be base64'],
  [{ content: 'YWJjZ' }, 'content: must be base64'],
  [{ content: '' }, 'content: must not be empty'],
  [{ path: '/etc/passwd' }, 'path: unknown key'],
])('refuses a file with %j', (overrides, problem) => {
  expect(problemsWith({ attachments: [file(overrides)] })).toEqual([
    expect.stringContaining(`attachments[0].${problem}`),
  ]);
});

it.each([
  ['attachments: must have at most 20 entries', (extra) => ({ attachments: Array(20 + extra).fill(file()) })],
  [
    'attachments: must be at most 7 MB together',
    (extra) => ({
      attachments: [file(), file({ content: Buffer.alloc(7 * 1024 * 1024 - 1 + extra).toString('base64') })],
    }),
  ],
  [
    'url: must be at most 2048 characters once percent-encoded',
    (extra) => ({ url: `https://a.io/é${'a'.repeat(2029 + extra)}` }),
  ],
])('holds exactly to "%s"', (problem, fields) => {
  expect([problemsWith(fields(0)), problemsWith(fields(1))]).toEqual([[], [problem]]);
});

it('knows three formats', () => {
  expect(problemsWith({ format: 'md' })).toEqual(['format: must be one of text, markdown, html']);
});

it.each([
  [{ format: 'markdown', body: '**Hi**' }, undefined],
  [{ format: 'text', body: '>'.repeat(100) }, undefined],
  [{ format: 'markdown', body: '>'.repeat(100) }, 'must be nested at most 64 levels deep'],
  [{ format: 'html', body: '<script>x</script>' }, 'has no text to show, and there is no title'],
  [{ format: 'html', body: '<script>x</script>', title: 'Hi' }, undefined],
])('finds in %j the problem %j', (content, problem) => {
  expect(markupProblem(content)).toBe(problem);
});
