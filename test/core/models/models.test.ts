import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sumOf } from '#core/math/arrays.ts';
import { Random } from '#core/math/random.ts';
import { discountFactor, dividendFactor, flatCarry, growthFactor } from '#core/models/carry.ts';
import { createModel } from '#core/models/models.ts';
import { anyModel, anyType, between, seeded } from '#test/support/lab.ts';
import { BLACK_SCHOLES, MERTON } from '#test/support/paper.ts';

const modelOf = (params) => createModel(params, flatCarry(params.rate, params.dividendYield));
const mertonOf = ([sigma, jumpIntensity, jumpMean, jumpStdev]) =>
  modelOf({ kind: 'merton', rate: 0.03, dividendYield: 0.01, sigma, jumpIntensity, jumpMean, jumpStdev });
const anyOption = fc.record({
  params: anyModel,
  type: anyType,
  strike: between(50, 200),
  years: between(0.02, 4),
});

describe('prices', () => {
  it("are the paper's for its two targets", () => {
    expect(modelOf(BLACK_SCHOLES).pricer(0, 1).price('call', 100, 100)).toBeCloseTo(13.5926277, 7);
    expect(modelOf(MERTON).pricer(0, 1).price('call', 100, 100)).toBeCloseTo(11.9882525, 7);
  });

  it('keep put-call parity', () => {
    fc.assert(
      fc.property(anyOption, ({ params, strike, years }) => {
        const pricer = modelOf(params).pricer(0.5, 0.5 + years);
        const forward =
          100 * Math.exp(-params.dividendYield * years) - strike * Math.exp(-params.rate * years);
        expect(pricer.price('call', 100, strike) - pricer.price('put', 100, strike)).toBeCloseTo(forward, 10);
      }),
      seeded(300),
    );
  });

  it('are payoffs at expiry', () => {
    const pricer = modelOf(MERTON).pricer(1, 1);
    expect([
      pricer.price('call', 120, 100),
      pricer.price('put', 120, 100),
      pricer.delta('put', 80, 100),
    ]).toEqual([20, 0, -1]);
  });

  it('are Black-Scholes prices when Merton has no jumps', () => {
    const jumpless = modelOf({ ...MERTON, ...BLACK_SCHOLES, kind: 'merton', jumpIntensity: 0 });
    expect(jumpless.pricer(0, 1).price('call', 100, 100)).toBeCloseTo(13.5926277, 7);
  });

  // Calls struck at 110, from Lewis's Fourier integral with SciPy, which sums no series.
  it.each([
    ['λT of 300', 1, [0.1, 300, -0.005, 0.02], 11.4979398049],
    ['λT of 900, where e^(−λT) underflows', 1.5, [0.1, 600, -0.002, 0.01], 10.2384491359],
    ['λT of 400 with sizeable jumps', 2, [0.2, 200, 0.1, 0.1], 84.44196517],
    ['large upward jumps', 1, [0.2, 3, 1.2, 0.5], 90.8523568217],
    ['large downward jumps', 1, [0.2, 4, -1.5, 0.3], 69.2244858465],
    ['jumps of one size', 1, [0.15, 5, -0.2, 0], 14.5319224189],
    ['growth that overflows where its probability underflows', 5, [0.2, 30, 1.5, 1], 95.1229424501],
  ])('are right for %s', (_name, years, params, expected) => {
    const pricer = mertonOf(params).pricer(0, years);
    const forward = 100 * Math.exp(-0.01 * years) - 110 * Math.exp(-0.03 * years);
    expect(pricer.price('call', 100, 110)).toBeCloseTo(expected, 8);
    expect(pricer.price('put', 100, 110)).toBeCloseTo(expected - forward, 8);
    expect(pricer.delta('call', 100, 110) - pricer.delta('put', 100, 110)).toBeCloseTo(
      Math.exp(-0.01 * years),
      10,
    );
    expect([pricer.gamma(100, 110), pricer.vega(100, 110)].every(Number.isFinite)).toBe(true);
  });

  it('are refused when the series would be too long', () => {
    expect(() => mertonOf([0.2, 2000, 2, 2]).pricer(0, 1)).toThrow(/109,196 jumps; the limit is 20,000/);
  });
});

