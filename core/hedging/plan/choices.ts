import { badInput } from '../../errors.ts';
import type { FutureContract } from '../../instruments/contracts.ts';
import { lotStepOf } from '../../instruments/lots.ts';
import type { LineRef } from '../../instruments/references.ts';
import { futuresOf, listedFutures } from '../../market/futures.ts';
import type { Market, MarketSeries } from '../../market/market.ts';
import { minBy } from '../../math/arrays.ts';
import type { HedgeSettings } from '../request.ts';
import { type StructureChoice, structureChoices } from '../structures.ts';
import { hedgeableSeries } from './hedgeable-series.ts';
import { usualDeltaIn } from './tradable-delta.ts';

/** What a form for building a hedge on this market can offer. */
export interface Choices extends Pick<
  Market,
  'underlying' | 'date' | 'spot' | 'spotSource' | 'calibrations'
> {
  /** A short call at the money, about a year out. */
  readonly target: LineRef;
  /** The usual way to hold this underlying's delta in something that trades. */
  readonly deltaIn: HedgeSettings['deltaIn'];
  /** Each known future's contracts, the largest future first. */
  readonly futures: readonly FutureContract[];
  readonly currency: string;
  readonly lotStep: number;
  readonly structures: readonly StructureChoice[];
  /** Every live series. */
  readonly expiries: readonly Pick<MarketSeries, 'expiry' | 'root' | 'multiplier' | 'reach'>[];
}

const USUAL_CONTRACTS = 100;
const FUTURES_OFFERED = 4;

export function choicesOf(market: Market): Choices {
  const { underlying, date, spot, spotSource, calibrations } = market;
  const first = hedgeableSeries(market, '9999').at(0);
  if (!first)
    throw badInput(
      `The ${underlying} chain of ${date} has no usable quotes to hedge with. Import one with bids and asks, or with traded prices.`,
    );
  const later = market.series.filter((series) => series.expiry > first.expiry);
  const series = minBy(later, (one) => Math.abs(one.years - 1) + (one.atmVol === null ? 0.5 : 0));
  const listing = series ?? first;
  const strike = minBy(listing.quotes, (quote) => Math.abs(quote.strike - spot))?.strike ?? spot;
  // With a single expiry to hedge with, the target has to be over the counter.
  const expiry = series?.expiry ?? `${Number(first.expiry.slice(0, 4)) + 1}-${first.expiry.slice(5, 7)}-15`;
  return {
    underlying,
    date,
    spot,
    spotSource,
    calibrations,
    target: { type: 'call', strike, expiry, quantity: -USUAL_CONTRACTS },
    deltaIn: usualDeltaIn(market),
    futures: futuresOf(market).flatMap((listing) =>
      listedFutures(market, listing)
        .filter(({ expiresAt }) => expiresAt > market.asOf)
        .slice(0, FUTURES_OFFERED),
    ),
    currency: market.terms.currency,
    lotStep: lotStepOf(market),
    structures: structureChoices(spot),
    expiries: market.series.map((one) => ({
      expiry: one.expiry,
      root: one.root,
      multiplier: one.multiplier,
      reach: one.reach,
    })),
  };
}
