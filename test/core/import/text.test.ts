import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { delimitedTable } from '#core/import/1-table/delimited.ts';
import { decimalMarkOf, parseNumber } from '#core/import/cells/numbers.ts';
import { dateOrderOf, datesWithin, parseStamp } from '#core/import/cells/stamps.ts';
import { parseSymbol } from '#core/import/cells/symbols.ts';
import { underlyingName } from '#core/instruments/products.ts';
import { fileOf } from './read.ts';

describe('numbers', () => {
  it.each([
    ['4,037.20', 'point', 4037.2],
    ['2,18,465', 'point', 218465],
    ['4.037,20', 'comma', 4037.2],
    ['4 037,20', 'comma', 4037.2],
    ["4'037.20", 'point', 4037.2],
    ['.01', 'point', 0.01],
    ['$1,200', 'point', 1200],
    ['(3.5)', 'point', -3.5],
    ['1E-05', 'point', 1e-5],
    ['1.2K', 'point', 1200],
    ['<empty>', 'point', null],
    ['#N/A N/A', 'point', null],
    ['1,5', 'point', NaN],
    ['12.5', 'comma', NaN],
    ['0x10', 'point', NaN],
    ['1e999', 'point', NaN],
    ['12%', 'point', NaN],
  ] as const)('reads %s with a decimal %s as %s', (text, mark, value) =>
    expect(parseNumber(text, mark)).toBe(value),
  );

  it('agrees with Number to the last bit', () => {
    const digits = fc.stringMatching(/^\d{1,9}$/);
    fc.assert(
      fc.property(digits, digits, (whole, part) => {
        expect(parseNumber(`${whole},${part}`, 'comma')).toBe(Number(`${whole}.${part}`));
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('knows which cells show their mark', () => {
    expect(['1.5', '0,123', '1,234', '1234', 'a.b'].map(decimalMarkOf)).toEqual([
      'point',
      'comma',
      'either',
      null,
      null,
    ]);
  });
});

describe('dates', () => {
  it.each([
    '2024-03-14',
    '2024/3/14',
    '20240314',
    '3/14/24',
    '14-MAR-2024',
    '14 Mar 24',
    '14MAR24',
    'Thu Mar 14 2024',
    'March 14th, 2024',
    'mar. 14 marzo 2024',
    '45365',
    '1710432000',
    '1710432000000000',
    '2024-03-14T16:00:00.5Z',
  ])('reads %s', (text) => expect(parseStamp(text, 'month-first')?.date).toBe('2024-03-14'));

  it.each(['2024-02-30', 'Mar 2024', '14 Foo 2024', '3/14/202', '2024-03-14 25:00', '1.71043E+12', '12'])(
    'refuses %s',
    (text) => expect(parseStamp(text, 'month-first')).toBeNull(),
  );

  it('reads the time and zone', () => {
    expect(parseStamp('2024-03-14 16:45:44+05:30', 'day-first')).toMatchObject({
      time: 60_344_000,
      zone: 330,
    });
    expect(parseStamp('03-14-2024 12:05am CDT', 'month-first')).toMatchObject({ time: 300_000, zone: -300 });
  });

  it('knows which cells show their order', () => {
    expect(['13/01/2024', '01/13/2024', '01/02/2024', '05/05/2024'].map(dateOrderOf)).toEqual([
      'day-first',
      'month-first',
      'either',
      null,
    ]);
    expect(datesWithin('spx_2024-03-14_01-02-2024_21Jun2024.csv')).toEqual(['2024-03-14', '2024-06-21']);
  });
});

describe('symbols', () => {
  it.each([
    ['SPXW  240621P05012500', 'SPXW', 5012.5],
    ['O:SPY240621P00500000', 'SPY', 500],
    ['.SPXW240621P5000', 'SPXW', 5000],
    ['btc-21jun24-60000-p', 'BTC', 60000],
    ['XRP_USDC-21JUN24-0d625-P', 'XRP_USDC', 0.625],
    ['24 Jun 5000.00 (SPX2421R5000-E)', 'SPX', 5000],
    ['$SPX|20240621|5000.00WP', 'SPX', 5000],
    ['OPTSTKM&M21-06-2024PE2500.00', 'M&M', 2500],
    ['SPX US 06/21/24 P5000 Index', 'SPX', 5000],
  ])('reads %s', (text, root, strike) =>
    expect(parseSymbol(text)).toMatchObject({ root, strike, expiry: '2024-06-21', type: 'put' }),
  );

  it('refuses a day that does not exist', () => expect(parseSymbol('SPX240631C05000000')).toBeNull());

  it.each(['^SPX', '$SPX.X', 'spxw', '_SPX', 'S&P 500 INDEX', 'SPX Index', '^GSPC', 'ＳＰＸ'])(
    'knows %s as SPX',
    (name) => expect(underlyingName(name)).toBe('SPX'),
  );
});

describe('delimited text', () => {
  const rowsOf = (text: string) => [...delimitedTable('t', fileOf(text).bytes, 'utf-8').rows()];

  it('numbers lines truly past empty rows and line breaks inside quotes', () => {
    expect(rowsOf('a,"b\r\nc",d\r\n,,\r\n\r\n1, "2,5",3')).toEqual([
      { line: 1, cells: ['a', 'b\nc', 'd'] },
      { line: 5, cells: ['1', '2,5', '3'] },
    ]);
  });

  it('does not let a stray quote swallow the rows below', () => {
    expect(rowsOf('a,b,c\n1,"2,3\n4,5,6\n7,"8,9').map(({ line }) => line)).toEqual([1, 2, 3, 4]);
  });

  it('loses nothing at the edges of the pieces that it reads', () => {
    const cells = Array.from({ length: 30_000 }, (_, i) => [
      `${i}`,
      '₹'.repeat(i % 3),
      i % 50 === 0 ? 'a\nb' : 'c',
    ]);
    const rows = rowsOf(cells.map(([a, b, c]) => `${a},${b},"${c}"`).join('\r\n'));
    expect(JSON.stringify(rows.map((row) => row.cells))).toBe(JSON.stringify(cells));
    expect(rows.at(-1)?.line).toBe(30_600);
  });
});
