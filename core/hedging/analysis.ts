import { yearsBetween } from '../dates.ts';
import { formatMoney } from '../format.ts';
import { isOption, positionOf } from '../instruments/contracts.ts';
import { createModel } from '../models/models.ts';
import { negated } from '../models/position.ts';
import { analyse, type Analysis, type Horizon, movingBasketOf } from '../risk/analysis.ts';
import { rootMeanSquares } from '../risk/error-moments.ts';
import { outlookOf } from '../risk/outlook.ts';
import type { Instant, Money } from '../units.ts';
import { standingAfter, underlyingTraded } from './positions.ts';
import type { BuiltHedge } from './ticket.ts';

export function rungHorizons({ rungs }: Pick<BuiltHedge, 'rungs'>): Horizon[] {
  return rungs.map(({ expiry, expiresAt }, i) => ({ label: `u${i + 1}`, expiry, expiresAt })).reverse();
}

export function analyseHedge(hedge: BuiltHedge): Analysis {
  const analysis = analyse(standingAfter(hedge), rungHorizons(hedge));
  return { ...analysis, unhedged: [...analysis.unhedged, ...roundingNote(hedge)] };
}

/** The root mean squared P&L by `moment`, before costs. */
export function typicalError(hedge: BuiltHedge, moment: Instant): Money {
  const outlook = outlookOf(hedge, yearsBetween(hedge.asOf, moment));
  return outlook.of(movingBasketOf(standingAfter(hedge))).typicalError();
}

export function tradingCost({ ticket }: BuiltHedge): Money {
  return ticket.spreadCost + ticket.fees;
}

function roundingNote(hedge: BuiltHedge): Analysis['unhedged'] {
  if (!hedge.unrounded) return [];
  const { ticket, asOf, unrounded } = hedge;
  const difference = {
    options: [
      ...ticket.legs.filter(isOption).map((leg) => positionOf(leg, asOf)),
      ...negated(unrounded.options),
    ],
    underlying: underlyingTraded(hedge) - unrounded.underlying,
  };
  const [{ expiry, expiresAt }] = hedge.rungs;
  const [error] = rootMeanSquares(
    { model: createModel(hedge.model, hedge.carry), spot: hedge.spot },
    difference,
    [yearsBetween(asOf, expiresAt)],
  );
  return [
    {
      risk: 'Lot rounding',
      text: `Whole contracts move the result by typically ${formatMoney(error, hedge.terms.currency)} by ${expiry}.`,
    },
  ];
}
