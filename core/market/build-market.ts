import { yearsBetween } from '../dates.ts';
import { badInput, unlessRefused } from '../errors.ts';
import { outOfTheMoneyType } from '../models/black.ts';
import { calibrateAll } from './calibration.ts';
import { fitSurface } from './fit-surface.ts';
import { fitForwards, type Forwards } from './forwards.ts';
import { toMarketQuote } from './market-quote.ts';
import { marketWarnings, strayMarkWarnings } from './market-warnings.ts';
import type { Market, MarketQuote, MarketSeries, StrikeReach } from './market.ts';
import type { MarketOverrides } from './overrides.ts';
import { parityPairs } from './parity.ts';
import { priceBasis } from './quote-price.ts';
import { figuresSet, setByHandNotes } from './set-by-hand.ts';
import { quotedAtmVol } from './smile.ts';
import type { Series, Snapshot } from './snapshot.ts';

export interface MarketLevel extends Forwards, Pick<Market, 'basis' | 'setByHand' | 'warnings'> {}

const NO_VOLS = 'No quote has an implied vol, so nothing can be priced or hedged from this chain.';

/** All that is slow to work out from a snapshot. Small, and plain JSON. */
export interface MarketFit extends MarketLevel, Pick<Market, 'smiles' | 'calibrations'> {
  /** One for each live series. */
  readonly reaches: readonly (StrikeReach | null)[];
}

/** The quick first part of a fit: enough to check the spot. */
export function fitLevel(snapshot: Snapshot, overrides: MarketOverrides): MarketLevel {
  const live = liveSeries(snapshot);
  if (live.length === 0) {
    throw badInput(
      `Every option in the ${snapshot.underlying} chain of ${snapshot.date} had expired by then. Check the quote date, and import it again.`,
    );
  }
  const basis = priceBasis(live);
  const paired = live.map((series) => ({
    ...series,
    years: yearsBetween(snapshot.asOf, series.expiresAt),
    pairs: parityPairs(series.quotes, basis),
  }));
  const forwards = fitForwards(snapshot, paired, basis, overrides);
  const own =
    Object.keys(overrides).length === 0
      ? forwards
      : unlessRefused(
          () => fitForwards(snapshot, paired, basis, {}),
          () => null,
        );
  const setByHand = figuresSet(overrides, live, own);
  return { ...forwards, basis, setByHand, warnings: marketWarnings(snapshot, live, forwards, basis) };
}

export function fitMarket(snapshot: Snapshot, overrides: MarketOverrides = {}): MarketFit {
  const level = fitLevel(snapshot, overrides);
  const live = liveSeries(snapshot);
  const smiles = fitSurface(
    level.series.map((terms, i) => ({ ...terms, quotes: live[i].quotes })),
    level.basis,
  );
  const fit = { ...level, smiles, warnings: [...level.warnings, ...(smiles.length === 0 ? [NO_VOLS] : [])] };
  const series = marketSeries(snapshot, { ...fit, reaches: [] });
  return {
    ...fit,
    warnings: [...fit.warnings, ...strayMarkWarnings(series)],
    reaches: series.map(reachOf),
    calibrations: calibrateAll({ smiles, series }),
  };
}

function reachOf({ quotes, forward }: MarketSeries): StrikeReach | null {
  const usable = quotes.filter(
    ({ usable, type, strike }) => usable && type === outOfTheMoneyType(strike, forward),
  );
  return usable.length === 0
    ? null
    : { count: usable.length, low: usable[0].strike, high: usable[usable.length - 1].strike };
}

export function assembleMarket(snapshot: Snapshot, fit: MarketFit): Market {
  return {
    ...snapshot,
    ...fit,
    series: marketSeries(snapshot, fit),
    warnings: [...setByHandNotes(fit), ...snapshot.warnings, ...fit.warnings],
  };
}

function liveSeries({ series, asOf }: Snapshot): Series[] {
  return series.filter(({ expiresAt }) => expiresAt > asOf);
}

/** Quotes are worked out on first use, as most callers read only a few expiries. */
function marketSeries(
  snapshot: Snapshot,
  { series, basis, smiles, reaches }: Omit<MarketFit, 'calibrations'>,
): MarketSeries[] {
  const surroundings = { basis, smiles, exercise: snapshot.terms.exercise };
  return liveSeries(snapshot).map((listed, i) => {
    const { root, expiry, expiresAt, settlesAt, multiplier, statedForward } = listed;
    const terms = series[i];
    const smile = smiles.find(({ years }) => years === terms.years);
    let quotes: MarketQuote[] | undefined;
    return {
      root,
      expiry,
      expiresAt,
      settlesAt,
      multiplier,
      statedForward,
      ...terms,
      atmVol: smile ? quotedAtmVol(smile) : null,
      reach: reaches[i] ?? null,
      get quotes() {
        return (quotes ??= listed.quotes.map((quote) => toMarketQuote(quote, terms, surroundings)));
      },
    };
  });
}
