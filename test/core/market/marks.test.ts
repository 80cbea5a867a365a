import { describe, expect, it } from 'vitest';
import { addDays, DAY_MS } from '#core/dates.ts';
import { fitMarket } from '#core/market/build-market.ts';
import { priceAtVol } from '#core/market/market-quote.ts';
import { findQuote, markContract, surfaceVol } from '#core/market/marks.ts';
import { openMarket } from '#core/market/packed-market.ts';
import { packSnapshot } from '#core/market/packed-snapshot.ts';
import { linspace } from '#core/math/arrays.ts';
import { buildMarket, changeQuotes, knownChain, shifted } from '#test/support/market.ts';

const { snapshot, truth, vol } = knownChain();
const market = buildMarket(snapshot);
const { root, expiry, expiresAt } = snapshot.series[2];
const terms = truth(market.series[2].years);

const listed = (type, strike) => ({ type, strike, root, expiry, expiresAt, multiplier: 100 });
const overTheCounter = (type, strike, days) => ({
  type,
  strike,
  root: null,
  expiry: addDays(snapshot.date, days),
  expiresAt: snapshot.asOf + days * DAY_MS,
  multiplier: 1,
});
const fair = (type, strike) =>
  priceAtVol(type, strike, vol(Math.log(strike / terms.forward), terms.years), terms);
const withQuote = (type, strike, change) =>
  buildMarket(
    changeQuotes(
      snapshot,
      (quote, i) => i === 2 && quote.type === type && quote.strike === strike && change(quote),
    ),
  );

describe('the surface', () => {
  it('is within a tenth of a vol point of the truth between quoted strikes', () => {
    for (const { years, forward } of market.series) {
      for (const deviations of linspace(-1.6, 1.2, 15)) {
        const moneyness = 0.2 * Math.sqrt(years) * deviations;
        expect(
          Math.abs(surfaceVol(market, forward * Math.exp(moneyness), years) - vol(moneyness, years)),
        ).toBeLessThan(0.001);
      }
    }
  });

  it('is linear in total variance between expiries', () => {
    const stepped = buildMarket(
      knownChain({ days: [73, 365], vol: (_, years) => (years < 0.5 ? 0.1 : 0.3) }).snapshot,
    );
    expect(surfaceVol(stepped, truth(0.6).forward, 0.6)).toBeCloseTo(
      Math.sqrt((0.5 * 0.01 * 0.2 + 0.5 * 0.09) / 0.6),
      3,
    );
  });

  it.each([1, 45, 270, 365, 1500])(
    'prices calls that fall and are convex in strike, far beyond the quotes, at %d days',
    (days) => {
      const prices = linspace(100, 3000, 581).map(
        (strike) => markContract(market, overTheCounter('call', strike, days)).price,
      );
      for (let i = 2; i < prices.length; i++) {
        expect(prices[i]).toBeLessThan(prices[i - 1] + 1e-12);
        expect(prices[i] - 2 * prices[i - 1] + prices[i - 2]).toBeGreaterThan(-1e-9);
      }
    },
  );

  it('gives an expiry with one quoted strike the skew of the others', () => {
    const thin = buildMarket(
      changeQuotes(snapshot, ({ strike }, i) => i === 2 && strike !== 1010 && { bid: null, ask: null }),
    );
    for (const strike of [900, 1100])
      expect(
        Math.abs(surfaceVol(thin, strike, terms.years) - surfaceVol(market, strike, terms.years)),
      ).toBeLessThan(0.012);
  });
});

