import { formatAmount, formatNumber, formatPercent } from '../format.ts';
import { minBy } from '../math/arrays.ts';
import type { IsoDate, OptionType, Price } from '../units.ts';
import { negativeDensityAt } from './fit-smile.ts';
import { priceAtVol } from './market-quote.ts';
import type { Market, MarketQuote, MarketSeries } from './market.ts';
import { livePrice } from './quote-price.ts';
import { type Smile, smileVol, totalVariance } from './smile.ts';

export interface ArbitrageFlag {
  readonly kind: 'butterfly' | 'calendar';
  readonly root: string;
  readonly expiry: IsoDate;
  /** Null where the arbitrage is in the fitted smile, not in one contract's quote. */
  readonly type: OptionType | null;
  readonly strike: Price;
  readonly message: string;
}

type Finding = Omit<ArbitrageFlag, 'root' | 'expiry'>;

/** What a quote can be sold and bought at. A settlement price stands for a range as wide as its error. */
interface Band {
  readonly quote: MarketQuote;
  readonly strike: Price;
  readonly low: Price;
  readonly high: Price;
}

/** Arbitrage that survives the spreads. It nearly always means a stale quote, not free money. */
export function findArbitrage(market: Market, series: MarketSeries): ArbitrageFlag[] {
  const bands = series.quotes.flatMap((quote): Band[] => {
    const live = livePrice(quote, market.basis);
    return live
      ? [{ quote, strike: quote.strike, low: live.price - live.error, high: live.price + live.error }]
      : [];
  });
  const index = market.smiles.findIndex(({ years }) => years === series.years);
  const findings = [
    ...butterflies(bands.filter(({ quote }) => quote.type === 'call')),
    ...butterflies(bands.filter(({ quote }) => quote.type === 'put')),
    ...(index >= 0 ? negativeDensity(market.smiles[index], series) : []),
    ...(index >= 1 ? calendar(market, series, bands, index) : []),
  ];
  return findings.map((finding) => ({ root: series.root, expiry: series.expiry, ...finding }));
}

/** A bid above the lower convex hull of the asks is the body of a butterfly that pays to be bought. */
function butterflies(bands: readonly Band[]): Finding[] {
  const chord = (left: Band, right: Band, strike: Price): Price =>
    left.high + ((right.high - left.high) * (strike - left.strike)) / (right.strike - left.strike);
  const hull: Band[] = [];
  for (const band of bands) {
    while (
      hull.length > 1 &&
      hull[hull.length - 1].high >= chord(hull[hull.length - 2], band, hull[hull.length - 1].strike)
    )
      hull.pop();
    hull.push(band);
  }
  // One stale ask puts many bids above the hull, so each stretch of it is reported once, at its worst.
  return hull.slice(1).flatMap((right, i): Finding[] => {
    const left = hull[i];
    const credit = ({ low, strike }: Band): Price => low - chord(left, right, strike);
    const body = minBy(
      bands.filter(({ strike }) => strike > left.strike && strike < right.strike),
      (band) => -credit(band),
    );
    if (!body || credit(body) <= 0) return [];
    const { type, strike } = body.quote;
    const strikes = [left, body, right].map((band) => formatAmount(band.strike)).join(' / ');
    return [
      {
        kind: 'butterfly',
        type,
        strike,
        message: `The ${strikes} ${type} butterfly has a negative price: ${formatNumber(-credit(body), 2, credit(body) < 0.1 ? 5 : 2)} after spreads.`,
      },
    ];
  });
}

function negativeDensity(smile: Smile, { forward }: MarketSeries): Finding[] {
  const moneyness = negativeDensityAt(smile);
  if (moneyness === undefined) return [];
  const strike = Number((forward * Math.exp(moneyness)).toPrecision(4));
  return [
    {
      kind: 'butterfly',
      type: null,
      strike,
      message: `The fitted smile gives butterflies near ${formatAmount(strike)} a negative price.`,
    },
  ];
}

/** At each strike over forward, total variance must not fall from one expiry to the next. Reports the worst fall. */
function calendar(market: Market, series: MarketSeries, bands: readonly Band[], index: number): Finding[] {
  const [earlier, smile] = [market.smiles[index - 1], market.smiles[index]];
  const breaches = bands.flatMap(({ quote: { type, strike, usable }, low, high }) => {
    const moneyness = Math.log(strike / series.forward);
    const comparable =
      usable &&
      (type === 'call') === moneyness >= 0 &&
      moneyness >= earlier.quoted[0] &&
      moneyness <= earlier.quoted[1];
    if (!comparable) return [];
    const [vol, floor] = [
      smileVol(smile, moneyness),
      Math.sqrt(totalVariance(earlier, moneyness) / series.years),
    ];
    if (vol >= floor) return [];
    // Crossing half a spread on each expiry costs about one whole spread.
    const gain =
      priceAtVol(type, strike, floor, series) - priceAtVol(type, strike, vol, series) - (high - low);
    return gain > 0 ? [{ type, strike, vol, floor, gain }] : [];
  });
  const worst = minBy(breaches, ({ gain }) => -gain);
  if (!worst) return [];
  const { type, strike, vol, floor } = worst;
  const before = market.series.find(({ years }) => years === earlier.years)?.expiry;
  const message = `Total variance at ${formatAmount(strike)} is lower than on ${before}: the vol is ${formatPercent(vol)}, and would have to be ${formatPercent(floor)} to match.`;
  return [{ kind: 'calendar', type, strike, message }];
}
