import { describe, expect, it } from 'vitest';
import { forwardAt } from '#core/market/marks.ts';
import { linspace } from '#core/math/arrays.ts';
import { discountFactor } from '#core/models/carry.ts';
import { buildMarket, changeQuotes, knownChain, shifted } from '#test/support/market.ts';

const { snapshot, truth } = knownChain();
/** Repeatable noise from −1 to 1. */
const wobble = ({ strike, type }, index) =>
  Math.sin(strike * 12.9898 + index * 78.233 + type.length * 37.719);

function expectCarry(market, known, forwardWithin, rateWithin) {
  for (const { years, forward, discount } of market.series) {
    expect(Math.abs(forward / known(years).forward - 1)).toBeLessThan(forwardWithin);
    expect(Math.abs(Math.log(discount / known(years).discount) / years)).toBeLessThan(rateWithin);
  }
}

describe('forwards and discount factors', () => {
  it.each([0.04, -0.007, 0.15])('come from parity at a rate of %d', (rate) => {
    const chain = knownChain({ rate });
    const market = buildMarket(chain.snapshot);
    expectCarry(market, chain.truth, 2e-5, 5e-4);
    expect(market).toMatchObject({ spot: 1000, spotSource: 'stated', warnings: [] });
    expect(market.series[0]).toMatchObject({ forwardSource: 'parity', discountSource: 'parity' });
  });

  it('ignore a fifth of the calls being stale', () => {
    const stale = changeQuotes(
      snapshot,
      (quote) => quote.type === 'call' && quote.strike % 50 === 0 && shifted(quote, 25),
    );
    expectCarry(buildMarket(stale), truth, 2e-5, 5e-4);
  });

  it('borrow the rate from other expiries where strikes are few, close and noisy', () => {
    const narrow = knownChain({ days: [1, 2, 3, 7], strikes: linspace(990, 1010, 5) }).snapshot;
    const mixed = { ...snapshot, series: [...narrow.series, ...snapshot.series] };
    const noisy = changeQuotes(mixed, (quote, i) => i < 4 && shifted(quote, 0.03 * wobble(quote, i)));
    expectCarry(buildMarket(noisy), truth, 1e-4, 2e-3);
  });

  it('say so when the rate is only assumed', () => {
    const market = buildMarket(knownChain({ days: [7], strikes: [1000] }).snapshot);
    expect(market.series[0].discountSource).toBe('assumed');
    expect(market.warnings.join()).toMatch(/do not pin down an interest rate/);
  });

  it('interpolate an expiry that has no puts', () => {
    const market = buildMarket(
      changeQuotes(snapshot, ({ type }, i) => i === 2 && type === 'put' && { bid: null, ask: null }),
    );
    expect(market.series.map(({ forwardSource }) => forwardSource)).toEqual([
      'parity',
      'parity',
      'interpolated',
      'parity',
    ]);
    expectCarry(market, truth, 2e-4, 5e-4);
  });

  it('do not believe a lone pair that the other expiries contradict', () => {
    const lone = changeQuotes(
      snapshot,
      (quote, i) =>
        i === 1 && (quote.strike === 1000 ? quote.type === 'call' && shifted(quote, 30) : { bid: null }),
    );
    expectCarry(buildMarket(lone), truth, 2e-4, 5e-4);
  });

  it('are the futures, undiscounted, where the exchange marks vols on futures', () => {
    const marked = changeQuotes(snapshot, () => ({ markVol: 0.6, bid: null, ask: null }));
    const market = buildMarket({
      ...marked,
      series: marked.series.map((one, i) => ({ ...one, statedForward: 1001 + i })),
    });
    expect(market.series[2]).toMatchObject({
      forward: 1003,
      forwardSource: 'future',
      discount: 1,
      discountSource: 'coin',
    });
    expect(market.series[2].atmVol).toBeCloseTo(0.6, 3);
  });
});

