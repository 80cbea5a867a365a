// What a rule trades today. Backtests, simulations, a ledger's daily delta and the desk's proposals all ask here.
import type { OptionContract } from '../../instruments/contracts.ts';
import { type Holding, type Leg, optionsIn } from '../../instruments/holding.ts';
import { minBy } from '../../math/arrays.ts';
import type { IsoDate } from '../../units.ts';
import { netDelta, type RuleDay } from './net-delta.ts';
import type { Rule } from './rule.ts';
import type { StayingRung } from '../request.ts';

export interface TendedHolding extends Holding {
  /** The first rung of the hedge in force. The rule leaves the holding alone until then. */
  readonly restsUntil?: IsoDate;
  /** What its tickets have spanned, whose tails a roll buys. */
  readonly spanned?: readonly StayingRung[];
}

/** In units of the underlying, whatever it is then held in. */
export interface DeltaTrade {
  readonly kind: 'delta';
  readonly units: number;
}

/** Buy options against all that is held: see `spanRequest`. */
export interface Span {
  readonly kind: 'span';
  readonly purpose: 'roll' | 'rehedge';
  /** For a roll, the first leg to expire, which the new rung must not outlast. */
  readonly before?: Leg<OptionContract>;
  /** What to do instead if no rung can be had. */
  readonly failing: readonly DeltaTrade[];
}

export type Action = DeltaTrade | Span;

/** `holding` is what is left once the day's expiries have settled. */
export function decide(rule: Rule, holding: TendedHolding, day: RuleDay): Action[] {
  if (holding.restsUntil !== undefined && day.date < holding.restsUntil) return [];
  const first = minBy(optionsIn(holding, 'hedge'), ({ contract }) => contract.expiresAt);
  const deltaTrades = first ? [] : flatten(rule, holding, day);
  const purpose = first ? rule.atU2 : rule.atU1;
  if (purpose === 'hold' || optionsIn(holding, 'target').length === 0) return deltaTrades;
  return [{ kind: 'span', purpose, before: purpose === 'roll' ? first : undefined, failing: deltaTrades }];
}

function flatten({ delta }: Rule, holding: Holding, day: RuleDay): DeltaTrade[] {
  const net = delta && netDelta(holding, day, delta.skewShare);
  return net ? [{ kind: 'delta', units: -net }] : [];
}

/** Undefined if the rule buys no options today. */
export function spanDue(rule: Rule, holding: TendedHolding, day: RuleDay): Span | undefined {
  return decide(rule, holding, day).find((action) => action.kind === 'span');
}
