import { badInput } from '../errors.ts';
import { clamp, minBy } from '../math/arrays.ts';
import { type Observation, type SmoothCurve, smoothCurve } from '../math/gaussian-process.ts';
import { median, weightedMedian } from '../math/robust.ts';
import type { CarryCurve } from '../models/carry.ts';
import type { Price, Rate, Years } from '../units.ts';
import {
  accruedRatePrior,
  type DiscountCurve,
  fitDiscounts,
  flatDiscounts,
  type LiveSeries,
} from './discounts.ts';
import type { Market, MarketSeries, PriceBasis } from './market.ts';
import { type MarketOverrides, overrideOf } from './overrides.ts';
import { parityForward, parityRefutes } from './parity.ts';
import type { Snapshot } from './snapshot.ts';

export type SeriesForward = Pick<
  MarketSeries,
  'years' | 'forward' | 'discount' | 'forwardSource' | 'discountSource'
>;

export interface Forwards extends Pick<Market, 'spot' | 'spotSource' | 'carry'> {
  /** One for each series given. */
  readonly series: readonly SeriesForward[];
}

/** A series' own log forward against its years. */
interface Reading extends Observation {
  /** Whether enough strikes agree for it to stand even against the other expiries. */
  readonly firm: boolean;
}

/** Dividends come in lumps, so log forwards lie about this far from any smooth curve. */
const LUMPS = 5e-4;
/** A stated spot or forward further than this share from the quotes' level is stale. */
const STALE_SPOT = 0.003;

/** Options on a volatility index settle on futures that no carry ties to the index. */
export function isVolatilityIndex(underlying: string): boolean {
  return /^[$^_.]?(VIXW?|VXN|RVX|OVX|GVZ|V2X|VSTOXX|OVS2?|INDIA ?VIX)$/i.test(underlying);
}

export function fitForwards(
  snapshot: Snapshot,
  listed: readonly LiveSeries[],
  basis: PriceBasis,
  overrides: MarketOverrides,
): Forwards {
  const isCarried = !isVolatilityIndex(snapshot.underlying);
  const growth = isCarried ? growthRate(listed.flatMap((one) => read(one, 1) ?? [])) : null;
  const rates =
    overrides.rate === undefined
      ? fitDiscounts(listed, basis, snapshot.terms, growth)
      : flatDiscounts(overrides.rate, 'manual');
  const manual = listed.map((one) => overrideOf(overrides, one));
  const discounts = listed.map(({ years }, i) => manual[i]?.discount ?? rates.at(years));
  // Trades are hours apart and early exercise bends parity, so only European quotes can overrule a forward.
  const isRefuted = (i: number, forward: Price): boolean => {
    if (basis !== 'quotes' || snapshot.terms.exercise === 'american') return false;
    const own = parityForward(listed[i].pairs, discounts[i]);
    return (
      own !== null &&
      Math.abs(forward / own.value - 1) > STALE_SPOT &&
      parityRefutes(listed[i].pairs, discounts[i], own.value, forward)
    );
  };
  const series = listed.map((one, i) =>
    one.statedForward && isRefuted(i, one.statedForward) ? { ...one, statedForward: null } : one,
  );
  const readings = series.map((one, i) => read(one, discounts[i]));
  const known = readings.filter((reading) => reading !== null);

  const rate = -Math.log(rates.at(1));
  const implied = known.length > 0 ? forwardCurve(known, rate) : null;
  const level = chooseSpot(snapshot, overrides, implied);
  // Expiries without a forward of their own also lean on the spot, and on forwards given by hand.
  const given = series.flatMap(({ years }, i) =>
    manual[i]?.forward ? [pinned(years, manual[i].forward)] : [],
  );
  const curve = forwardCurve([pinned(0, level.spot), ...given, ...known], rate);
  const fitted = series.map(({ years }, i): SeriesForward => {
    const discountSource = manual[i]?.discount === undefined ? rates.source : 'manual';
    const terms = { years, discount: discounts[i], discountSource };
    const [reading, forward] = [readings[i], manual[i]?.forward ?? series[i].statedForward];
    if (forward) return { ...terms, forward, forwardSource: manual[i]?.forward ? 'manual' : 'future' };
    const smooth = Math.exp(curve.at(years));
    const stands =
      reading &&
      (reading.firm ||
        !isCarried ||
        (!implied?.outliers.has(reading) && reading.error < 0.001 + 0.001 * years) ||
        isRefuted(i, smooth));
    return stands
      ? { ...terms, forward: Math.exp(reading.y), forwardSource: 'parity' }
      : { ...terms, forward: smooth, forwardSource: 'interpolated' };
  });

  return {
    ...level,
    series: fitted,
    carry: carryThrough(fitted, readings, level.spot, implied ?? curve, rates),
  };
}

