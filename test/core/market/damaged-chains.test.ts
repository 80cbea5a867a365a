import fc from 'fast-check';
import { expect, it } from 'vitest';
import { viewSeries, wholeChain } from '#core/market/chain-view.ts';
import { markContract } from '#core/market/marks.ts';
import { modelParamsSchema } from '#core/models/models.ts';
import { checkFinite } from '#core/finite.ts';
import { buildMarket, changeQuotes, knownChain } from '#test/support/market.ts';

const DAMAGE = [
  () => ({}),
  () => ({ bid: null }),
  () => ({ bid: null, ask: null }),
  ({ bid, ask }) => ({ bid: ask, ask: bid }),
  ({ ask }) => ({ bid: ask }),
  ({ ask }) => ({ bid: 3 * ask, ask: 3.01 * ask }),
  ({ ask }) => ({ bid: ask / 50, ask: ask / 49 }),
  ({ strike }) => ({ bid: 1e-9 * strike, ask: 1e4 * strike }),
  ({ ask }) => ({ bid: null, ask: null, settlement: ask, volume: 1 }),
  ({ ask }) => ({ bid: null, ask: null, last: ask }),
  () => ({ markVol: 9 }),
  () => ({ markVol: 0.002 }),
];

const chains = fc.record({
  spot: fc.constantFrom(0.02, 35, 60_000),
  vol: fc.constantFrom(0.02, 0.2, 2.5),
  days: fc.subarray([1, 2, 30, 31, 400, 3000], { minLength: 1 }),
  ratios: fc.subarray([0.01, 0.5, 0.8, 0.9, 0.99, 1, 1.001, 1.05, 1.2, 2, 20], { minLength: 1 }),
  damage: fc.array(fc.nat(DAMAGE.length - 1), { minLength: 1, maxLength: 9 }),
  spotError: fc.constantFrom(null, 1, 1.5),
});

it('gives finite figures or a plain refusal, however thin or damaged the chain', () => {
  let built = 0;
  fc.assert(
    fc.property(chains, ({ spot, vol, days, ratios, damage, spotError }) => {
      const { snapshot } = knownChain({
        spot,
        days,
        vol: () => vol,
        strikes: ratios.map((ratio) => ratio * spot),
        halfSpread: (price) => 1e-5 * spot + 0.01 * price,
      });
      let count = 0;
      const damaged = changeQuotes(snapshot, (quote) => DAMAGE[damage[count++ % damage.length]](quote));
      let market;
      try {
        market = buildMarket({ ...damaged, statedSpot: spotError && spot * spotError });
      } catch (error) {
        return void expect(error).toMatchObject({
          code: 'bad-input',
          message: expect.stringContaining('no spot'),
        });
      }
      built++;
      const [series] = market.series;
      checkFinite([market, wholeChain(market), viewSeries(market, series.root, series.expiry, true)]);
      if (market.calibrations.merton) modelParamsSchema.parse(market.calibrations.merton.params);
      if (market.smiles.length > 0)
        checkFinite(markContract(market, { ...series, quotes: [], type: 'put', strike: 0.77 * spot }));
    }),
    { seed: 4, numRuns: 300 },
  );
  expect(built).toBeGreaterThan(200);
});
