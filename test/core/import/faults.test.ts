// Each file in test/fixtures/import stands for a way in which real files have been misread or refused.
import { describe, expect, it } from 'vitest';
import { buildMarket } from '#test/support/market.ts';
import { fixture, questionsOf, quotesOf, read } from './read.ts';

const DATE = '2025-03-03';
const xyz = { underlying: 'XYZ' };
const expiriesOf = ({ series }) => series.map(({ expiry }) => expiry);
const typesOf = (snapshot) =>
  Object.values(Object.groupBy(quotesOf(snapshot), ({ type }) => type)).map((side) => [
    side[0].type,
    side.length,
  ]);
const callOf = (snapshot, expiry, strike) =>
  quotesOf(snapshot).find((one) => one.type === 'call' && one.expiry === expiry && one.strike === strike);

describe('files that were misread', () => {
  it("takes Bybit's mark vol as a decimal, and its bids", async () => {
    const { snapshot } = await read(fixture('01'));
    expect(snapshot).toMatchObject({ date: DATE, statedSpot: 2000 });
    expect(callOf(snapshot, '2025-06-27', 2000)).toMatchObject({ bid: 223.7, ask: 224.7, markVol: 0.5 });
    expect(buildMarket(snapshot).series[1].atmVol).toBeCloseTo(0.5, 3);
  });

  it('dates each file of a folder by its own stamp', async () => {
    const files = ['03', '04', '05'].map((day) => fixture(`02-daily-folder/2025-03-${day}.csv`));
    expect((await read(files)).snapshots.map(({ date, statedSpot }) => [date, statedSpot])).toEqual([
      ['2025-03-03', 80_000],
      ['2025-03-04', 83_000],
      ['2025-03-05', 78_000],
    ]);
    expect((await read(files, { date: DATE })).snapshots).toMatchObject([{ statedSpot: 80_000 }]);
  });

  it("keeps the quoted rows over another root's empty ones", async () => {
    const quotes = quotesOf((await read(fixture('03'))).snapshot);
    expect(quotes.map(({ root, bid, ask }) => [root, ask > bid && bid > 0])).toEqual(
      Array(10).fill(['VIX', true]),
    );
  });

  it("finds Polygon's nested quotes, spot and time", async () => {
    const { snapshot } = await read(fixture('04'));
    expect(snapshot).toMatchObject({ underlying: 'XYZ', date: DATE, statedSpot: 100 });
    expect(callOf(snapshot, '2025-06-20', 100)).toMatchObject({ bid: 6.48, ask: 6.58 });
  });

  it('finds a stated date and spot under unlisted headers', async () => {
    expect((await read(fixture('05-'), xyz)).snapshot.date).toBe('2025-03-17');
    expect((await read(fixture('05b'))).snapshot).toMatchObject({ date: DATE, statedSpot: 100 });
    expect((await read(fixture('06'))).snapshot.statedSpot).toBe(100);
  });

  it("does not take contracts' tickers for underlyings", async () => {
    expect(await questionsOf(fixture('07'))).toMatchObject([{ topic: 'underlying', choices: [] }]);
    expect((await read(fixture('07'), xyz)).snapshots.map((one) => quotesOf(one).length)).toEqual([20]);
  });

  it('lets a column of types overrule the P of PBid', async () => {
    expect(typesOf((await read(fixture('11'), xyz)).snapshot)).toEqual([
      ['call', 10],
      ['put', 10],
    ]);
  });

  it('keeps a volume whose header has its unit', async () => {
    expect(quotesOf((await read(fixture('12'), { date: DATE })).snapshot)[0].volume).toBe(123_456);
  });

  it("keeps a contract with a spreadsheet's error under Last, and says so", async () => {
    const { snapshot } = await read(fixture('16'));
    expect(quotesOf(snapshot)).toHaveLength(10);
    expect(snapshot.warnings.join()).toContain('"#DIV/0!" under "Last" on line 4');
  });
});

describe('files that were refused', () => {
  it("dates a month's expiry by its exchange's rule, and elsewhere asks for one", async () => {
    expect(expiriesOf((await read(fixture('08-'), { underlying: 'TXO' })).snapshot)).toEqual([
      '2025-04-16',
      '2025-06-18',
    ]);
    expect(await questionsOf(fixture('08-'), xyz)).toMatchObject([{ topic: 'expiryDay' }]);
    const { snapshot } = await read(fixture('08-'), { ...xyz, expiryDay: 'last-thursday' });
    expect(expiriesOf(snapshot)).toEqual(['2025-04-24', '2025-06-26']);
  });

  it('takes strikes from names', async () => {
    const { snapshot } = await read(fixture('08b'), { underlying: 'KOSPI200' });
    expect([snapshot.date, snapshot.statedSpot, ...expiriesOf(snapshot)]).toEqual([
      '2025-03-04',
      300,
      '2025-04-10',
      '2025-06-12',
    ]);
    expect([...new Set(quotesOf(snapshot).map(({ strike }) => strike))]).toEqual([280, 290, 300, 310, 320]);
  });

  it('tells a file of calls by its prices', async () => {
    const { snapshot } = await read(fixture('09'), { ...xyz, date: DATE });
    expect(typesOf(snapshot)).toEqual([['call', 10]]);
    expect(snapshot.warnings.join()).toContain('All are taken as calls');
    await expect(read(fixture('09'), { ...xyz, date: DATE, type: 'put' })).rejects.toThrow(
      'Give the other type',
    );
  });

  it('offers the expiry, date and underlying that a name gives, each for what it is', async () => {
    const expiry = '2025-06-27';
    expect(await questionsOf(fixture('10'))).toMatchObject([{ topic: 'expiry', likely: expiry }]);
    expect(await questionsOf(fixture('10'), { expiry })).toMatchObject([{ topic: 'date', likely: DATE }]);
    expect((await read(fixture('10'), { expiry, date: DATE })).snapshot).toMatchObject({
      underlying: 'HSI',
      terms: { currency: 'HKD' },
    });
  });

  it('reads maturities in years', async () => {
    expect(expiriesOf((await read(fixture('13-'))).snapshot)).toEqual(['2025-04-17', '2025-06-20']);
  });

  it('names a shape that it cannot read, and the cure', async () => {
    await expect(read(fixture('13b'))).rejects.toThrow(/is a grid.*Save it as a list/);
    await expect(read(fixture('14'))).rejects.toThrow(/fixed-width.*Cut it into columns/);
  });

  it('decodes Big5', async () => {
    const options = { underlying: 'HSI', date: DATE, expiry: '2025-06-27' };
    expect(quotesOf((await read(fixture('15'), options)).snapshot)).toEqual(
      quotesOf((await read(fixture('10'), options)).snapshot),
    );
    expect(await questionsOf(fixture('15'), { remap: true })).toMatchObject([
      { columns: ['收市', '成交', '行使價', '成交 (2)', '收市 (2)'] },
    ]);
  });

  it('reads puts to the left of calls', async () => {
    const { snapshot } = await read(fixture('18'), { date: DATE });
    expect(typesOf(snapshot)).toEqual([
      ['call', 9],
      ['put', 9],
    ]);
    expect(callOf(snapshot, '2025-06-20', 4600)).toMatchObject({ bid: 466.2, ask: 468.2 });
  });
});