describe('markContract', () => {
  it('takes a tight quote’s mid', () => {
    expect(markContract(market, listed('put', 950))).toMatchObject({
      price: expect.closeTo(fair('put', 950), 10),
      source: 'quote',
    });
  });

  it.each([
    ['no-quote', () => ({ bid: null, ask: null })],
    ['one-sided', () => ({ bid: null })],
    ['crossed', ({ bid, ask }) => ({ bid: ask + 5, ask: bid })],
    ['wide', () => ({ bid: 1, ask: 200 })],
    ['off-smile', (quote) => shifted(quote, 30)],
  ])('takes the surface, unmoved, in place of a quote that is %s', (fault, change) => {
    const changed = withQuote('put', 950, change);
    expect(findQuote(changed.series[2], 'put', 950)).toMatchObject({ usable: false, fault });
    const mark = markContract(changed, listed('put', 950));
    expect(mark.source).toBe('surface');
    expect(Math.abs(mark.price - fair('put', 950))).toBeLessThan(0.1);
  });

  it('prices a wide in-the-money quote from its twin', () => {
    const mark = markContract(
      withQuote('call', 800, ({ bid, ask }) => ({ bid: bid - 1, ask: ask + 30 })),
      listed('call', 800),
    );
    expect(mark).toMatchObject({ price: expect.closeTo(fair('call', 800), 1), source: 'surface' });
    expect(mark.vol).toBeCloseTo(vol(Math.log(800 / terms.forward), terms.years), 4);
  });

  it('prefers the exchange’s mark vol to the mid', () => {
    const mark = markContract(
      withQuote('put', 950, () => ({ markVol: 0.23 })),
      listed('put', 950),
    );
    expect(mark).toMatchObject({
      vol: 0.23,
      source: 'quote',
      price: expect.closeTo(priceAtVol('put', 950, 0.23, terms), 2),
    });
  });

  it('uses traded settlement prices, and neither uses nor fits untraded ones', () => {
    const settled = buildMarket(
      changeQuotes(snapshot, ({ bid, ask, strike }) => {
        const traded = strike % 50 === 0;
        return {
          bid: null,
          ask: null,
          volume: traded ? 500 : 0,
          settlement: bid && ((bid + ask!) / 2) * (traded ? 1 : 1.5),
        };
      }),
    );
    expect(settled.basis).toBe('settlements');
    expect(markContract(settled, listed('put', 950))).toMatchObject({
      source: 'quote',
      price: expect.closeTo(fair('put', 950), 10),
    });
    expect(findQuote(settled.series[2], 'put', 960)).toMatchObject({
      markSource: 'settlement',
      usable: false,
      fault: 'untraded',
    });
    const mark = markContract(settled, listed('put', 960));
    expect(mark.source).toBe('surface');
    expect(Math.abs(mark.price / fair('put', 960) - 1)).toBeLessThan(0.01);
  });

  it('prefers the close to a formula’s settlement price, where the exchange usually settles at the close', () => {
    const endOfDay = (differs) =>
      buildMarket(
        changeQuotes(snapshot, ({ bid, ask, strike }, i) => {
          const last = bid && (bid + ask!) / 2;
          const stray = i === 0 && strike === 1000;
          return {
            ...(!stray && { bid: null, ask: null }),
            volume: 50,
            last,
            settlement: last && differs(strike) ? 1.01 * last : last,
          };
        }),
      );
    const put = (closed) => findQuote(closed.series[2], 'put', 950);
    expect(put(endOfDay((strike) => strike === 950))).toMatchObject({
      markSource: 'last',
      mark: expect.closeTo(fair('put', 950), 10),
      usable: true,
    });
    expect(put(endOfDay(() => true))).toMatchObject({
      markSource: 'settlement',
      mark: expect.closeTo(1.01 * fair('put', 950), 10),
      usable: true,
    });
  });

  it('keeps an American put’s premium for early exercise', () => {
    const raised = changeQuotes(
      snapshot,
      (quote, i) => i === 2 && quote.type === 'put' && quote.strike === 1300 && shifted(quote, 12),
    );
    const american = buildMarket({ ...raised, terms: { ...raised.terms, exercise: 'american' } });
    expect(markContract(american, listed('put', 1300)).price).toBeGreaterThan(fair('put', 1300) + 10);
    expect(markContract(buildMarket(raised), listed('put', 1300)).price).toBeCloseTo(fair('put', 1300), 0);
  });

  it('keeps parity for an option that is not listed', () => {
    const [call, put] = ['call', 'put'].map((type) => markContract(market, overTheCounter(type, 1033, 250)));
    expect(call.price - put.price).toBeCloseTo(
      truth(250 / 365).discount * (truth(250 / 365).forward - 1033),
      1,
    );
  });

  it('refuses an expired option, and a market without vols', () => {
    expect(() => markContract(market, overTheCounter('call', 1000, 0))).toThrow(/has expired/);
    const unquoted = buildMarket(changeQuotes(snapshot, () => ({ bid: null, ask: null })));
    expect(() => markContract(unquoted, listed('put', 950))).toThrow(/No quote in the TEST chain/);
  });
});

it('opens a stored market as the one that was built, and can send it to another thread', () => {
  const packed = { snapshot: packSnapshot(snapshot), fit: JSON.parse(JSON.stringify(fitMarket(snapshot))) };
  expect(structuredClone(openMarket(packed))).toEqual(structuredClone(market));
});
