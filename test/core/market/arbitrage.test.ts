import { describe, expect, it } from 'vitest';
import { summariseMarket } from '#core/market/chain-view.ts';
import { buildMarket, changeQuotes, knownChain, shifted } from '#test/support/market.ts';

const { snapshot } = knownChain();
const flagsOf = (chain) => summariseMarket(buildMarket(chain)).flags;
const withPutMoved = (by) =>
  changeQuotes(
    snapshot,
    (quote, i) => i === 1 && quote.type === 'put' && quote.strike === 980 && shifted(quote, by),
  );

describe('arbitrage flags', () => {
  it('are not raised by sound quotes, or by a kink that the spreads cover', () => {
    expect(flagsOf(snapshot)).toEqual([]);
    expect(flagsOf(withPutMoved(0.3))).toEqual([]);
  });

  it('name a butterfly that can be bought for a credit', () => {
    expect(flagsOf(withPutMoved(2))).toEqual([
      {
        kind: 'butterfly',
        root: 'TEST',
        expiry: snapshot.series[1].expiry,
        type: 'put',
        strike: 980,
        message: expect.stringContaining('970 / 980 / 990 put'),
      },
    ]);
  });

  it('name an expiry whose total variance is below the one before', () => {
    const falling = knownChain({ days: [90, 100], vol: (_, years) => (years < 0.26 ? 0.3 : 0.25) }).snapshot;
    expect(flagsOf(falling)).toMatchObject([
      {
        kind: 'calendar',
        expiry: falling.series[1].expiry,
        message: expect.stringMatching(/25\.0%.*28\.5%/),
      },
    ]);
  });

  it('leave a falling vol alone while total variance rises', () => {
    expect(
      flagsOf(knownChain({ days: [90, 180], vol: (_, years) => (years < 0.26 ? 0.3 : 0.25) }).snapshot),
    ).toEqual([]);
  });

  it('say when the smile itself has a negative density', () => {
    const humped = knownChain({
      days: [90],
      vol: (moneyness) => 0.2 + 0.1 * Math.exp(-((moneyness / 0.08) ** 2)),
      halfSpread: () => 0.005,
    }).snapshot;
    expect(flagsOf(humped)).toContainEqual(expect.objectContaining({ kind: 'butterfly', type: null }));
  });
});
