import { afterAll, describe, expect, it } from 'vitest';
import { priceAtVol } from '#core/market/market-quote.ts';
import { forwardAt, surfaceVol } from '#core/market/marks.ts';
import { unpackSnapshot } from '#core/market/packed-snapshot.ts';
import { sumOf } from '#core/math/arrays.ts';
import { openDatabase } from '#db/database.ts';
import { readPackedSnapshot } from '#db/snapshots.ts';
import { readPaths } from '#electron/host/read-paths.ts';
import { chainPath, withoutChains } from '#test/support/chains.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { buildMarket, calibrate } from '#test/support/market.ts';
import { scratchDatabase } from '#test/support/scratch.ts';

describe.skipIf(withoutChains)('markets from vendor files', () => {
  const file = scratchDatabase();
  const desk = openTestDesk(file, 1);
  const db = openDatabase(file);
  afterAll(async () => {
    db.close();
    await desk.close();
  });

  async function marketsOf(path: string, options = {}) {
    const { snapshots } = await desk.call('snapshot/import', {
      files: await readPaths([chainPath(path)]),
      ...options,
    });
    return snapshots.map(({ id }) => buildMarket(unpackSnapshot(readPackedSnapshot(db, id))));
  }

  it('finds the forwards, the stale spot and a Merton fit in the SPX chain of 2019-05-13', async () => {
    const [market] = await marketsOf('cboe-quotedata/yenle10_quotedata.dat');
    for (const [expiry, forward, discount] of [
      ['2019-12-20', 2859.3, 0.9841],
      ['2020-06-19', 2867.4, 0.9723],
    ] as const) {
      const series = market.series.find((one) => one.root === 'SPX' && one.expiry === expiry)!;
      expect(Math.abs(series.forward - forward)).toBeLessThan(1.5);
      expect(Math.abs(series.discount - discount)).toBeLessThan(0.002);
    }
    expect(market.warnings).toContainEqual(expect.stringMatching(/2,881\.40, looks stale/));
    const error = (range) =>
      calibrate(market, 'merton', { root: 'SPX', moneyness: [0.7, 1.2], ...range }).rmsVolError;
    expect(error({ expiries: ['2020-06-19'] })).toBeLessThan(0.004);
    expect(error({ years: [0.05, 1.4] })).toBeLessThan(0.015);
  });

  // Rates and at-the-money vols in percent: wide ranges around that day's money market and volatility index.
  it.each([
    { path: 'cboe-quotedata/tom-sims_spx_quotedata.csv', rates: [3.4, 4.4], vols: [17, 28], inside: 0.98 },
    { path: 'cboe-quotedata/gflows_spx_quotedata.csv', rates: [3.2, 5.5], vols: [18, 27], inside: 0.98 },
    { path: 'cboe-quotedata/gflows_rut_quotedata.csv', rates: [4, 5.5], vols: [23, 35], inside: 0.98 },
    {
      path: 'cboe-quotedata/old-2018-10/SPX_EOD_2018_10_19.csv',
      rates: [2, 3.5],
      vols: [14, 20],
      inside: 0.98,
    },
    { path: 'cboe-json', rates: [4.8, 6.2], vols: [15, 23], inside: 0.98 },
    { path: 'cboe-datashop', rates: [0.8, 2.5], vols: [14, 18], inside: 0.98 },
    { path: 'barchart', rates: [-0.2, 0.8], vols: [13, 20], inside: 0.98 },
    { path: 'optionmetrics', underlying: 'SPX', rates: [-0.2, 0.8], vols: [16, 22], inside: 0.98 },
    { path: 'yfinance', date: '2026-01-30', rates: [3.4, 4.5], vols: [12, 21], inside: 0.98 },
    { path: 'thinkorswim', rates: [4, 6], vols: [11, 20], inside: 0.9 },
    { path: 'deribit', rates: [-0.01, 0.01], vols: [70, 95], inside: 0.9 },
    { path: 'nse-json', rates: [5, 11], vols: [9, 18], inside: 0.6 },
    { path: 'nse-option-chain', date: '2024-05-03', rates: [5, 11], vols: [11, 21], inside: 0.6 },
    { path: 'nse-bhavcopy/old', underlying: 'NIFTY', rates: [4, 9], vols: [9, 17] },
    { path: 'nse-bhavcopy/udiff', underlying: 'NIFTY', rates: [5, 11], vols: [11, 20] },
  ])('implies sensible carry and vols from $path', async ({ path, rates, vols, inside, ...options }) => {
    const [market] = await marketsOf(path, options);
    const within = (value, [low, high]) =>
      expect(100 * value).toSatisfy((percent) => percent > low && percent < high);
    const series = market.series.filter(({ years }) => years > 0.04);
    for (const { years, discount, forward } of series) {
      within(-Math.log(discount) / years, rates);
      within(surfaceVol(market, forward, years), vols);
      // The forward grows at the rate less a dividend yield, give or take an old spot.
      expect(Math.abs(Math.log((forward * discount) / market.spot))).toBeLessThan(0.004 + 0.04 * years);
    }
    if (!inside) return;
    const fits = market.series.flatMap((one) =>
      one.quotes
        .filter(({ usable, type, strike }) => usable && (type === 'call') === strike >= one.forward)
        .map(({ type, strike, bid, ask }) => {
          const price = priceAtVol(type, strike, surfaceVol(market, strike, one.years), one);
          return price >= bid! && price <= ask!;
        }),
    );
    expect(sumOf(fits, Number) / fits.length).toBeGreaterThan(inside);
  });

  it.each([
    { path: 'nse-historical', days: 63, volMove: 0.01 },
    { path: 'optionsdx/history-btc-2022-01_04', days: 120, volMove: 0.016 },
  ])(
    'keeps long-dated forwards and vols steady from day to day in $path',
    async ({ path, days, volMove }) => {
      const markets = await marketsOf(path);
      expect(markets).toHaveLength(days);
      const dailyMove = (figure) => {
        const values = markets.map(figure) as number[];
        return Math.sqrt(sumOf(values.slice(1), (value, i) => (value - values[i]) ** 2) / (days - 1));
      };
      for (const years of [0.5, 0.9]) {
        expect(dailyMove((market) => Math.log(forwardAt(market, years) / market.spot))).toBeLessThan(0.0035);
        for (const ratio of [0.8, 1, 1.25])
          expect(
            dailyMove((market) => surfaceVol(market, ratio * forwardAt(market, years), years)),
          ).toBeLessThan(volMove);
      }
    },
  );
});
