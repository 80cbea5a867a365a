import { sumOf } from '../math/arrays.ts';
import { discountFactor, dividendFactor, growthFactor } from '../models/carry.ts';
import type { Price, Years } from '../units.ts';
import type { HedgeProblem, StaticHedge } from './hedge.ts';

/** A strip of calls replicates a call. A put is that call less a forward; this is the forward. */
export function targetPutsAsCalls({
  model,
  targets,
}: HedgeProblem): Pick<StaticHedge, 'underlying' | 'cash'> {
  const puts = targets.filter((target) => target.type === 'put');
  return {
    underlying: sumOf(puts, (put) => -put.weight * dividendFactor(model.carry, 0, put.maturity)),
    cash: sumOf(puts, (put) => put.weight * put.strike * discountFactor(model.carry, 0, put.maturity)),
  };
}

export function forwardFor({ model, spot }: Pick<HedgeProblem, 'model' | 'spot'>, maturity: Years): Price {
  return spot * growthFactor(model.carry, 0, maturity);
}
