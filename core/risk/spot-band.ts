import type { MovingMarket } from '../market/dynamics/risk-model.ts';
import { Scenarios } from '../market/dynamics/scenarios.ts';
import { growthFactor } from '../models/carry.ts';
import type { Money, Price, Years } from '../units.ts';
import { type MovingBasket, Outlook } from './outlook.ts';

/** Percentiles of P&L at one date, given each spot. */
export interface SpotBand {
  readonly p5: readonly Money[];
  readonly median: readonly Money[];
  readonly p95: readonly Money[];
}

const SCENARIOS_A_SPOT = 128;
/** The band's distance from the curve is smooth, so it is worked out at one spot in this many. */
const STRIDE = 3;

/** `curve` is the P&L at each of `spots` with vols unchanged, whose kinks the band keeps. */
export function spotBand(
  market: MovingMarket,
  holdings: MovingBasket,
  horizon: Years,
  spots: readonly Price[],
  curve: readonly Money[],
): SpotBand {
  if (horizon <= 0) return { p5: curve, median: curve, p95: curve };
  const forward = market.spot * growthFactor(market.carry, 0, horizon);
  const knots = [...spots.keys()].filter((i) => i % STRIDE === 0 || i === spots.length - 1);
  const outcomes = knots.map((i) => {
    const scenarios = new Scenarios(
      market.riskModel,
      horizon,
      SCENARIOS_A_SPOT,
      Math.log(spots[i] / forward),
    );
    return new Outlook(market, scenarios).of(holdings);
  });
  const percentile = (share: number): Money[] => {
    const gaps = knots.map((i, k) => outcomes[k].quantile(share) - curve[i]);
    return curve.map((value, i) => {
      const k = Math.min(Math.floor(i / STRIDE), knots.length - 2);
      return value + gaps[k] + ((gaps[k + 1] - gaps[k]) * (i - knots[k])) / (knots[k + 1] - knots[k]);
    });
  };
  return { p5: percentile(0.05), median: percentile(0.5), p95: percentile(0.95) };
}
