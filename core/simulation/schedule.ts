import { linspace } from '../math/arrays.ts';
import type { Years } from '../units.ts';
import { netBasket, type SimulationPlan, type World } from './plan.ts';

/** Longer paths are observed at about this many steps, which bounds memory. With more factors, each costs more. */
export const MAX_OBSERVATIONS: Readonly<Record<World['kind'], number>> = {
  'black-scholes': 128,
  merton: 128,
  heston: 40,
  market: 20,
};

export interface Stop {
  readonly time: Years;
  /** Whether the error's percentiles are taken here. */
  readonly observed: boolean;
  /** Whether all its statistics are. */
  readonly horizon: boolean;
  /** Whether an option can expire here. */
  readonly expiry: boolean;
}

/** From time 0 to the last horizon. Each expiry is a stop, and the span between two is cut into equal steps. */
export function scheduleOf(plan: SimulationPlan): Stop[] {
  const { horizons, strategies, stepsPerYear } = plan;
  const end = Math.max(...horizons);
  const maturities = strategies.flatMap((strategy) =>
    netBasket(plan, strategy, end).options.map((option) => option.maturity),
  );
  const expiries = new Set([...horizons, ...maturities].filter((time) => time > 0 && time <= end));
  const times = [0];
  for (const expiry of [...expiries].sort((a, b) => a - b)) {
    const from = times[times.length - 1];
    const steps = Math.max(1, Math.round((expiry - from) * stepsPerYear));
    times.push(...linspace(from, expiry, steps + 1).slice(1, -1), expiry);
  }
  const stride = Math.ceil((times.length - 1) / MAX_OBSERVATIONS[plan.marks.kind]);
  return times.map((time, i) => {
    const horizon = horizons.includes(time);
    return { time, observed: horizon || i % stride === 0, horizon, expiry: expiries.has(time) };
  });
}

export function rebalancesAt(every: number | undefined, stop: number, stops: readonly Stop[]): boolean {
  return every !== undefined && stop % every === 0 && stop < stops.length - 1;
}
