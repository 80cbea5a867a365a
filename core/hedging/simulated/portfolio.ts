// A portfolio's simulation, as it is stored and shown.
import { z } from 'zod';
import { formatMoney, formatNumber } from '../../format.ts';
import { priceToday } from '../../market/dynamics/loadings.ts';
import { describeRiskModel } from '../../market/dynamics/describe.ts';
import { sumOf } from '../../math/arrays.ts';
import { describeModel } from '../../models/describe.ts';
import { modelParamsSchema } from '../../models/models.ts';
import type { Standing, StandingOption } from '../../risk/standing.ts';
import { dateSchema, optionTypeSchema, type Shape } from '../../schemas.ts';
import { type StrategyResult, strategyResultSchema } from '../../simulation/result.ts';
import { describeSettings } from '../../simulation/settings.ts';
import { describeRoll, horizonsOf } from './portfolio-plan.ts';
import type { SimulatedPosition } from './position.ts';
import { type PortfolioSettings, portfolioSettingsSchema } from './settings.ts';

const horizonSchema = z.object({ time: z.number(), date: dateSchema });
export type Horizon = Shape<typeof horizonSchema>;

/** In units of the underlying, negative for short. */
const linesSchema = z.array(
  z.object({ type: optionTypeSchema, strike: z.number(), expiry: dateSchema, units: z.number() }),
);
/** `underlying` counts futures too, by their delta. */
const holdingsSchema = z.object({ targets: linesSchema, options: linesSchema, underlying: z.number() });

/** All figures are the model's, in `currency`, and run from `date`. */
export const portfolioSimulationSchema = z
  .object({
    underlying: z.string(),
    date: dateSchema,
    spot: z.number().positive(),
    currency: z.string(),
    synthetic: z.boolean(),
    /** The hedge's own. */
    model: modelParamsSchema,
    /** The targets' gross value at their marks, to judge the errors by. */
    premium: z.number(),
    /** What was simulated. Absent in format 1, which simulated the ticket. */
    position: holdingsSchema.optional(),
    settings: portfolioSettingsSchema,
    /** The world and the settings in words. */
    description: z.string(),
    /** In the order of each strategy's `errors`. */
    horizons: z.array(horizonSchema).min(1),
    /** The position's own hedge first. */
    strategies: z.array(strategyResultSchema).min(1),
  })
  .refine(
    ({ horizons, strategies }) => strategies.every(({ errors }) => errors.length === horizons.length),
    'lacks a horizon',
  );
export type PortfolioSimulation = Shape<typeof portfolioSimulationSchema>;

/** What a report shows: the position held now, in the moving market. */
export interface ReportedSimulation extends PortfolioSimulation {
  /** Null for one that was run for the report and not stored. */
  readonly id: number | null;
  /** The stored run that the report judges, if it is not this one, and whether its options are still those held. */
  readonly stored: (PortfolioSimulation & { readonly id: number; readonly current: boolean }) | null;
}

export function simulatedHoldings({ targets, options, underlying }: Standing): Shape<typeof holdingsSchema> {
  const lines = (held: readonly StandingOption[]): Shape<typeof linesSchema> =>
    held
      .map(({ type, strike, expiry, weight }) => ({ type, strike, expiry, units: weight }))
      .sort(
        (a, b) => a.expiry.localeCompare(b.expiry) || a.strike - b.strike || a.type.localeCompare(b.type),
      );
  return { targets: lines(targets), options: lines(options), underlying };
}

export function portfolioSimulation(
  position: SimulatedPosition,
  settings: PortfolioSettings,
  strategies: readonly StrategyResult[],
): PortfolioSimulation {
  const { underlying, synthetic, standing } = position;
  const { date, spot, model, terms, targets } = standing;
  return {
    underlying,
    date,
    spot,
    currency: terms.currency,
    synthetic,
    model,
    premium: sumOf(targets, (target) => Math.abs(target.weight) * priceToday(standing, target)),
    position: simulatedHoldings(standing),
    settings,
    description: describe(position, settings),
    horizons: horizonsOf(position, settings),
    strategies,
  };
}

function describe(position: SimulatedPosition, settings: PortfolioSettings): string {
  const { standing, basis, entryCost, notes } = position;
  const { date, model, terms } = standing;
  const { costs, underlyingCost, rollTo, world } = settings;
  const subject =
    basis === 'held' ? `The position held on ${date}` : `The ticket of ${date}, which is no longer held,`;
  const moving = world?.kind === 'market';
  const parts = [
    moving
      ? `${subject} in the moving market (${describeRiskModel(standing.riskModel)})`
      : `${subject} in ${describeModel(model)}`,
    ...describeSettings(settings, moving ? null : world),
    costs
      ? `${formatMoney(entryCost, terms.currency)} of that day's spreads and fees, and ` +
        `${formatNumber(underlyingCost * 1e4, 0, 2)} bp on later trades of the underlying`
      : 'no costs',
    ...(rollTo === null ? [] : [describeRoll(position, rollTo)]),
  ];
  return [`${parts.join('; ')}.`, relationToTypicalError(settings), ...notes].join(' ');
}

function relationToTypicalError({ world, marks, costs, drift }: PortfolioSettings): string {
  if (world?.kind === 'market') {
    const extras = [costs && 'costs', drift !== null && 'a drift'].filter(Boolean).join(' and ');
    return extras
      ? `Its RMSE is that day's typical error, but with ${extras}.`
      : "Its RMSE is that day's typical error, to within sampling.";
  }
  if (world?.kind === 'heston' && marks === 'world')
    return "Vols move here as Heston's model says, and not as the typical error's risk model does.";
  return "This is the paper's still world: implied vols do not move, so the typical error, and real errors, will be larger.";
}
