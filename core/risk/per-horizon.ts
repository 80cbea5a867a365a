import type { MovingMarket, RiskModel } from '../market/dynamics/risk-model.ts';
import type { Years } from '../units.ts';

/** How many scenarios: for a figure that is shown, and for a search or for one figure among thousands. */
export const SCENARIOS = { fine: 2048, quick: 512 } as const;

export type PerHorizon<T> = (market: MovingMarket, horizon: Years, count?: number) => T;

/** Keeps what is made for as long as its risk model lives, so that all hedges of one day share their repricing. */
export function perHorizon<T>(
  make: (market: MovingMarket, horizon: Years, count: number) => T,
): PerHorizon<T> {
  const known = new WeakMap<RiskModel, Map<string, { carry: MovingMarket['carry']; made: T }>>();
  return (market, horizon, count = SCENARIOS.fine) => {
    const { riskModel, spot, carry } = market;
    if (!known.has(riskModel)) known.set(riskModel, new Map());
    const [kept, key] = [known.get(riskModel)!, `${spot} ${horizon} ${count}`];
    if (kept.get(key)?.carry !== carry) kept.set(key, { carry, made: make(market, horizon, count) });
    return kept.get(key)!.made;
  };
}
