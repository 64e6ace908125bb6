import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { UnreadableFileError, readSubscribers } from './index';

const channels = [{ name: 'sms', kind: 'phone' }];
const latin1 = (text) => Buffer.from(text, 'latin1');

async function batchesOf(file, options = {}) {
  const bytes = Buffer.from(file);
  const chunks = [bytes.subarray(0, 1), bytes.subarray(1, 30), bytes.subarray(30)];
  const batches = [];
  for await (const batch of readSubscribers(Readable.from(chunks), { channels, ...options })) batches.push(batch);
  return batches;
}

async function read(file, options) {
  const batches = await batchesOf(file, options);
  const members = batches.flatMap((batch) => batch.members);
  const rejected = batches.flatMap((batch) => batch.rejected).map(({ line, message }) => `${line}: ${message}`);
  return { members, rejected, ids: members.map(({ id }) => id), names: members.map(({ name }) => name) };
}

const CLEAN = 'id,name,email,phone,plan\nu-1,Zoë Roe,zoe@example.com,+12025550142,5 €\n';

it.each([
  ['UTF-8', CLEAN],
  ['UTF-8 with a mark', `\uFEFF${CLEAN}`],
  ['UTF-16 with tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['Windows-1252', latin1(CLEAN.replace('€', '\x80'))],
  ['semicolons and CRLF', CLEAN.replaceAll(',', ';').replaceAll('\n', '\r\n')],
  ['a sep= line', `sep=~\n${CLEAN.replaceAll(',', '~')}`],
  ['a title and empty rows', `Email\n,,,,\n\n${CLEAN},,,,\n`],
  ['a repeated header', CLEAN + CLEAN.split('\n')[0]],
  [
    'other spellings',
    'User ID,First Name,SURNAME,E-Mail,Mobile,plan\nu-1,Zoë,Roe, Zoe@example.com ,="+1 202 555 0142",5 €',
  ],
])('reads %s', async (_, file) => {
  const addresses = { email: 'zoe@example.com', phone: '+12025550142' };
  const { members, rejected } = await read(file);
  expect(members).toEqual([{ id: 'u-1', name: 'Zoë Roe', addresses, data: { plan: '5 €' }, optOut: [], topics: [] }]);
  expect(rejected).toEqual([]);
});

it('identifies a row by its id, else its email, else its phone', async () => {
  const file = 'id,email,phone\n7,a@example.com,\n,B@example.com,+12025550142\n,,202 555 0143';
  expect((await read(file, { defaultCountry: 'US' })).ids).toEqual(['7', 'b@example.com', '+12025550143']);
});

it.each(['Name,Surname,id\nAna,Roe,1', 'Name,Vorname,id\nRoe,Ana,1', 'Name,First,Last,id\nAna Roe,A,R,1'])(
  'finds the whole name in %j',
  async (file) => expect((await read(file)).names).toEqual(['Ana Roe']),
);

it('reads preferences as people type them', async () => {
  const { members } = await read('id,Topics,Unsubscribed,Quiet hours\n1,"sre, ops",yes,21:30 - 6:30\n2,,sms,');
  expect(members).toMatchObject([
    { topics: ['sre', 'ops'], optOut: [{}], quietHours: { from: '21:30', to: '06:30' } },
    { topics: [], optOut: [{ channel: 'sms' }] },
  ]);
});

it('loses no column, though it is a second phone, unnamed or named twice', async () => {
  const [member] = (await read('Phone,Mobile,,a,a,Data\n555,+12025550142,x,y,z,1.2.2026')).members;
  expect(member.data).toEqual({ Phone: '555', 'column 3': 'x', a: 'y', 'a 5': 'z', Data: '1.2.2026' });
});

it('lists bad rows by line and keeps the good ones', async () => {
  const rows = ['id,phone,note', '1,,"two\nlines"', '2,1.20256E+10,', '3,,a,b', ',,x', `5,,${'é'.repeat(2e6)}`, '6,,'];
  expect(await read(rows.join('\r\n'))).toMatchObject({
    ids: ['1', '6'],
    rejected: [
      expect.stringMatching(/^4: phone: a spreadsheet rounded it to 1\.20256E\+10/),
      expect.stringMatching(/^5: has 4 cells, and the header has 3/),
      '6: has no id, email or phone',
      '7: is longer than 2,000,000 characters',
    ],
  });
});

it.each(['Cy', '"Roe, Cy"', 'Cy"'])('loses one row to an unclosed quote, with %s further down', async (name) => {
  const file = `id,name,email\n1,"Al,a@example.com\n2,Bo,b@example.com\n3,${name},c@example.com`;
  expect(await read(file)).toMatchObject({ ids: ['2', '3'], rejected: [expect.stringMatching(/^2: has a quote/)] });
});

it('reads the cells that a CSV writer wrote', async () => {
  const notes = fc.array(fc.string({ unit: fc.constantFrom(...'a",;\n é') }), { minLength: 1 });
  await fc.assert(
    fc.asyncProperty(notes, fc.constantFrom(',', ';', '\t'), async (notes, delimiter) => {
      const { members } = await read(stringify([['note', 'id'], ...notes.map((note) => [note, 'u'])], { delimiter }));
      expect(members.map(({ data }) => data?.note ?? '')).toEqual(notes.map((note) => note.trim()));
    }),
    { seed: 1 },
  );
});

it('streams batches, counts lines across them, and finds Windows-1252 far into a file', async () => {
  const file = latin1(`id,name\r\n${'1,"a rather\r\nlong name"\r\n'.repeat(9_000)}2,Ren\xE9e\r\n,x`);
  const batches = await batchesOf(file);
  expect(batches.map(({ members }) => members.length)).toEqual([...Array(9).fill(1_000), 1]);
  expect(batches.at(-1)).toMatchObject({ members: [{ name: 'Renée' }], rejected: [{ line: 18_003 }] });
});

it.each([
  ['windows-1251', '\xC8\xE2\xE0\xED', 'Иван'],
  ['cp1250', 'Micha\xB3', 'Michał'],
  ['1250', 'Dvo\xF8\xE1k', 'Dvořák'],
  ['windows-1254', 'Y\xFDlmaz', 'Yılmaz'],
  ['cp932', '\x93\x63\x92\x86', '田中'],
])('asks for the encoding %s rather than misreading it', async (encoding, bytes, name) => {
  const file = latin1(`id,name\n1,Al\n2,${bytes}`);
  expect(await read(file)).toMatchObject({ names: ['Al'], rejected: [expect.stringMatching(/^3: .*encoding option/)] });
  expect((await read(file, { encoding })).names).toEqual(['Al', name]);
});

it.each([
  ['PK\x03\x04', {}, /\.xlsx.*save it as "CSV UTF-8"/],
  ['\xD0\xCF\x11\xE0', {}, /\.xls workbook/],
  ['\n \n', {}, /is empty/],
  ['Staff\nWho;Where\nAl;Rome', {}, /headers found are: Who, Where$/],
  ['id\n1', { encoding: 'klingon' }, /"klingon" is not known/],
])('refuses the whole file %j', async (file, options, message) => {
  const reading = read(latin1(file), options);
  await expect(reading).rejects.toThrow(UnreadableFileError);
  await expect(reading).rejects.toThrow(message);
});
