import fc from 'fast-check';
import { expect, test } from 'vitest';
import { riskModelOf } from '#core/market/dynamics/from-market.ts';
import { withSpotAlone } from '#core/market/dynamics/risk-model.ts';
import { sumOf } from '#core/math/arrays.ts';
import { blackVega } from '#core/models/black.ts';
import { flatCarry } from '#core/models/carry.ts';
import { dailyDeltaError } from '#core/risk/daily-delta.ts';
import { Outcomes } from '#core/risk/outcomes.ts';
import { outlookOf } from '#core/risk/outlook.ts';
import { buildMarket, knownChain } from '#test/support/market.ts';

const chain = buildMarket(knownChain().snapshot);
const market = { spot: chain.spot, carry: chain.carry, riskModel: riskModelOf(chain) };
const call = { type: 'call', strike: 1000, maturity: 1, weight: -1, mark: { vol: 0.2 } };

test('a weighted quantile is the one that sorting finds', () => {
  const outcome = fc.record({
    value: fc.integer({ min: -9, max: 9 }),
    weight: fc.integer({ min: 1, max: 50 }),
  });
  const property = fc.property(
    fc.array(outcome, { minLength: 1, maxLength: 40 }),
    fc.constantFrom(0.0101, 0.0503, 0.5007, 0.9511),
    (all, share) => {
      const total = sumOf(all, (one) => one.weight);
      const outcomes = new Outcomes(
        Float64Array.from(all, (one) => one.value),
        Float64Array.from(all, (one) => one.weight / total),
      );
      let below = 0;
      const expected = all
        .toSorted((a, b) => a.value - b.value)
        .find((one) => (below += one.weight) >= share * total);
      expect(outcomes.quantile(share)).toBe(expected.value);
    },
  );
  fc.assert(property, { seed: 4, numRuns: 200 });
});

test('the mean of a tail takes only its share of the outcome on its edge', () => {
  const outcomes = new Outcomes(Float64Array.of(5, -10, -2), Float64Array.of(0.8, 0.05, 0.15));
  expect(outcomes.tailMean(0.1)).toBeCloseTo(-6, 12);
});

test.each([0.3, 1, 1.5])(
  'a call less a put less their forward makes nothing in any scenario, %d years on',
  (horizon) => {
    const options = [call, { ...call, type: 'put', weight: 1 }];
    const outlook = outlookOf(market, horizon);
    expect(outlook.of({ options, forwards: [{ maturity: 1, weight: 1 }] }).typicalError()).toBeLessThan(1e-4);
    expect(outlook.of({ options }).typicalError()).toBeGreaterThan(100);
  },
);

test("with flat, still vols and no jumps, daily delta's error is Kamal and Derman's", () => {
  const still = withSpotAlone(market.riskModel);
  const riskModel = {
    ...still,
    vol: 0.2,
    termStructure: [{ years: 1, vol: 0.2 }],
    shape: { skew: 0, curvature: 0 },
    moves: { ...still.moves, jumpShare: 0, storminess: 0 },
  };
  const flat = { spot: 1000, carry: flatCarry(0, 0), riskModel };
  const error = dailyDeltaError(flat, [{ ...call, maturity: 0.25 }], 0.25);
  const expected = Math.sqrt(Math.PI / 4 / 63) * 0.1 * blackVega(1000, 1000, 0.1);
  expect(Math.abs(error / expected - 1)).toBeLessThan(0.1);
});

test("a digital's risk does not grow as its spread narrows, while marks of other expiries stray on their own", () => {
  const errorOf = (options, horizon) => outlookOf(market, horizon).of({ options }).typicalError();
  const digital = (strike, width) => [
    { ...call, strike: strike - width / 2, weight: -1 / width },
    { ...call, strike: strike + width / 2, weight: 1 / width },
  ];
  for (let strike = 800; strike <= 1200; strike += 25)
    for (const horizon of [1 / 365, 0.25])
      expect(errorOf(digital(strike, 0.5), horizon) / errorOf(digital(strike, 20), horizon)).toBeCloseTo(
        1,
        1,
      );

  const stray = market.riskModel.moves.markNoise * 0.2 * blackVega(1025, 1000, 0.2);
  const calendar = [call, { ...call, maturity: 1.01, weight: 1 }];
  expect(errorOf(calendar, 1 / 365) / (Math.SQRT2 * stray)).toBeCloseTo(1, 0);
});