function read({ years, pairs, statedForward }: LiveSeries, discount: number): Reading | null {
  if (statedForward) return { ...pinned(years, statedForward), firm: true };
  const forward = parityForward(pairs, discount);
  if (!forward) return null;
  const error = forward.error / forward.value;
  const firm = pairs.length >= 4 && error < 2e-4 + 5e-4 * years;
  return { x: years, y: Math.log(forward.value), error: Math.hypot(error, LUMPS), firm };
}

/** The typical slope of log forward against time, or null where the expiries are too close to show one. */
function growthRate(readings: readonly Reading[]): Rate | null {
  const slopes = readings.flatMap((late, i) =>
    readings
      .slice(0, i)
      .filter((early) => late.x - early.x > 0.05 && late.x < 2)
      .map((early) => ({
        rate: (late.y - early.y) / (late.x - early.x),
        weight: (late.x - early.x) / Math.hypot(late.error, early.error),
      })),
  );
  return slopes.length === 0
    ? null
    : weightedMedian(
        slopes,
        ({ rate }) => rate,
        ({ weight }) => weight,
      );
}

function pinned(years: Years, forward: Price): Observation {
  return { x: years, y: Math.log(forward), error: LUMPS };
}

/** Log forward against years, from at least one reading. */
function forwardCurve(readings: readonly Observation[], rate: Rate): SmoothCurve {
  const start = median(readings.map(({ x, y }) => y - rate * x));
  const growth = accruedRatePrior(rate, 0.05, 0.03);
  return smoothCurve(readings, {
    mean: (years) => start + growth.mean(years),
    covariance: (a, b) => 0.3 ** 2 + growth.covariance(a, b),
  });
}

function chooseSpot(
  { statedSpot, underlying }: Snapshot,
  overrides: MarketOverrides,
  curve: SmoothCurve | null,
): Pick<Market, 'spot' | 'spotSource'> {
  if (overrides.spot !== undefined) return { spot: overrides.spot, spotSource: 'manual' };
  if (!curve) {
    if (statedSpot === null) {
      throw badInput(
        'This chain has no spot, and no strike has both a call and a put price to imply one. Set the spot by hand, or import it again with the spot.',
      );
    }
    return { spot: statedSpot, spotSource: 'stated' };
  }
  const implied = curve.at(0);
  const agrees = (spot: Price): boolean =>
    Math.abs(Math.log(spot) - implied) < STALE_SPOT + 2 * curve.errorAt(0);
  return statedSpot !== null && (agrees(statedSpot) || isVolatilityIndex(underlying))
    ? { spot: statedSpot, spotSource: 'stated' }
    : { spot: Math.exp(implied), spotSource: 'parity' };
}

function carryThrough(
  series: readonly SeriesForward[],
  readings: readonly (Reading | null)[],
  spot: Price,
  curve: SmoothCurve,
  rates: DiscountCurve,
): CarryCurve {
  const ranked = series.map((one, i) => ({
    ...one,
    doubt:
      one.forwardSource === 'manual' || one.discountSource === 'manual'
        ? 0
        : (readings[i]?.error ?? Infinity),
  }));
  // Roots that expire at the same moment share a point.
  const points = [...Map.groupBy(ranked, ({ years }) => years).values()]
    .flatMap((together) => minBy(together, ({ doubt }) => doubt) ?? [])
    .map(({ years, discount, forward }) => ({ time: years, discount, growth: forward / spot }));
  // A point far out, or a short chain's small gap between spot and forward would be extrapolated as a rate.
  const last = points[points.length - 1];
  const [extra, time] = [30, last.time + 30];
  const growth = clamp((curve.at(last.time) - curve.at(0)) / last.time, -0.15, 0.25);
  const discount = (last.discount * rates.at(time)) / rates.at(last.time);
  return [...points, { time, discount, growth: last.growth * Math.exp(growth * extra) }];
}
