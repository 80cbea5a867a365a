import { z } from 'zod';
import { badInput } from '../errors.ts';
import { formatNumber, formatPercent } from '../format.ts';
import { describeModel } from '../models/describe.ts';
import { LONGEST_HESTON_STEP } from '../models/heston-step.ts';
import type { ModelParams } from '../models/models.ts';
import type { WorldParams } from '../models/worlds.ts';
import { decimalSchema, rateSchema } from '../schemas.ts';
import type { Years } from '../units.ts';
import type { ModelPlan, SimulationPlan } from './plan.ts';

const MAX_PATHS = 100_000_000;
const MAX_STEPS = 5000;
const MAX_PATH_STEPS = 10_000_000_000;
/** Half of the promised 1e-6, because the tables of single options add their own error. */
const TOLERANCE = 5e-7;

export function wholeNumber(low: number, high: number): z.ZodNumber {
  const message = `must be a whole number from ${formatNumber(low, 0)} to ${formatNumber(high, 0)}`;
  return z
    .number(message)
    .refine((value) => Number.isInteger(value) && value >= low && value <= high, message);
}

export const costRateSchema = decimalSchema(0, 0.5, {
  example: '0.0005 is 5 basis points of the value traded',
});

/** What the Lab's simulations and a portfolio's have in common. */
export const settingsShape = {
  paths: wholeNumber(100, MAX_PATHS).default(100_000),
  stepsPerYear: wholeNumber(1, 100_000).default(252),
  drift: rateSchema.nullable().default(null),
  seed: wholeNumber(0, Number.MAX_SAFE_INTEGER).default(1),
  rebalanceEvery: wholeNumber(1, MAX_STEPS).default(1),
  /** Whose prices the options trade at, when the world differs from the hedger's model. */
  marks: z.enum(['world', 'hedger'], 'must be world or hedger').default('world'),
};

export type Settings = z.output<z.ZodObject<typeof settingsShape>>;

export const DEFAULT_SETTINGS: Settings = z.object(settingsShape).parse({});

export function describeSettings(settings: Settings, world: WorldParams | null | undefined): string[] {
  const { paths, seed, stepsPerYear, drift, rebalanceEvery, marks } = settings;
  const prices = marks === 'world' ? 'spot and option prices follow' : 'spot alone follows';
  return [
    `${formatNumber(paths, 0)} paths, seed ${seed}, ${formatNumber(stepsPerYear, 0)} steps a year`,
    drift === null ? 'risk-neutral drift' : `drift ${formatPercent(drift)}`,
    `delta reset every ${rebalanceEvery === 1 ? 'step' : `${rebalanceEvery} steps`}`,
    ...(world ? [`${prices} ${describeModel(world)}`] : []),
  ];
}

type Dynamics = Omit<ModelPlan, 'carry' | 'spot' | 'targets' | 'strategies' | 'horizons' | 'costs'>;

export function dynamicsOf(settings: Settings, hedger: ModelParams, world: WorldParams = hedger): Dynamics {
  const { paths, stepsPerYear, drift, seed } = settings;
  const marks = settings.marks === 'world' ? world : hedger;
  return { paths, stepsPerYear, drift, seed, hedger, world, marks, tolerance: TOLERANCE };
}

type Size = Pick<Settings, 'paths' | 'stepsPerYear'> & Partial<Pick<SimulationPlan, 'world'>>;

export function checkSize({ paths, stepsPerYear, world }: Size, years: Years): void {
  const steps = Math.round(years * stepsPerYear);
  if (steps > MAX_STEPS) {
    throw badInput(
      `That is ${formatNumber(steps, 0)} steps to the last rung; the limit is ${formatNumber(MAX_STEPS, 0)}. ` +
        'Take fewer steps a year.',
    );
  }
  const drawn = drawnSteps(stepsPerYear, years, world);
  if (paths * drawn > MAX_PATH_STEPS) {
    throw badInput(
      `${formatNumber(paths, 0)} paths of ${formatNumber(drawn, 0)} steps is past the limit of ` +
        `${formatNumber(MAX_PATH_STEPS, 0)} path steps. Take fewer paths${drawn > steps ? '' : ', or fewer steps a year'}.`,
    );
  }
}

/** Heston's paths take long steps in parts. */
export function drawnSteps(stepsPerYear: number, years: Years, world?: SimulationPlan['world']): number {
  return Math.round(years * Math.max(stepsPerYear, world?.kind === 'heston' ? 1 / LONGEST_HESTON_STEP : 0));
}
