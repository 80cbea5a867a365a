import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linspace, sumOf } from '#core/math/arrays.ts';
import { flatCarry } from '#core/models/carry.ts';
import { createModel } from '#core/models/models.ts';
import { directValuer, tabulateBaskets } from '#core/simulation/curves.ts';
import { addPayoff, payoffOf } from '#core/simulation/payoff.ts';
import { DEFAULT_SETTINGS, dynamicsOf } from '#core/simulation/settings.ts';
import { emptySamples, lookUp, tabulate } from '#core/simulation/table.ts';
import { anyModel, anyType, between, seeded } from '#test/support/lab.ts';
import { MERTON } from '#test/support/paper.ts';

const RANGE = { low: Math.log(30), high: Math.log(250) };
const XS = Float64Array.from(linspace(RANGE.low + 1e-9, RANGE.high - 1e-9, 701));
const BUDGET = { spot: 100, tolerance: 100 * dynamicsOf(DEFAULT_SETTINGS, MERTON).tolerance, maxCells: 4096 };

function read(table, xs) {
  const samples = emptySamples(xs.length);
  lookUp(table, xs, 0, samples);
  return samples.values;
}

/** As shares of spot; NaN where the table leaves it to direct valuation. */
function tableErrors(model, holdings, time, xs = XS) {
  const direct = directValuer(model, holdings, time);
  const values = read(tabulateBaskets(model, [holdings], time, RANGE, BUDGET)[0], xs);
  return Array.from(xs, (x, i) => Math.abs(values[i] - direct(x).value) / Math.max(100, Math.exp(x)));
}

const anyLeg = fc.record({
  type: anyType,
  strike: between(20, 300),
  weight: between(-1, 1),
  maturity: fc.constantFrom(0.1 + 1 / 365, 0.2, 2),
});

describe('tabulated values', () => {
  it('agree with direct ones to 1e-6 of spot, up to a day before expiry', () => {
    fc.assert(
      fc.property(
        anyModel,
        fc.array(anyLeg, { maxLength: 12 }),
        between(-1, 1),
        fc.boolean(),
        (params, options, underlying, homogeneous) => {
          const model = { ...createModel(params, flatCarry(params.rate, params.dividendYield)), homogeneous };
          expect(Math.max(...tableErrors(model, { options, underlying }, 0.1))).toBeLessThan(1e-6);
        },
      ),
      seeded(30),
    );
  });

  it('are never wrong at kinks, a second before expiry, and still cover the rest', () => {
    const model = createModel({ ...MERTON, sigma: 0.02, jumpStdev: 0 }, flatCarry(0.06, 0.02));
    const options = [90, 100, 110].map((strike) => ({
      type: 'call',
      strike,
      maturity: 0.1 + 3e-8,
      weight: 1,
    }));
    const nearStrike = Float64Array.from(linspace(Math.log(99.8), Math.log(100.2), 401));
    const errors = tableErrors(model, { options, underlying: 0 }, 0.1, nearStrike);
    const answered = errors.filter((error) => !Number.isNaN(error));
    expect(Math.max(...answered)).toBeLessThan(1e-6);
    expect(answered.length).toBeGreaterThan(200);
    expect(answered.length).toBeLessThan(errors.length);
  });

  it('notice a kink wherever it falls in a cell', () => {
    for (const kink of linspace(0.5, 0.625, 65)) {
      const curve = (xs) => ({
        values: xs.map((x) => Math.max(0, x - kink)),
        slopes: xs.map((x) => Number(x > kink)),
      });
      const table = tabulate(
        curve,
        { low: 0, high: 1 },
        { toleranceAt: () => 1e-6, narrowest: 0, maxCells: 16 },
      );
      const xs = Float64Array.from(linspace(0.001, 0.999, 500));
      const exact = curve(xs).values;
      expect(read(table, xs).filter((value, i) => Math.abs(value - exact[i]) > 1e-6)).toHaveLength(0);
    }
  });

  it('are not extrapolated', () => {
    const model = createModel(MERTON, flatCarry(0.06, 0.02));
    const outside = Float64Array.of(RANGE.low - 1e-6, RANGE.high + 1e-6, -1e12, 1e12);
    expect(tableErrors(model, { options: [], underlying: 1 }, 0, outside)).toEqual([NaN, NaN, NaN, NaN]);
  });
});

describe('payoffs', () => {
  it('are exact, on the strikes and off them', () => {
    fc.assert(
      fc.property(fc.array(anyLeg, { minLength: 1 }), (options) => {
        const spots = Float64Array.of(1, 77.7, 1000, ...options.map((option) => option.strike));
        const bank = new Float64Array(spots.length);
        addPayoff(payoffOf(options, 0.9), spots, bank);
        spots.forEach((spot, i) => {
          const paid = sumOf(
            options,
            ({ type, strike, weight }) =>
              weight * Math.max(0, type === 'call' ? spot - strike : strike - spot),
          );
          expect(bank[i]).toBeCloseTo(0.9 * paid, 9);
        });
      }),
      seeded(50),
    );
  });
});
