// Fits in three steps, so that an expiry with few quotes borrows from the rest: one shape for all
// expiries, a smooth term structure of levels, and then each expiry's own bends.
import { sumOf } from '../math/arrays.ts';
import { type Observation, smoothCurve } from '../math/gaussian-process.ts';
import { type AddResidual, leastSquares } from '../math/least-squares.ts';
import { evenSample, median, weightedMedian } from '../math/robust.ts';
import { blackVega, payoff } from '../models/black.ts';
import type { Volatility, Years } from '../units.ts';
import { fitSmile, type VolPoint } from './fit-smile.ts';
import type { SeriesForward } from './forwards.ts';
import { impliedVol } from '../models/implied-vol.ts';
import type { PriceBasis } from './market.ts';
import { livePrice } from './quote-price.ts';
import { shapeFactor, type Smile, type SmileShape } from './smile.ts';
import type { Quote } from './snapshot.ts';

interface QuotedSeries extends SeriesForward {
  readonly quotes: readonly Quote[];
}

interface Slice {
  readonly years: Years;
  readonly points: readonly VolPoint[];
  readonly level: Volatility;
}

const USUAL_SHAPE: SmileShape = { skew: -0.3, curvature: 0.9 };
/** The least error in log vol of each kind of price. Trades are hours apart, and vols move meanwhile. */
const LEAST_ERROR = { quote: 0.002, mark: 0.005, trade: 0.025 };
/** A point that is vaguer than this is of no use. */
const MOST_ERROR = 0.35;
/** The shape's error in log vol, for each standard deviation from the money. */
const SHAPE_ERROR = 0.06;
/** An expiry stands even against its neighbours if it has this many points, and they fix its log vol this well. */
const [FIRM_POINTS, FIRM_ERROR] = [6, 0.04];

export function fitSurface(series: readonly QuotedSeries[], basis: PriceBasis): Smile[] {
  let slices = [...Map.groupBy(series, ({ years }) => years)].flatMap(([years, together]): Slice[] => {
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
    const own = levels[i];
    if (points.length >= FIRM_POINTS && own.error < FIRM_ERROR)
      return [fitSmile(points, years, level, shape)];
    if (term.outliers.has(own)) return [];
    // The term structure stands in for the missing quotes at the money.
    const atTheMoney = { moneyness: 0, logVol: term.at(own.x), error: term.errorAt(own.x) };
    return [fitSmile(points, years, Math.exp(atTheMoney.logVol), shape, atTheMoney)];
  });
}

/** One point a strike: the out-of-the-money option's, or the other's where that has no price. */
function volPoints(series: QuotedSeries, basis: PriceBasis): VolPoint[] {
  const isInTheMoney = ({ type, strike }: Quote): boolean => (type === 'call') === strike < series.forward;
  const points: VolPoint[] = [];
  const { quotes } = series;
  for (let i = 0; i < quotes.length; i++) {
    const first = quotes[i];
    const second = quotes[i + 1]?.strike === first.strike ? quotes[++i] : null;
    const [preferred, other] = second && isInTheMoney(first) ? [second, first] : [first, second];
    const point = volPoint(preferred, series, basis) ?? (other && volPoint(other, series, basis));
    if (point) points.push(point);
  }
  return points;
}

function volPoint(quote: Quote, series: SeriesForward, basis: PriceBasis): VolPoint | null {
  const { forward, discount, years } = series;
  const moneyness = Math.log(quote.strike / forward);
  if (quote.markVol) return { moneyness, logVol: Math.log(quote.markVol), error: LEAST_ERROR.mark };
  const live = livePrice(quote, basis);
  const vol = live && impliedVol(quote.type, quote.strike, live.price, series);
  if (!live || !vol) return null;
  const deviation = vol * Math.sqrt(years);
  // Intrinsic value carries the errors of the forward and of the discount factor.
  const intrinsic = payoff(quote.type, forward, quote.strike);
  const forwardError = forward * (series.forwardSource === 'interpolated' ? 0.01 : 0.001) * (1 + years);
  const doubt = live.error + (intrinsic > 0 ? forwardError + 0.02 * years * intrinsic : 0);
  const error = doubt / (discount * blackVega(forward, quote.strike, deviation) * deviation);
  return error < MOST_ERROR
    ? {
        moneyness,
        logVol: Math.log(vol),
        error: error + LEAST_ERROR[live.source === 'mid' ? 'quote' : 'trade'],
      }
    : null;
}

/** The log at-the-money vol that a slice's points imply under `shape`, against log years. */
function readLevel({ years, points, level }: Slice, shape: SmileShape): Observation {
  const variance = level ** 2 * years;
  const readings = points.map(({ moneyness, logVol, error }) => ({
    logLevel: logVol - Math.log(shapeFactor(shape, variance, moneyness)),

    weight: 1 / (error ** 2 + 0.01 ** 2 + (SHAPE_ERROR * moneyness) ** 2 / variance),
  }));
  const nearest = Math.min(...points.map(({ moneyness }) => Math.abs(moneyness))) / Math.sqrt(variance);
  return {
    x: Math.log(years),
    y: weightedMedian(
      readings,
      ({ logLevel }) => logLevel,
      ({ weight }) => weight,
    ),
    error: 0.01 + 1 / Math.sqrt(sumOf(readings, ({ weight }) => weight)) + SHAPE_ERROR * nearest,
  };
}

/** Fits the vol differences between pairs of strikes, in which an expiry's level cancels. */
function fitShape(slices: readonly Slice[], start: SmileShape): SmileShape {
  const pairs = slices.flatMap(({ years, points, level }) => {
    const variance = level ** 2 * years;
    const sample = evenSample(
      points.filter(({ moneyness }) => moneyness ** 2 < 16 * variance),
      15,
    );
    const apart = Math.ceil(sample.length / 3);
    // Short smiles have a shape of their own, and it is the long ones that need extrapolating.
    const say = Math.min(1, years / 0.2);
    return sample.slice(apart).map((high, i) => {
      const low = sample[i];
      const error = Math.hypot(
        low.error,
        high.error,
        (SHAPE_ERROR * (high.moneyness - low.moneyness)) / Math.sqrt(variance),
      );
      // asinh flattens large misses, so that stale quotes have little pull.
      return (shape: SmileShape): number => {
        const rise = Math.log(
          shapeFactor(shape, variance, high.moneyness) / shapeFactor(shape, variance, low.moneyness),
        );
        return say * Math.asinh((rise - (high.logVol - low.logVol)) / error);
      };
    });
  });
  const NUDGE = 1e-6;
  const residuals = ([skew, curvature]: readonly number[], add: AddResidual): void => {
    // A narrow range of strikes shows only the product of the two, so both lean on usual values.
    add(2 * (skew - USUAL_SHAPE.skew), [2, 0]);
    add(5 * (curvature - USUAL_SHAPE.curvature), [0, 5]);
    const nudged = [
      { skew: skew + NUDGE, curvature },
      { skew, curvature: curvature + NUDGE },
    ];
    for (const miss of pairs) {
      const here = miss({ skew, curvature });
      add(
        here,
        nudged.map((shape) => (miss(shape) - here) / NUDGE),
      );
    }
  };
  const { params } = leastSquares(
    { lower: [-0.9, 0.05], upper: [0.9, 1.6], residuals },
    [start.skew, start.curvature],
    1e-5,
  );
  return { skew: params[0], curvature: params[1] };
}