describe('Greeks', () => {
  it('match finite differences', () => {
    fc.assert(
      fc.property(anyOption, ({ params, type, strike, years }) => {
        const pricer = modelOf(params).pricer(0, years);
        const at = (spot) => pricer.price(type, spot, strike);
        const withVol = (bump) =>
          modelOf({ ...params, sigma: params.sigma + bump })
            .pricer(0, years)
            .price(type, 100, strike);
        expect(pricer.delta(type, 100, strike)).toBeCloseTo((at(100.001) - at(99.999)) / 0.002, 7);
        expect(pricer.gamma(100, strike)).toBeCloseTo(
          (at(100.005) - 2 * at(100) + at(99.995)) / 0.005 ** 2,
          6,
        );
        expect(pricer.vega(100, strike)).toBeCloseTo((withVol(1e-6) - withVol(-1e-6)) / 2e-6, 5);
      }),
      seeded(300),
    );
  });

  it("give a strip's gamma as the sum of its options'", () => {
    const anyStrip = fc.array(fc.record({ strike: between(5, 400), weight: between(-2, 2) }), {
      maxLength: 40,
    });
    fc.assert(
      fc.property(anyOption, anyStrip, ({ params, strike: spot, years }, strip) => {
        const pricer = modelOf(params).pricer(0, years);
        expect(pricer.stripGamma(strip)(spot)).toBeCloseTo(
          sumOf(strip, (leg) => leg.weight * pricer.gamma(spot, leg.strike)),
          13,
        );
      }),
      seeded(100),
    );
  });
});

describe('path steps', () => {
  const PATHS = 40_000;
  const CURVE = [
    { time: 0.1, discount: 1.002, growth: 0.97 },
    { time: 0.5, discount: 0.96, growth: 1.05 },
  ];

  function spotsAfter(model, times, excessReturn = 0) {
    const logs = new Float64Array(PATHS).fill(Math.log(100));
    const random = new Random(5);
    times.forEach((to, i) =>
      model.pathStep(times[i - 1] ?? 0, to, excessReturn / times.length)(logs, random),
    );
    return Array.from(logs, Math.exp);
  }

  /** How many standard errors the sample's mean lies from `expected`. */
  function deviations(sample, expected) {
    const mean = sumOf(sample, (value) => value) / PATHS;
    return Math.abs(mean - expected) / (Math.sqrt(sumOf(sample, (value) => (value - mean) ** 2)) / PATHS);
  }

  it('make discounted spot, with dividends, a martingale on any curve and at any step length', () => {
    fc.assert(
      fc.property(anyModel, fc.constantFrom([0.6], [0.01, 0.05, 0.3, 0.6]), (params, times) => {
        const worth = discountFactor(CURVE, 0, 0.6) / dividendFactor(CURVE, 0, 0.6);
        expect(
          deviations(
            spotsAfter(createModel(params, CURVE), times).map((spot) => worth * spot),
            100,
          ),
        ).toBeLessThan(4);
      }),
      seeded(20),
    );
  });

  it.each([
    ['rare jumps', [0.14, 2, -0.1, 0.13]],
    ['many jumps in one step', [0.05, 300, -0.01, 0.02]],
  ])('reprice options, so that discounted option prices are martingales too: %s', (_name, params) => {
    const model = mertonOf(params);
    const spots = spotsAfter(model, [0.25, 0.5]);
    for (const strike of [60, 100, 130]) {
      const payoffs = spots.map((spot) => discountFactor(model.carry, 0, 0.5) * Math.max(0, strike - spot));
      expect(deviations(payoffs, model.pricer(0, 0.5).price('put', 100, strike))).toBeLessThan(4);
    }
  });

  it('add an excess return', () => {
    const model = modelOf(MERTON);
    const expected = 100 * growthFactor(model.carry, 0, 1) * Math.exp(0.04);
    expect(deviations(spotsAfter(model, [0.5, 1], 0.04), expected)).toBeLessThan(4);
  });
});
