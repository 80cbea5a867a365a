import { gzipSync, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { encode, fileOf, readRecords } from './read.ts';

const HEADER = ['date', 'type', 'strike', 'expiry', 'quantity', 'price', 'side'];
const GERMAN = ['Tag', 'Art', 'Basispreis', 'Fällig', 'Stück', 'Kurs', 'K/V'];
const ROWS = [
  ['2019-05-02', 'call', 2950, '2019-12-20', 12, 118.125, 'sell'],
  ['2019-05-03', 'put', 2712.5, '2019-09-20', 30, 41, 'buy'],
];
const OPTIONS = [
  { type: 'call', strike: 2950, expiry: '2019-12-20', quantity: -12 },
  { type: 'put', strike: 2712.5, expiry: '2019-09-20', quantity: 30 },
];

const text = (header = HEADER, separator = ',') =>
  [header, ...ROWS].map((row) => row.join(separator)).join('\n');
const bytes = Buffer.from(text());
const sheet = (name: string, data: (string | number)[][]) => ({ sheet: name, data });

describe.each(['book', 'positions', 'fills'] as const)('%s', (wanted) => {
  const read = async (content: string | Uint8Array, options = {}) =>
    (await readRecords(fileOf(content, 'f'), wanted, options)).rows.map(({ reading }) => reading.fill);
  const expected = OPTIONS.map((one, i) => (wanted === 'book' ? one : { ...one, price: ROWS[i][5] }));

  test.each<[string, () => string | Uint8Array | Promise<Uint8Array>]>([
    ['CSV', () => bytes],
    ['gzip', () => gzipSync(bytes)],
    ['zip, beside a note', () => zipSync({ 'a.csv': bytes, 'notes.txt': Buffer.from('Dear desk') })],
    ['xlsx', () => writeWorkbook([HEADER, ...ROWS]).toBuffer()],
    [
      'a second sheet',
      () => writeWorkbook([sheet('Notes', [['For May']]), sheet('May', [HEADER, ...ROWS])]).toBuffer(),
    ],
    [
      'JSON',
      () => JSON.stringify(ROWS.map((row) => Object.fromEntries(HEADER.map((key, i) => [key, row[i]])))),
    ],
    ['UTF-16 with tabs', () => Buffer.from(`\ufeff${text(HEADER, '\t')}`, 'utf16le')],
    ['semicolons and decimal commas', () => text(HEADER, ';').replaceAll('.', ',')],
    ['a title and a total', () => `Desk 4, May 2019\n\n${text()}\nTotal,,,,42,,`],
  ])('as %s', async (_, content) => expect(await read(await content())).toMatchObject(expected));

  test('with unknown headers is refused, with a mapping that works', async () => {
    const german = encode(`Mai\n${text(GERMAN, ';')}`, 'windows-1252');
    const { cures } = await read(german).catch((error) => error);
    const offers = cures.filter(({ instead }) => !instead);
    const mapping = Object.fromEntries(offers.map(({ field, value }) => [field[1], value]));
    expect(mapping).toMatchObject({ strike: 'Basispreis', expiry: 'Fällig', quantity: 'Stück', side: 'K/V' });
    expect(await read(german, { mapping })).toMatchObject(expected);
  });

  test('takes a column by its number, and nothing from one that is ignored', async () => {
    expect(await read(text(HEADER.with(4, 'n')), { mapping: { qty: '5' } })).toMatchObject(expected);
    expect(await read(text(), { ignore: ['Side'] })).toMatchObject([{ quantity: 12 }, { quantity: 30 }]);
  });

  test.each([
    [{ mapping: { side: 'B/S' } }, 'f has no column "B/S". Its columns are: date, type'],
    [{ ignore: ['Barrier'] }, 'f has no column "Barrier"'],
    [{ mapping: { colour: 'side' } }, '"colour" is not a field. The fields are type, strike'],
  ])('refuses %j', (options, message) => expect(read(text(), options)).rejects.toThrow(message));

  test('is not picked from several', () =>
    expect(read(zipSync({ 'a.csv': bytes, 'b.csv': bytes }))).rejects.toThrow(
      '2 such tables: f/a.csv, f/b.csv',
    ));

  test('nor from beside one with a misspelt header', () =>
    expect(
      read(zipSync({ 'a.csv': bytes, 'b.csv': Buffer.from(text(HEADER.with(4, 'qnty'))) })),
    ).rejects.toThrow('2 such tables'));

  test('takes the order of dates and the decimal mark that it leaves open', async () => {
    const open = 'type;strike;expiry;quantity;price\ncall;2,950;03/04/2020;1;5';
    await expect(read(open)).rejects.toMatchObject({ cures: [{ field: ['decimalMark'] }] });
    expect(await read(open, { decimalMark: 'point', dateOrder: 'day-first' })).toMatchObject([
      { strike: 2950, expiry: '2020-04-03' },
    ]);
  });
});

test('no mapping is suggested that would leave a column missing', () =>
  expect(readRecords('id,expiry,notional\n1,2020-04-24,250000', 'book')).rejects.toMatchObject({
    message: expect.stringContaining('no column for type, quantity, strike. Its columns are: id, expiry'),
    cures: [{ field: ['mapping'], instead: true }],
  }));

test("a spreadsheet's error in a fee is not read as no fee", async () => {
  const { rows } = await readRecords('date,symbol,quantity,price,fee\n2019-05-02,ESM9,1,2900,#REF!', 'fills');
  expect(rows[0].reading).toEqual({ fault: '"#REF!" under "fee" is not a number.' });
});

test("nor is a workbook's", async () => {
  const header = ['date', 'symbol', 'quantity', 'price', 'fee'];
  const parts = unzipSync(await writeWorkbook([header, ['2019-05-02', 'ESM9', 1, 2900, 77]]).toBuffer());
  const sheet = Buffer.from(parts['xl/worksheets/sheet1.xml']).toString();
  const broken = sheet.replace(/<c r="E2".*?<\/c>/, '<c r="E2" t="e"><f>A9</f><v>#REF!</v></c>');
  const workbook = zipSync({ ...parts, 'xl/worksheets/sheet1.xml': Buffer.from(broken) });
  const { rows } = await readRecords(fileOf(workbook, 'f.xlsx'), 'fills');
  expect(rows[0].reading).toEqual({ fault: '"#REF!" under "fee" is not a number.' });
});
