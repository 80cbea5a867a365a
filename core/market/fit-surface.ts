// Fits in three steps, so that an expiry with few quotes borrows from the rest: one shape for all
// expiries, a smooth term structure of levels, and then each expiry's own bends.
import { groupBy, sumOf } from '../math/arrays.ts';
import { type Observation, smoothCurve } from '../math/gaussian-process.ts';
import { leastSquares } from '../math/least-squares.ts';
import { evenSample, median, weightedMedian } from '../math/robust.ts';
import { blackVega } from '../models/black.ts';
import type { Volatility, Years } from '../units.ts';
import { fitSmile, type VolPoint } from './fit-smile.ts';
import { type ExpiryTerms, impliedVol } from './implied-vol.ts';
import type { PriceBasis } from './market.ts';
import { livePrice } from './quote-price.ts';
import { shapeFactor, type Smile, type SmileShape } from './smile.ts';
import type { Quote } from './snapshot.ts';

interface QuotedSeries extends ExpiryTerms {
  readonly quotes: readonly Quote[];
}

interface Slice {
  readonly years: Years;
  readonly points: readonly VolPoint[];
  readonly level: Volatility;
}

const USUAL_SHAPE: SmileShape = { skew: -0.3, curvature: 0.7 };
/** Errors in log vol: the least that any point has, that of an exchange's mark, and the most that is of use. */
const [LEAST_ERROR, MARK_ERROR, MOST_ERROR] = [0.002, 0.005, 0.35];
/** An expiry with this many points stands even against its neighbours. */
const FIRM_POINTS = 6;

export function fitSurface(series: readonly QuotedSeries[], basis: PriceBasis): Smile[] {
  let slices = [...groupBy(series, ({ years }) => years)].flatMap(([years, together]): Slice[] => {
    const points = together.flatMap((one) => volPoints(one, basis)).sort((a, b) => a.moneyness - b.moneyness);
    const nearest = points.toSorted((a, b) => Math.abs(a.moneyness) - Math.abs(b.moneyness)).slice(0, 5);
    return points.length === 0
      ? []
      : [{ years, points, level: Math.exp(median(nearest.map(({ logVol }) => logVol))) }];
  });
  if (slices.length === 0) return [];

  let shape = USUAL_SHAPE;
  for (let pass = 0; pass < 2; pass++) {
    shape = fitShape(slices, shape);
    slices = slices.map((slice) => ({ ...slice, level: Math.exp(readLevel(slice, shape).y) }));
  }
  const levels = slices.map((slice) => readLevel(slice, shape));
  const typical = median(levels.map(({ y }) => y));
  const term = smoothCurve(levels, {
    mean: () => typical,
    covariance: (a, b) => 0.4 ** 2 * Math.exp(-Math.abs(a - b) / 20),
  });
  return slices.flatMap(({ years, points, level }, i) => {
    if (points.length >= FIRM_POINTS) return [fitSmile(points, years, level, shape)];
    return term.outliers.has(levels[i])
      ? []
      : [fitSmile(points, years, Math.exp(term.at(levels[i].x)), shape)];
  });
}

/** One point a strike: the out-of-the-money option's, or the other's where that has no price. */
function volPoints(series: QuotedSeries, basis: PriceBasis): VolPoint[] {
  const points: VolPoint[] = [];
  let taken = 0;
  for (const quote of series.quotes) {
    const outOfTheMoney = (quote.type === 'call') === quote.strike >= series.forward;
    if (quote.strike === taken && !outOfTheMoney) continue;
    const point = volPoint(quote, series, basis);
    if (!point) continue;
    if (quote.strike === taken) points.pop();
    points.push(point);
    taken = quote.strike;
  }
  return points;
}

function volPoint(quote: Quote, series: ExpiryTerms, basis: PriceBasis): VolPoint | null {
  const { forward, discount, years } = series;
  const moneyness = Math.log(quote.strike / forward);
  if (quote.markVol) return { moneyness, logVol: Math.log(quote.markVol), error: MARK_ERROR };
  const live = livePrice(quote, basis);
  const vol = live && impliedVol(quote.type, quote.strike, live.price, series);
  if (!live || !vol) return null;
  const deviation = vol * Math.sqrt(years);
  // A price that is mostly intrinsic value also carries the forward's error.
  const inTheMoney = (quote.type === 'call') === moneyness < 0;
  const doubt = live.error + (inTheMoney ? 0.001 * forward * (1 + years) : 0);
  const error = doubt / (discount * blackVega(forward, quote.strike, deviation) * deviation);
  return error < MOST_ERROR ? { moneyness, logVol: Math.log(vol), error: error + LEAST_ERROR } : null;
}

/** The log at-the-money vol that a slice's points imply under `shape`, against log years. */
function readLevel({ years, points, level }: Slice, shape: SmileShape): Observation {
  const variance = level ** 2 * years;
  const readings = points.map(({ moneyness, logVol, error }) => ({
    logLevel: logVol - Math.log(shapeFactor(shape, variance, moneyness)),
    // The shape is less sure the further a point is from the money.
    weight: 1 / (error ** 2 + 0.01 ** 2 + (0.06 * moneyness) ** 2 / variance),
  }));
  return {
    x: Math.log(years),
    y: weightedMedian(
      readings,
      ({ logLevel }) => logLevel,
      ({ weight }) => weight,
    ),
    error: 0.01 + 1 / Math.sqrt(sumOf(readings, ({ weight }) => weight)),
  };
}

function fitShape(slices: readonly Slice[], start: SmileShape): SmileShape {
  const samples = slices.flatMap(({ years, points, level }) => {
    const variance = level ** 2 * years;
    const inRange = points.filter(({ moneyness }) => moneyness ** 2 < 25 * variance);
    // The last days' smiles have a shape of their own, and nothing is extrapolated from them.
    const say = Math.min(1, Math.sqrt(years / 0.1));
    return evenSample(inRange, 12).map(({ moneyness, logVol, error }) => ({
      moneyness,
      variance,
      excess: logVol - Math.log(level),
      weight: say / (error + 0.03),
    }));
  });
  const NUDGE = 1e-6;
  const { params } = leastSquares(
    {
      lower: [-0.9, 0.05],
      upper: [0.9, 1.6],
      residuals([skew, curvature], add) {
        add((skew - USUAL_SHAPE.skew) / 0.4, [1 / 0.4, 0]);
        add((curvature - USUAL_SHAPE.curvature) / 0.4, [0, 1 / 0.4]);
        for (const { moneyness, variance, excess, weight } of samples) {
          // asinh flattens large misses, so that stale quotes have little pull.
          const miss = (shape: SmileShape): number =>
            Math.asinh(weight * (Math.log(shapeFactor(shape, variance, moneyness)) - excess));
          const here = miss({ skew, curvature });
          add(here, [
            (miss({ skew: skew + NUDGE, curvature }) - here) / NUDGE,
            (miss({ skew, curvature: curvature + NUDGE }) - here) / NUDGE,
          ]);
        }
      },
    },
    [start.skew, start.curvature],
    1e-4,
  );
  return { skew: params[0], curvature: params[1] };
}
