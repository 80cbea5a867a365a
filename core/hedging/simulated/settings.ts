import { z } from 'zod';
import { tradingDaysPerYear } from '../../market/dynamics/risk-model.ts';
import { worldParamsSchema } from '../../models/worlds.ts';
import type { Setting } from '../../risk/standing.ts';
import { dateSchema, parseInput } from '../../schemas.ts';
import { costRateSchema, settingsShape } from '../../simulation/settings.ts';

export const MARKET = { kind: 'market' } as const;

const worldSchema = z.discriminatedUnion(
  'kind',
  [...worldParamsSchema.options, z.object({ kind: z.literal(MARKET.kind) })],
  { error: 'must be market, still, or a model whose kind is black-scholes, merton or heston' },
);

export const portfolioSettingsSchema = z
  .strictObject({
    ...settingsShape,
    /** Charges the first day's spreads and fees, and `underlyingCost` on later trades of the underlying. */
    costs: z.boolean().default(true),
    underlyingCost: costRateSchema.default(0.0001),
    /** Null is the paper's still world: the hedge's own model, whose vols never move. */
    world: z
      .preprocess(
        (world) => (world === 'market' ? MARKET : world === 'still' ? null : world),
        worldSchema.nullable(),
      )
      .default(null),
    /** Also shows a roll, when the nearest rung expires, into options that expire on this date. */
    rollTo: dateSchema.nullable().default(null),
  })
  .refine(({ world, marks }) => world?.kind !== 'market' || marks === 'world', {
    path: ['marks'],
    error: 'the moving market prices its own options, so leave this out or choose another world',
  });
export type PortfolioSettings = z.output<typeof portfolioSettingsSchema>;

/** Unless told otherwise, the moving market steps once a trading day, as the daily delta of a ticket does. */
export function settingsFor(setting: Setting, asked: unknown): PortfolioSettings {
  const settings = parseInput(portfolioSettingsSchema, asked);
  if (settings.world?.kind !== 'market' || (asked as Partial<PortfolioSettings>).stepsPerYear !== undefined)
    return settings;
  return { ...settings, stepsPerYear: tradingDaysPerYear(setting.riskModel) };
}

/** What the desk and its reports start from: the market, and before costs, as typical errors are. */
export const DESK_SETTINGS = { world: MARKET, costs: false } as const;

/** Of a run that nobody set up: a new hedge's forecast, or a report's own. */
export const FORECAST_PATHS = 20_000;
