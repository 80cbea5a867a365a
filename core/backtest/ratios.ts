// How sure a ratio of two methods' errors is. Hedges that overlap share their luck, so whole runs of opening
// dates are resampled together: a circular block bootstrap.
import { clamp, sumOf } from '../math/arrays.ts';
import { Random } from '../math/random.ts';
import { type BacktestMethod, type PerMethod, perMethod } from './methods.ts';
import { type HedgeOutcome, inBasisPoints } from './outcome.ts';

export interface Ratio {
  /** Of RMSEs in basis points. Null where the rival made no error. */
  readonly ratio: number | null;
  /** 95%. Null where the history is too short to give one. */
  readonly interval: readonly [low: number, high: number] | null;
}

export interface Bootstrap {
  /** Opening dates in a block. */
  readonly blockDays: number;
  /** Blocks in a resample. */
  readonly blocks: number;
}

const RESAMPLES = 2000;
const TAIL = 0.025;
/** Calm and storm outlast a hedge, so a block is this many lives long where the history allows. */
const LIVES_IN_BLOCK = 3;
const FEWEST_BLOCKS_WANTED = 10;

export interface Ratios {
  /** Null where the opening dates span fewer than two lives of a hedge. */
  readonly bootstrap: Bootstrap | null;
  of(method: BacktestMethod, rival: BacktestMethod): Ratio;
}

/** `hedges` is not empty, and rises by date. */
export function ratiosAmong(hedges: readonly HedgeOutcome[], methods: readonly BacktestMethod[]): Ratios {
  const days = [...Map.groupBy(hedges, (hedge) => hedge.date).values()];
  const squares = perMethod(methods, (method) =>
    days.map((day) => sumOf(day, (hedge) => inBasisPoints(hedge, hedge.errors[method]) ** 2)),
  );
  const bootstrap = blocksFor(days);
  const resampled = bootstrap && resample(squares, methods, bootstrap);
  const total = (method: BacktestMethod): number => sumOf(squares[method], (square) => square);
  return {
    bootstrap,
    of(method, rival) {
      if (total(rival) === 0) return { ratio: null, interval: null };
      const ratio = Math.sqrt(total(method) / total(rival));
      if (!resampled || resampled[rival].includes(0)) return { ratio, interval: null };
      const ratios = resampled[method].map((sum, i) => Math.sqrt(sum / resampled[rival][i])).sort();
      const outside = TAIL * RESAMPLES;
      return { ratio, interval: [ratios[outside], ratios[RESAMPLES - 1 - outside]] };
    },
  };
}

function blocksFor(days: readonly (readonly HedgeOutcome[])[]): Bootstrap | null {
  // The opening dates within a hedge's life, where the history goes on long enough to count them.
  const lives = days.flatMap(([{ until }], i) => {
    let next = i + 1;
    while (next < days.length && days[next][0].date < until) next++;
    return next < days.length ? [next - i] : [];
  });
  const life = sumOf(lives, (count) => count) / lives.length;
  if (lives.length === 0 || days.length < 2 * life) return null;
  const blockDays = Math.round(clamp(days.length / FEWEST_BLOCKS_WANTED, life, LIVES_IN_BLOCK * life));
  return { blockDays, blocks: Math.round(days.length / blockDays) };
}

/** Each method's sum of squares in each resample. All methods see the same blocks. */
function resample(
  squares: PerMethod<readonly number[]>,
  methods: readonly BacktestMethod[],
  { blockDays, blocks }: Bootstrap,
): PerMethod<Float64Array> {
  const count = squares[methods[0]].length;
  const random = new Random(1);
  const starts = Int32Array.from({ length: RESAMPLES * blocks }, () => random.uniform() * count);
  return perMethod(methods, (method) => {
    const daily = squares[method];
    const inBlockFrom = daily.map((_, start) => {
      let sum = 0;
      for (let i = 0; i < blockDays; i++) sum += daily[(start + i) % count];
      return sum;
    });
    const sums = new Float64Array(RESAMPLES);
    starts.forEach((start, i) => (sums[i % RESAMPLES] += inBlockFrom[start]));
    return sums;
  });
}
