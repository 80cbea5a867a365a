import type { Years } from '../../units.ts';
import type { Market } from '../market.ts';
import { forwardAt, surfaceVol } from '../marks.ts';
import { learn } from './learning.ts';
import { DEFAULT_MOVES, type Family } from './moves.ts';
import type { Past } from './readings.ts';
import { REFERENCE_TENOR, type RiskModel, TENORS } from './risk-model.ts';

/** One object a market, so that whatever is worked out from it can be shared. */
const known = new WeakMap<Market, RiskModel>();

/** Only exchanges for coins keep their hours in UTC. */
export function familyOf({ zone }: Market['terms']): Family {
  return zone === 'UTC' ? 'coin' : 'equity';
}

/** From today's chain, and from `market.earlier` where that is given. */
export function riskModelOf(market: Market & Past): RiskModel {
  let model = known.get(market);
  if (model) return model;
  const family = familyOf(market.terms);
  const volAt = (years: Years): number => surfaceVol(market, forwardAt(market, years), years);
  let variance = 0;
  const termStructure = TENORS.map((years) => {
    variance = Math.max(variance, volAt(years) ** 2 * years);
    return { years, vol: Math.sqrt(variance / years) };
  });
  const [{ skew, curvature }] = market.smiles;
  model = {
    family,
    source: 'chain',
    vol: volAt(REFERENCE_TENOR),
    termStructure,
    shape: { skew, curvature },
    ...learn(DEFAULT_MOVES[family], market.earlier ?? []),
  };
  known.set(market, model);
  return model;
}
