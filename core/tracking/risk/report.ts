// The risk of many portfolios together: by underlying, then portfolio.
import { daysBetween } from '../../dates.ts';
import { futuresIn, isEmpty, lineOf, netHolding, optionsIn } from '../../instruments/holding.ts';
import { futuresOf, listedFutures } from '../../market/futures.ts';
import type { Market } from '../../market/market.ts';
import { minBy, sumOf } from '../../math/arrays.ts';
import type { Greeks } from '../../risk/greeks.ts';
import { settingIn, standingOf } from '../../risk/standing.ts';
import { type Losses, lossesOf, oneDayIn, shortfallShares } from '../../risk/totals/one-day.ts';
import { type PackedPosition, packPosition } from '../../risk/totals/packed.ts';
import { type Reach, reachOf } from '../../risk/totals/shift.ts';
import { type VegaLadders, vegaLadders } from '../../risk/totals/vega.ts';
import type { IsoDate, Money, Price } from '../../units.ts';
import { holdingOn, type HoldingOnDate } from '../marks/held.ts';
import {
  type Caveat,
  holdingCaveats,
  leftOut,
  setByHandCaveats,
  staleCaveats,
  tradedPriceCaveats,
} from './caveats.ts';
import {
  type Exposure,
  exposureOf,
  type NamedLedger,
  oneDayOutcomes,
  type Totals,
  totalsOf,
} from './totals.ts';

/** Its losses are those of the portfolio alone. */
export interface PortfolioRisk extends Exposure, Losses {
  readonly id: number;
  readonly name: string;
  /** Its part of the underlying's `es975`; below zero where it offsets the others. */
  readonly esShare: Money;
}

export interface UnderlyingRisk extends Totals, VegaLadders {
  readonly underlying: string;
  readonly currency: string;
  readonly synthetic: boolean;
  /** Of the prices. */
  readonly date: IsoDate;
  readonly spot: Price;
  /** The risk model, in words. */
  readonly model: string;
  /** How many legs are marked from the fitted surface, and not from their own quotes. */
  readonly surfaceMarks: number;
  readonly portfolios: readonly PortfolioRisk[];
}

/** Losses are added with no offset, since nothing models how two underlyings move together. */
export interface CurrencyRisk extends Losses {
  readonly currency: string;
  readonly synthetic: boolean;
  readonly underlyings: readonly string[];
  readonly cashDelta: Money;
  readonly greeks: Pick<Greeks, 'vega' | 'theta' | 'rho'>;
}

export interface RiskReport {
  /** The date asked for, or else the latest that any underlying has reached. Null if nothing is held. */
  readonly date: IsoDate | null;
  readonly underlyings: readonly UnderlyingRisk[];
  readonly currencies: readonly CurrencyRisk[];
  readonly caveats: readonly Caveat[];
}

/** What the sliders and the trial trade of one underlying start from. */
export interface Board {
  readonly underlying: string;
  readonly position: PackedPosition;
  readonly reach: Reach;
  readonly listedExpiries: readonly IsoDate[];
  /** Of the usual future. Empty where none is known. */
  readonly futureExpiries: readonly IsoDate[];
  readonly firstTrial: { readonly expiry: IsoDate; readonly strike: Price };
}

export interface Assessment {
  /** Both are null if nothing live is held. */
  readonly risk: UnderlyingRisk | null;
  readonly board: Board | null;
  readonly caveats: readonly Caveat[];
}

/** The portfolios of one underlying at the end of `date`, at the prices of `market`. */
export function assess(
  market: Market,
  ledgers: readonly NamedLedger[],
  date: IsoDate,
  today: IsoDate | null,
): Assessment {
  const { underlying, terms, synthetic, spot } = market;
  const caveats: Caveat[] = [];
  const held = ledgers.flatMap(({ id, name, events }): (HoldingOnDate & Omit<NamedLedger, 'events'>)[] => {
    const holding = holdingOn(market, events, date);
    const unpriced = `it has had a split since the chain of ${market.date}. Import a newer one.`;
    caveats.push(
      ...(holding ? holdingCaveats(underlying, name, holding) : [leftOut(underlying, name, unpriced)]),
    );
    return holding && !isEmpty(holding) ? [{ ...holding, id, name }] : [];
  });
  if (held.length === 0) return { risk: null, board: null, caveats };

  const net = netHolding(held);
  const standing = standingOf(settingIn(market), net);
  const outcomes = held.map((holding) => oneDayOutcomes(market, holding));
  const shares = shortfallShares(oneDayOutcomes(market, net), outcomes);
  const portfolios = held.map((holding, i) => ({
    id: holding.id,
    name: holding.name,
    ...exposureOf(holding, spot),
    ...lossesOf(outcomes[i]),
    esShare: shares[i],
  }));
  const position = packPosition(standing, 0, futuresIn(net).map(lineOf));
  return {
    risk: {
      underlying,
      currency: terms.currency,
      synthetic,
      date: market.date,
      spot,
      ...totalsOf(market, net),
      ...vegaLadders([...standing.targets, ...standing.options], spot),
      model: oneDayIn(market).description,
      surfaceMarks: held
        .flatMap((holding) => optionsIn(holding))
        .filter(({ mark }) => mark.source === 'surface').length,
      portfolios,
    },
    board: { underlying, position, reach: reachOf(position), ...trialChoices(market) },
    caveats: [
      ...setByHandCaveats(market),
      ...staleCaveats(market, date, today),
      ...tradedPriceCaveats(market),
      ...caveats,
    ],
  };
}

const TRIAL_DAYS = 45;

function trialChoices(market: Market): Pick<Board, 'listedExpiries' | 'futureExpiries' | 'firstTrial'> {
  const { series, date, spot, asOf } = market;
  const futures = futuresOf(market)
    .slice(0, 1)
    .flatMap((listing) => listedFutures(market, listing));
  const usual = minBy(
    series,
    ({ expiry, reach }) => Math.abs(daysBetween(date, expiry) - TRIAL_DAYS) + (reach ? 0 : 1e4),
  )!;
  const strike = minBy(usual.quotes, (quote) => Math.abs(quote.strike - spot))?.strike ?? spot;
  return {
    listedExpiries: [...new Set(series.map(({ expiry }) => expiry))].sort(),
    futureExpiries: futures.filter(({ expiresAt }) => expiresAt > asOf).map(({ expiry }) => expiry),
    firstTrial: { expiry: usual.expiry, strike },
  };
}

/** Never across currencies, nor made-up money with real. */
export function byCurrency(underlyings: readonly UnderlyingRisk[]): CurrencyRisk[] {
  return [...Map.groupBy(underlyings, ({ currency, synthetic }) => `${currency} ${synthetic}`).values()].map(
    (all) => ({
      currency: all[0].currency,
      synthetic: all[0].synthetic,
      underlyings: all.map(({ underlying }) => underlying),
      cashDelta: sumOf(all, ({ cashDelta }) => cashDelta),
      greeks: {
        vega: sumOf(all, ({ greeks }) => greeks.vega),
        theta: sumOf(all, ({ greeks }) => greeks.theta),
        rho: sumOf(all, ({ greeks }) => greeks.rho),
      },
      var99: sumOf(all, ({ var99 }) => var99),
      es975: sumOf(all, ({ es975 }) => es975),
    }),
  );
}
