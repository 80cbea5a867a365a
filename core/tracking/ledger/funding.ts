import { median } from '../../math/robust.ts';
import type { CarryCurve, CarryPoint } from '../../models/carry.ts';
import type { Rate, Years } from '../../units.ts';
import type { Funding } from './ledger.ts';

/** Nearer than this, a forward mostly shows when spot was taken; further, it is thinly quoted. */
const [NEAREST, FURTHEST]: readonly Years[] = [0.05, 1.3];
/** Two forwards closer together than this give a slope that is mostly noise. */
const SHORTEST_SPAN: Years = 0.12;

/**
 * The rate and yield between the forwards of about one month to one year: the median over all pairs of them. Spot
 * plays no part, since a few points between it and a near forward would pass for a huge yield.
 */
export function fundingOf({ carry }: { readonly carry: CarryCurve }): Funding {
  const stable = carry.filter(({ time }) => time >= NEAREST);
  const spans = [stable.filter(({ time }) => time <= FURTHEST), stable.slice(0, -1), carry.slice(-2)]
    .map(pairsOf)
    .find((pairs) => pairs.length > 0) ?? [[{ time: 0, discount: 1, growth: 1 }, carry[0]]];
  const annual = (factor: (point: CarryPoint) => number): Rate => {
    const rates = spans.map(([near, far]) => Math.log(factor(near) / factor(far)) / (far.time - near.time));
    return Number(median(rates).toFixed(6)) + 0;
  };
  return {
    rate: annual(({ discount }) => discount),
    dividendYield: annual(({ discount, growth }) => discount * growth),
  };
}

function pairsOf(points: CarryCurve): (readonly [CarryPoint, CarryPoint])[] {
  return points.flatMap((near) =>
    points.filter((far) => far.time - near.time >= SHORTEST_SPAN).map((far) => [near, far] as const),
  );
}
