import type { RiskModel } from '../market/dynamics/risk-model.ts';
import { sumOf } from '../math/arrays.ts';
import type { CarryCurve } from '../models/carry.ts';
import type { ModelParams } from '../models/models.ts';
import { type Basket, EMPTY_BASKET, negated, type Position } from '../models/position.ts';
import type { WorldParams } from '../models/worlds.ts';
import type { Price, Rate, Volatility, Years } from '../units.ts';

export interface PlannedOption extends Position {
  /** Only the moving market reads it, and takes the smile's vol for an option that has none. */
  readonly mark?: { readonly vol: Volatility };
}

/** Spot, the surface and the basis move as the risk model says, and every option is repriced from its own vol. */
export interface MarketWorld {
  readonly kind: 'market';
  readonly riskModel: RiskModel;
}

export type World = WorldParams | MarketWorld;

export const NO_COSTS: CostRates = { options: 0, underlying: 0 };

/** Each a share of the value traded. */
export interface CostRates {
  readonly options: number;
  readonly underlying: number;
}

/** One way to hedge the targets. Whatever it does not spend, and each payoff, earns interest. */
export interface Strategy {
  readonly method: string;
  readonly label: string;
  /** Bought at time 0. */
  readonly holdings: Basket<PlannedOption>;
  /** Paid at time 0, over the holdings' value. */
  readonly entryCost: number;
  /** Bought in addition at `time`, which must be one of the plan's horizons. */
  readonly roll?: { readonly time: Years; readonly purchase: Basket<PlannedOption> };
  /** Holds the targets' delta and nothing else, reset after this many steps. */
  readonly rebalanceEvery?: number;
  /** That delta is the world's own, with the move in variance that comes with spot, and not the hedger's. */
  readonly minimumVariance?: boolean;
}

/** All that a simulation depends on, as plain data. */
export interface SimulationPlan<W extends World = World> {
  readonly carry: CarryCurve;
  readonly spot: Price;
  /** A positive weight for each option that is short. */
  readonly targets: readonly PlannedOption[];
  readonly strategies: readonly Strategy[];
  /** Where errors are reported in full, rising. The last one ends the paths. */
  readonly horizons: readonly Years[];
  /** The model that moves spot, the one that prices options along the way, and the one that gives deltas. */
  readonly world: W;
  readonly marks: W;
  readonly hedger: ModelParams;
  /** The expected total return, μ. Null is risk-neutral. */
  readonly drift: Rate | null;
  /** Of trades after entry, and of the delta hedge's first. */
  readonly costs: CostRates;
  readonly paths: number;
  readonly stepsPerYear: number;
  readonly seed: number;
  /** How far a tabulated value may stray, as a share of spot per unit of target. */
  readonly tolerance: number;
}

/** One whose prices are a model's, and so can be tabulated. */
export type ModelPlan = SimulationPlan<WorldParams>;

export function isModelPlan(plan: SimulationPlan): plan is ModelPlan {
  return plan.world.kind !== 'market';
}

/** Today's value of the underlying that the targets are written on: the scale of every error. */
export function notionalOf({ spot, targets }: SimulationPlan): number {
  return spot * sumOf(targets, (target) => Math.abs(target.weight));
}

/** Errors closer than this differ only by rounding. */
export function resolutionOf(plan: SimulationPlan): number {
  return 1e-12 * notionalOf(plan);
}

/** What the strategy holds after any trade at `time`, less the targets. */
export function netBasket(
  { targets }: SimulationPlan,
  { holdings, roll }: Strategy,
  time: Years,
): Basket<PlannedOption> {
  const added = roll && roll.time <= time ? roll.purchase : EMPTY_BASKET;
  return {
    options: [...holdings.options, ...added.options, ...negated(targets)],
    underlying: holdings.underlying + added.underlying,
  };
}

/** A basket worth minus what `purchase` takes from the bank. Prices are never negative, so costs are a basket too. */
export function paymentFor(
  { options, underlying }: Basket<PlannedOption>,
  rates: CostRates,
): Basket<PlannedOption> {
  const paid = (amount: number, rate: number): number => -amount - rate * Math.abs(amount);
  return {
    options: options.map((option) => ({ ...option, weight: paid(option.weight, rates.options) })),
    underlying: paid(underlying, rates.underlying),
  };
}
