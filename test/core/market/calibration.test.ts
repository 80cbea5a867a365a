import { describe, expect, it } from 'vitest';
import { viewSeries } from '#core/market/chain-view.ts';
import { impliedVol } from '#core/models/implied-vol.ts';
import { flatCarry } from '#core/models/carry.ts';
import { createModel, modelParamsSchema } from '#core/models/models.ts';
import { buildMarket, calibrate, knownChain } from '#test/support/market.ts';

function marketOf(params) {
  const model = createModel(params, flatCarry(0, 0));
  const vol = (moneyness, years) => {
    const [type, strike] = [moneyness > 0 ? 'call' : 'put', Math.exp(moneyness)] as const;
    return impliedVol(type, strike, model.pricer(0, years).price(type, 1, strike), {
      years,
      forward: 1,
      discount: 1,
    })!;
  };
  return buildMarket(knownChain({ vol }).snapshot);
}

describe('calibrate', () => {
  it.each([
    { sigma: 0.14, jumpIntensity: 2, jumpMean: -0.1, jumpStdev: 0.13 },
    { sigma: 0.1, jumpIntensity: 0.3, jumpMean: -0.3, jumpStdev: 0.2 },
    { sigma: 0.25, jumpIntensity: 1, jumpMean: 0.15, jumpStdev: 0.1 },
    { sigma: 0.55, jumpIntensity: 4, jumpMean: -0.05, jumpStdev: 0.25 },
  ])('recovers Merton’s parameters %o from his prices', (figures) => {
    const { params, rmsVolError } = calibrate(marketOf({ kind: 'merton', ...figures }), 'merton');
    expect(rmsVolError).toBeLessThan(2e-5);
    for (const [name, value] of Object.entries(figures)) expect(params[name] / value).toBeCloseTo(1, 1);
  });

  it('fits both models to a flat smile', () => {
    const { calibrations } = marketOf({ kind: 'black-scholes', sigma: 0.27 });
    expect(calibrations['black-scholes']!.params.sigma).toBeCloseTo(0.27, 4);
    expect(calibrations.merton!.rmsVolError).toBeLessThan(1e-4);
  });

  const market = buildMarket(knownChain().snapshot);
  const { root, expiry } = market.series[2];

  it('reports the error that the model’s own pricer gives', () => {
    const { calibrations, errors } = viewSeries(market, root, expiry, true);
    expect(errors.merton).toBeCloseTo(calibrations.merton!.rmsVolError, 6);
    expect(errors['black-scholes']).toBeCloseTo(calibrations['black-scholes']!.rmsVolError, 9);
  });

  it('keeps the diffusion away from zero where jumps alone would fit best', () => {
    const { params } = calibrate(
      marketOf({ kind: 'merton', sigma: 0.01, jumpIntensity: 8, jumpMean: -0.05, jumpStdev: 0.05 }),
      'merton',
    );
    expect(modelParamsSchema.parse(params).sigma).toBeGreaterThan(0.05);
  });

  it('fits only the selected quotes', () => {
    expect(calibrate(market, 'merton', { expiries: [expiry], moneyness: [0.9, 1.1] }).quoteCount).toBe(20);
    expect(calibrate(market, 'merton', { years: [0.4, 2], moneyness: [0.9, 1.1] }).quoteCount).toBe(40);
    expect(() => calibrate(market, 'merton', { root: 'OTHER' })).toThrow(/at least 5 usable .* has 0/);
  });

  it('falls back on whatever expiries there are', () => {
    expect(buildMarket(knownChain({ days: [10] }).snapshot).calibrations.merton!.quoteCount).toBeGreaterThan(
      10,
    );
    expect(buildMarket(knownChain({ days: [10], strikes: [1000] }).snapshot).calibrations).toMatchObject({
      merton: null,
      'black-scholes': { quoteCount: 1 },
    });
  });
});
