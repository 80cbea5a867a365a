import { addDays, instantAt, yearsBetween } from '#core/dates.ts';
import { linspace } from '#core/math/arrays.ts';
import { assembleMarket, fitMarket } from '#core/market/build-market.ts';
import { calibrateAll, type Selection, selectQuotes } from '#core/market/calibration.ts';
import type { Calibration, Market } from '#core/market/market.ts';
import { mertonCalibrator } from '#core/models/calibrators/merton.ts';
import { priceAtVol } from '#core/market/market-quote.ts';
import type { Quote, Series, Snapshot } from '#core/market/snapshot.ts';

const TERMS = {
  currency: 'USD',
  exercise: 'european',
  zone: 'America/New_York',
  closeTime: '16:00',
} as const;
const UNQUOTED = {
  last: null,
  settlement: null,
  markVol: null,
  bidSize: null,
  askSize: null,
  volume: null,
  openInterest: null,
};

const USUAL = {
  date: '2026-01-05',
  spot: 1000,
  rate: 0.04,
  dividendYield: 0.015,
  days: [30, 90, 180, 365],
  strikes: linspace(700, 1300, 61),
  /** A skewed smile, by log(strike / forward) and years. */
  vol: (moneyness: number, years: number) => 0.2 - 0.06 * Math.tanh(moneyness / (0.3 * Math.sqrt(years))),
  halfSpread: (price: number) => 0.01 + 0.004 * price,
};

/** A chain whose mids are exactly the prices under known carry and vols, with that truth beside it. */
export function knownChain(changes: Partial<typeof USUAL> = {}) {
  const { date, spot, rate, dividendYield, days, strikes, vol, halfSpread } = { ...USUAL, ...changes };
  const asOf = instantAt(date, TERMS.closeTime, TERMS.zone);
  const truth = (years: number) => ({
    years,
    forward: spot * Math.exp((rate - dividendYield) * years),
    discount: Math.exp(-rate * years),
  });
  const series = days.map((count): Series => {
    const expiry = addDays(date, count);
    const expiresAt = instantAt(expiry, TERMS.closeTime, TERMS.zone);
    const terms = truth(yearsBetween(asOf, expiresAt));
    const quotes = strikes.flatMap((strike) =>
      (['call', 'put'] as const).map((type): Quote => {
        const price = priceAtVol(type, strike, vol(Math.log(strike / terms.forward), terms.years), terms);
        const half = halfSpread(price);
        return { type, strike, bid: price > half ? price - half : null, ask: price + half, ...UNQUOTED };
      }),
    );
    return {
      root: 'TEST',
      expiry,
      expiresAt,
      settlesAt: 'close',
      multiplier: 100,
      statedForward: null,
      quotes,
    };
  });
  const snapshot: Snapshot = {
    underlying: 'TEST',
    date,
    asOf,
    statedSpot: spot,
    terms: TERMS,
    series,
    sources: [],
    warnings: [],
    synthetic: true,
  };
  return { snapshot, truth, vol };
}

/** `change` returns the fields to replace, if any; `index` counts series. */
export function changeQuotes(
  snapshot: Snapshot,
  change: (quote: Quote, index: number) => Partial<Quote> | false,
) {
  const series = snapshot.series.map((one, index) => ({
    ...one,
    quotes: one.quotes.map((quote) => ({ ...quote, ...change(quote, index) })),
  }));
  return { ...snapshot, series };
}

export function buildMarket(snapshot: Snapshot, overrides = {}) {
  return assembleMarket(snapshot, fitMarket(snapshot, overrides));
}

export function shifted({ bid, ask }: Quote, by: number) {
  return { bid: bid && bid + by, ask: ask && ask + by };
}

export function calibrate(market: Market, kind: 'merton', selection: Selection = {}): Calibration {
  const calibration = calibrateAll(market, selection)[kind];
  if (calibration) return calibration;
  const count = selectQuotes(market, selection).length;
  throw new Error(
    `It takes at least ${mertonCalibrator.fewestQuotes} usable quotes, and the selection has ${count}.`,
  );
}
