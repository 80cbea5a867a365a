// Nearly all the squared error of an option worth cents comes from rare moves. Where the listed strikes cannot follow
// those, least squares buys a rough proxy that swings more, day to day, than the option itself.
import { priceToday } from '../../market/dynamics/loadings.ts';
import { linspace, minBy, sumOf } from '../../math/arrays.ts';
import { dividendFactor } from '../../models/carry.ts';
import type { Outcomes } from '../../risk/outcomes.ts';
import { mirroredOutlookOf, type Outlook, outlookOf } from '../../risk/outlook.ts';
import { SCENARIOS } from '../../risk/per-horizon.ts';
import type { Money } from '../../units.ts';
import type { Candidate, FittedLegs, Weights } from './fit-legs.ts';
import { type CostedLot, marketForm, type MarketProblem } from './market-form.ts';
import type { Quadratic } from './quadratic.ts';

/** The shares of the position that are tried in turn. */
const SHARES = linspace(1, 0, 51);
/** The squared error counts times this power of a band's excess. A hard limit would make tickets jump. */
const SWING_POWER = 8;
/** Within this share of its bound on the fit's own scenarios, an error is not worth measuring on others. */
const CLEAR = 0.8;

export interface GuardedLegs<C> extends Omit<FittedLegs<C>, 'scaled'> {
  /** Given where it hedges less than the whole position. */
  readonly share?: number;
}

type Judged<C> = GuardedLegs<C> & { readonly error: number; readonly score: number };

/**
 * For each limit on legs, the best fit whose 5–95% band reaches little further than the position's own does, or than
 * its premium. One that reaches further hedges only a share of the position.
 */
export function withoutWiderSwings<C extends Candidate & CostedLot>(
  problem: MarketProblem,
  fit: (form: Quadratic) => FittedLegs<C>[],
): GuardedLegs<C>[] {
  const { market, held, heldDelta, deltaMaturity: maturity, horizons } = problem;
  const horizon = Math.min(...horizons);
  const outcomesIn = (
    outlook: Outlook,
    { legs, underlying }: Weights<C> = { legs: [], underlying: 0 },
  ): Outcomes =>
    outlook.of({
      options: [
        ...held,
        ...legs.map(({ candidate, lots }) => ({ ...candidate, weight: candidate.weight * lots })),
      ],
      forwards: [{ maturity, weight: (heldDelta + underlying) / dividendFactor(market.carry, 0, maturity) }],
    });
  const premium = sumOf(held, (option) => Math.abs(option.weight) * priceToday(market, option));
  // The fit lowers the typical error, so there is nothing to fear where that is already within bounds.
  const rough = outcomesIn(mirroredOutlookOf(market, horizon, SCENARIOS.quick));
  const error = rough.typicalError();
  if (error < CLEAR * premium || error < CLEAR * reachOf(rough))
    return fit(marketForm(problem, SCENARIOS.quick));

  const outlook = outlookOf(market, horizon, SCENARIOS.quick);
  const bare = outcomesIn(outlook);
  const usual = Math.max(reachOf(bare), premium);
  if (bare.typicalError() < usual) return fit(marketForm(problem, SCENARIOS.quick));

  const calmest = ({ maxLegs, unrounded, scaled }: FittedLegs<C>): Judged<C> => {
    const tried: Judged<C>[] = [];
    for (const share of SHARES) {
      const part = {
        ...scaled(share),
        maxLegs,
        unrounded: times(share, unrounded),
        ...(share < 1 && { share }),
      };
      const excess = Math.max(1, reachOf(outcomesIn(outlook, part)) / usual);
      tried.push({ ...part, score: part.error * excess ** SWING_POWER });
      if (excess === 1) break;
    }
    return minBy(tried, ({ score }) => score)!;
  };
  let best: Judged<C> | undefined;
  // Rare moves take more scenarios to see.
  return fit(marketForm(problem, 2 * SCENARIOS.quick)).map((full) => {
    const calm = calmest(full);
    if (!best || (calm.score < best.score && calm.error < best.error)) best = calm;
    return { ...best, maxLegs: full.maxLegs };
  });
}

function times<C>(share: number, { legs, underlying }: Weights<C>): Weights<C> {
  return { legs: legs.map((leg) => ({ ...leg, lots: share * leg.lots })), underlying: share * underlying };
}

function reachOf(outcomes: Outcomes): Money {
  return Math.max(...outcomes.band().map(Math.abs));
}
