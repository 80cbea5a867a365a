import { badInput } from '../../errors.ts';
import { contractOf, type OptionLine, positionOf } from '../../instruments/contracts.ts';
import { inSteps } from '../../instruments/lots.ts';
import { type Basket, negated, type Position } from '../../models/position.ts';
import { valuationAt } from '../../models/valuation.ts';
import { type HedgeMethod, lessHeld } from '../hedge.ts';
import { listedContract } from './contracts.ts';
import { netted, type Order, roundUnderlying } from './pricing.ts';
import type { Setup } from './setup.ts';
import { roll } from '../methods/roll.ts';
import type { StayingRung } from '../request.ts';

export interface PlannedOrder extends Order {
  readonly unrounded: Basket | null;
  /** Given where it hedges only this much of the position, on purpose. */
  readonly share?: number;
}

function isOnRung({ root, expiresAt }: OptionLine, rungs: Setup['rungs']): boolean {
  return rungs.some((rung) => rung.root === root && rung.expiresAt === expiresAt);
}

const positionsOf = ({ market }: Setup, lines: readonly OptionLine[]): Position[] =>
  lines.map((line) => positionOf(line, market.asOf));

/** The trade that takes what is held to the hedge that `method` spans. */
export function spannedOrder(setup: Setup, method: HedgeMethod): PlannedOrder {
  const { request, rungs, problem } = setup;
  if (request.pinned.length > 0)
    throw badInput(`The ${request.method} method cannot work around pinned legs. Use the fit method.`);
  const sold = setup.held
    .filter((line) => isOnRung(line, rungs))
    .map((line) => ({ ...contractOf(line), quantity: -line.quantity }));
  const kept = positionsOf(
    setup,
    setup.held.filter((line) => !isOnRung(line, rungs)),
  );
  return roundedOrder(setup, method({ ...lessHeld(problem, kept), optionsOnly: false }), sold);
}

export function rollOrder(setup: Setup, method: string, staying: readonly StayingRung[]): PlannedOrder {
  const { market, held, rungs, problem } = setup;
  const inModel = staying.flatMap(({ expiry, ...range }) => {
    const leg = held.find((line) => line.expiry === expiry);
    const beside = rungs.find((rung) => rung.expiry === expiry);
    return leg ? { ...range, maturity: beside?.series.years ?? positionOf(leg, market.asOf).maturity } : [];
  });
  return roundedOrder(
    setup,
    roll({ ...problem, optionsOnly: false }, method, inModel, positionsOf(setup, held)),
    [],
  );
}

function roundedOrder(setup: Setup, exact: Basket, sold: readonly OptionLine[]): PlannedOrder {
  const { market, rungs, problem } = setup;
  const whole = wholeContracts(setup, exact.options);
  const unrounded = {
    options: [...exact.options, ...positionsOf(setup, sold)],
    underlying: exact.underlying - setup.heldDelta,
  };
  // The underlying takes up the delta that rounding moved.
  const moved = [...exact.options, ...negated(positionsOf(setup, whole))];
  const lost = valuationAt(problem.model, moved, 0).delta(market.spot);
  return {
    options: netted([...whole, ...sold]),
    underlying: roundUnderlying(unrounded.underlying + lost, rungs[0].series.multiplier),
    unrounded,
  };
}

/** Rounds each rung's running total, so that many small weights become a few contracts instead of none. */
export function wholeContracts({ rungs, lotStep }: Setup, positions: readonly Position[]): OptionLine[] {
  return rungs.flatMap(({ series }) => {
    let owed = 0;
    return positions
      .filter((position) => position.maturity === series.years)
      .flatMap(({ type, strike, weight }) => {
        owed += weight / series.multiplier;
        const quantity = inSteps(owed, lotStep);
        owed -= quantity;
        return quantity === 0 ? [] : [{ ...listedContract(series, type, strike), quantity }];
      });
  });
}
