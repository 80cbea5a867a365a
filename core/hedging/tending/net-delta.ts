import type { Contract } from '../../instruments/contracts.ts';
import { type Holding, optionsIn, unitsOf } from '../../instruments/holding.ts';
import type { Mark, Market } from '../../market/market.ts';
import { interpolatedVol } from '../../market/smile.ts';
import { sumOf } from '../../math/arrays.ts';
import { blackVega } from '../../models/black.ts';
import { greeksOn } from '../../risk/greeks.ts';
import type { Price } from '../../units.ts';

/** All that a rule sees: one day, and nothing later. Without marks it trades no delta. */
export interface RuleDay extends Pick<Market, 'date' | 'spot'>, Partial<Pick<Market, 'smiles'>> {
  /** Null for a contract that the day cannot price. */
  readonly markOf?: (contract: Contract) => Mark | null;
}

/** The slope is measured across this many standard deviations either way, which smooths a thin chain's kinks. */
const SLOPE_REACH = 0.5;

/**
 * In units of the underlying: Black's at each option's own vol, plus `skewShare` of its vega times the smile's slope.
 * Null if the day cannot price something that is still alive.
 */
export function netDelta({ positions, units }: Holding, day: RuleDay, skewShare: number): number | null {
  const { date, spot, smiles, markOf } = day;
  const legs = positions.map(({ book, contract, quantity }) => ({
    book,
    contract,
    quantity,
    mark: markOf?.(contract) ?? null,
  }));
  if (legs.some(({ contract, mark }) => !mark && contract.expiry > date)) return null;
  const marked = { positions: legs, units };
  const { delta } = greeksOn(marked, spot);
  if (skewShare === 0) return delta;
  if (!smiles) return null;
  const bySkew = sumOf(optionsIn(marked), (leg) =>
    leg.mark ? unitsOf(leg) * vegaTimesSlope(smiles, leg.contract.strike, leg.mark) : 0,
  );
  return delta + (skewShare * bySkew) / spot;
}

function vegaTimesSlope(
  smiles: Market['smiles'],
  strike: Price,
  { forward, discount, years, vol }: Mark,
): Price {
  const rootYears = Math.sqrt(years);
  const moneyness = Math.log(strike / forward);
  const step = SLOPE_REACH * interpolatedVol(smiles, 0, years) * rootYears;
  const rise =
    interpolatedVol(smiles, moneyness + step, years) - interpolatedVol(smiles, moneyness - step, years);
  return (discount * blackVega(forward, strike, vol * rootYears) * rootYears * rise) / (2 * step);
}