describe('the carry curve', () => {
  it('passes through every expiry, with one point for roots that expire together', () => {
    const twin = { ...snapshot.series[1], root: 'TESTW' };
    const market = buildMarket({ ...snapshot, series: snapshot.series.toSpliced(2, 0, twin) });
    expect(new Set(market.carry.map(({ time }) => time)).size).toBe(market.carry.length);
    for (const { years, forward, discount } of market.series) {
      expect(forwardAt(market, years)).toBeCloseTo(forward, 9);
      expect(discountFactor(market.carry, 0, years)).toBeCloseTo(discount, 12);
    }
  });

  it('does not extrapolate a slightly old spot as a rate', () => {
    const market = buildMarket({ ...knownChain({ days: [1] }).snapshot, statedSpot: 998 });
    expect(market.spotSource).toBe('stated');
    expect(Math.abs(forwardAt(market, 1) / truth(1).forward - 1)).toBeLessThan(0.03);
  });
});

describe('the spot', () => {
  it('is flagged and replaced when stale', () => {
    const market = buildMarket({ ...snapshot, statedSpot: 1010 });
    expect(market).toMatchObject({ spot: expect.closeTo(1000, 0), spotSource: 'parity', statedSpot: 1010 });
    expect(market.warnings).toEqual([expect.stringMatching(/1,010\.00, looks stale: it is 1\.0% above/)]);
  });

  it('is inferred and labelled when missing', () => {
    const market = buildMarket({ ...snapshot, statedSpot: null });
    expect(market).toMatchObject({ spot: expect.closeTo(1000, 0), spotSource: 'parity' });
    expect(market.warnings).toEqual([expect.stringMatching(/inferred from put-call parity/)]);
  });

  it('is asked for when nothing implies it, and can then be given by hand', () => {
    const callsOnly = {
      ...changeQuotes(snapshot, ({ type }) => type === 'put' && { bid: null }),
      statedSpot: null,
    };
    expect(() => buildMarket(callsOnly)).toThrow(/has no spot/);
    const market = buildMarket(callsOnly, { spot: 1000, rate: 0.025 });
    expect(market.series[3].forward).toBeCloseTo(truth(1).forward, 6);
    expect(market.warnings.join()).toMatch(/every forward is an estimate/);
  });

  it('stands for a volatility index, whose futures are not tied to it', () => {
    const market = buildMarket({ ...snapshot, underlying: 'VIX', statedSpot: 900 });
    expect(market.spot).toBe(900);
    expect(market.warnings).toEqual([expect.stringMatching(/settles on its own future/)]);
  });
});

describe('buildMarket', () => {
  it('puts overrides in place of implied figures, and moves the vols with them', () => {
    const { root, expiry } = snapshot.series[1];
    const market = buildMarket(snapshot, {
      spot: 1001,
      series: [{ root, expiry, forward: 1008, discount: 0.98 }],
    });
    expect(market).toMatchObject({ spot: 1001, spotSource: 'manual' });
    expect(market.series[1]).toMatchObject({
      forward: 1008,
      discount: 0.98,
      forwardSource: 'manual',
      discountSource: 'manual',
    });
    expect(forwardAt(market, market.series[1].years)).toBeCloseTo(1008, 9);
    const callVol = ({ series }) => series[1].quotes.find(({ strike }) => strike === 1050).impliedVol;
    expect(callVol(market)).toBeLessThan(callVol(buildMarket(snapshot)));
  });

  it('warns of American exercise', () => {
    expect(
      buildMarket({ ...snapshot, terms: { ...snapshot.terms, exercise: 'american' } }).warnings[0],
    ).toMatch(/American/);
  });

  it('keeps a series with half a day left, and drops those that have expired', () => {
    const at = (asOf) => buildMarket({ ...snapshot, asOf }).series;
    const { expiresAt } = snapshot.series[0];
    expect(at(expiresAt - 12 * 3_600_000)[0].years).toBeCloseTo(0.5 / 365, 12);
    expect(at(expiresAt)).toHaveLength(3);
    expect(() => at(snapshot.series[3].expiresAt)).toThrow(/had expired/);
  });
});
