// What a simulation reports. An error is hedge less target: the P&L of the hedged position.
import type { Years } from '../units.ts';

/** Equal bins over about the middle 99% of paths. Shares, with `below` and `above`, sum to 1. */
export interface Histogram {
  readonly from: number;
  readonly binWidth: number;
  readonly shares: readonly number[];
  readonly below: number;
  readonly above: number;
}

/** The paper's nine statistics of the error at `time`, in money of that time. */
export interface ErrorStatistics {
  readonly time: Years;
  readonly rmse: number;
  readonly rmseStandardError: number;
  readonly mean: number;
  readonly mae: number;
  readonly p5: number;
  readonly p95: number;
  readonly min: number;
  readonly max: number;
  /** Null, like kurtosis, where every path has the same error. */
  readonly skewness: number | null;
  /** Excess kurtosis: 0 for a normal distribution. */
  readonly kurtosis: number | null;
  readonly histogram: Histogram;
}

/** Percentiles of the error through time, discounted to today. */
export interface Exposure {
  readonly times: readonly Years[];
  readonly p5: readonly number[];
  readonly p95: readonly number[];
}

export interface StrategyResult {
  /** A key for scripts, such as `gq2`, `delta` or `listed+roll`. */
  readonly method: string;
  /** Its name for people. */
  readonly label: string;
  /** At each rung's expiry, the earliest first. */
  readonly errors: readonly ErrorStatistics[];
  readonly exposure: Exposure;
}
