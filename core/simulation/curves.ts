// Baskets at one time as functions of log spot, discounted to today. Expired options count for nothing here.
import { sumOf } from '../math/arrays.ts';
import { discountFactor, dividendFactor, growthFactor } from '../models/carry.ts';
import type { Basket, Position } from '../models/position.ts';
import type { Price, Years } from '../units.ts';
import type { SpotPrices } from './prices.ts';
import { type Curve, emptySamples, lookUp, type Range, type Samples, type Table, tabulate } from './table.ts';

/** Rounding error forbids much less. */
const FINEST_TOLERANCE = 1e-12;
const MAX_UNIT_CELLS = 8192;

export interface TableBudget {
  readonly spot: Price;
  /** In money, at today's spot; it grows in step with spot above that. */
  readonly tolerance: number;
  readonly maxCells: number;
}

export function toleranceOf({ spot, tolerance }: TableBudget): (logSpot: number) => number {
  const logSpot = Math.log(spot);
  return (x) => tolerance * (x > logSpot ? Math.exp(x - logSpot) : 1);
}

function liveOptions({ options }: Basket, time: Years): Position[] {
  return options.filter((option) => option.maturity > time && option.weight !== 0);
}

type DirectValuer = (logSpot: number) => { value: number; slope: number };

function curveOf(valuer: DirectValuer): Curve {
  return (xs) => {
    const samples = emptySamples(xs.length);
    for (let i = 0; i < xs.length; i++)
      ({ value: samples.values[i], slope: samples.slopes[i] } = valuer(xs[i]));
    return samples;
  };
}

/** Its slope is along a line on which variance moves `varianceBeta` times as far as log spot. */
export function directValuer(
  model: SpotPrices,
  holdings: Basket,
  time: Years,
  varianceBeta = 0,
): DirectValuer {
  const groups = [...Map.groupBy(liveOptions(holdings, time), (option) => option.maturity)].map(
    ([maturity, options]) => ({ pricer: model.pricer(time, maturity), options }),
  );
  const discount = discountFactor(model.carry, 0, time);
  const perSpot = holdings.underlying / growthFactor(model.carry, 0, time);
  return (x) => {
    const spot = Math.exp(x);
    let [value, delta, perVariance] = [0, 0, 0];
    for (const { pricer, options } of groups) {
      for (const { type, strike, weight } of options) {
        value += weight * pricer.price(type, spot, strike);
        delta += weight * pricer.delta(type, spot, strike);
        if (varianceBeta !== 0) perVariance += weight * (pricer.perVariance?.(spot, strike) ?? 0);
      }
    }
    return {
      value: discount * value + perSpot * spot,
      slope: (discount * delta + perSpot) * spot + discount * varianceBeta * perVariance,
    };
  };
}

/** A table for each of `books`. They share one table of a put by moneyness for each maturity, if the model allows. */
export function tabulateBaskets(
  model: SpotPrices,
  books: readonly Basket[],
  time: Years,
  range: Range,
  budget: TableBudget,
): Table[] {
  const options = books.flatMap((book) => liveOptions(book, time));
  const maturities = [...Map.groupBy(options, (option) => option.maturity)];
  const puts = model.homogeneous
    ? new Map(
        maturities.map(([maturity, members]) => [maturity, unitPut(model, members, time, range, budget)]),
      )
    : null;
  const toleranceAt = toleranceOf(budget);
  return books.map((book) => {
    const curve = puts ? scaledCurve(model, book, time, puts) : curveOf(directValuer(model, book, time));
    const live = new Set(liveOptions(book, time).map((option) => option.maturity));
    const narrowest = Math.min(
      ...[...live].map((maturity) => (puts?.get(maturity) ?? model.pricer(time, maturity).shape).narrowest),
    );
    return tabulate(curve, range, { toleranceAt, narrowest, maxCells: budget.maxCells });
  });
}

/** A put struck at 1, by log moneyness. Below `low` it is a short forward, and above `high` worthless. */
interface UnitPut extends Range {
  readonly narrowest: number;
  readonly discount: number;
  readonly dividend: number;
  readonly table: Table;
  readonly direct: DirectValuer;
}

function unitPut(
  model: SpotPrices,
  options: readonly Position[],
  time: Years,
  range: Range,
  budget: TableBudget,
): UnitPut {
  const { maturity } = options[0];
  const pricer = model.pricer(time, maturity);
  const { low, high, narrowest } = pricer.shape;
  const direct: DirectValuer = (moneyness) => {
    const spot = Math.exp(moneyness);
    return { value: pricer.price('put', spot, 1), slope: spot * pricer.delta('put', spot, 1) };
  };
  const logStrikes = options.map((option) => Math.log(option.strike)).sort((a, b) => a - b);
  const from = Math.max(low, range.low - logStrikes[logStrikes.length - 1]);
  const to = Math.max(from, Math.min(high, range.high - logStrikes[0])) + narrowest / 8;
  const notional = sumOf(options, (option) => Math.abs(option.weight) * option.strike);
  const tolerance = Math.max(FINEST_TOLERANCE, budget.tolerance / notional);
  return {
    low,
    high,
    narrowest,
    discount: discountFactor(model.carry, time, maturity),
    dividend: dividendFactor(model.carry, time, maturity),
    table: tabulate(
      pricer.unitPuts ?? curveOf(direct),
      { low: from, high: to },
      { toleranceAt: () => tolerance, narrowest, maxCells: MAX_UNIT_CELLS },
    ),
    direct,
  };
}

/** Each option is a scaled unit put, and each call a forward besides. */
function scaledCurve(
  model: SpotPrices,
  holdings: Basket,
  time: Years,
  puts: ReadonlyMap<Years, UnitPut>,
): Curve {
  const discount = discountFactor(model.carry, 0, time);
  let perSpot = holdings.underlying / growthFactor(model.carry, 0, time);
  let constant = 0;
  const legs = liveOptions(holdings, time).map(({ type, strike, maturity, weight }) => {
    const put = puts.get(maturity)!;
    if (type === 'call') {
      perSpot += discount * weight * put.dividend;
      constant -= discount * weight * strike * put.discount;
    }
    return { put, strike, size: discount * weight * strike };
  });
  return (xs) => {
    const spots = xs.map(Math.exp);
    const slopes = spots.map((spot) => perSpot * spot);
    const values = slopes.map((slope) => slope + constant);
    const unit = emptySamples(xs.length);
    for (const { put, strike, size } of legs) {
      sampleUnitPut(put, strike, xs, spots, unit);
      for (let i = 0; i < xs.length; i++) {
        values[i] += size * unit.values[i];
        slopes[i] += size * unit.slopes[i];
      }
    }
    return { values, slopes };
  };
}

function sampleUnitPut(
  put: UnitPut,
  strike: Price,
  xs: Float64Array,
  spots: Float64Array,
  samples: Samples,
): void {
  const logStrike = Math.log(strike);
  if (!lookUp(put.table, xs, logStrike, samples)) return;
  const { values, slopes } = samples;
  for (let i = 0; i < xs.length; i++) {
    const moneyness = xs[i] - logStrike;
    if (moneyness >= put.high) values[i] = slopes[i] = 0;
    else if (moneyness <= put.low) {
      slopes[i] = (-put.dividend * spots[i]) / strike;
      values[i] = put.discount + slopes[i];
    } else if (Number.isNaN(values[i])) ({ value: values[i], slope: slopes[i] } = put.direct(moneyness));
  }
}
