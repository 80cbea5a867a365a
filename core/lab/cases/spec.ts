import { z } from 'zod';
import { MAX_LEGS, MAX_RUNGS } from '../../hedging/request.ts';
import { MAX_ORDER } from '../../math/quadrature.ts';
import { blackScholesSchema } from '../../models/black-scholes.ts';
import { hestonSchema } from '../../models/heston.ts';
import { mertonSchema } from '../../models/merton.ts';
import { optionTypeSchema, rateSchema, volatilitySchema } from '../../schemas.ts';
import { costRateSchema, settingsShape, wholeNumber } from '../../simulation/settings.ts';

const MAX_METHODS = 12;
const MAX_YEARS = 50;
export const MAX_CASES = 500;

const price = z.number().min(1e-9, 'must be above zero').max(1e12, 'must be at most 1e12');
const lowestStrike = z.number().min(0, 'must not be negative');
const years = z
  .number()
  .min(1e-6, 'must be above zero')
  .max(MAX_YEARS, `must be in years, at most ${MAX_YEARS}`);
const nodes = wholeNumber(1, MAX_ORDER);
const innerRule = z.enum(['converged', 'paper'], 'must be converged or paper');

function modelsWith<Extra extends z.ZodRawShape>(extra: Extra) {
  return [
    z.strictObject({ ...blackScholesSchema.shape, ...extra }),
    z.strictObject({ ...mertonSchema.shape, ...extra }),
  ] as const;
}

const model = z.discriminatedUnion(
  'kind',
  modelsWith({ rate: rateSchema, dividendYield: rateSchema.default(0) }),
  'must be a model whose kind is black-scholes or merton; heston can only be simulation.world',
);

const repeatedRates = { rate: rateSchema.optional(), dividendYield: rateSchema.optional() };
const world = z.discriminatedUnion(
  'kind',
  [...modelsWith(repeatedRates), z.strictObject({ ...hestonSchema.shape, ...repeatedRates })],
  'must be a model whose kind is black-scholes, merton or heston',
);

const rung = z.strictObject({
  maturity: years,
  minStrike: lowestStrike,
  maxStrike: price,
  nodes: nodes.optional(),
  strikeStep: price.optional(),
});

const simulation = z.strictObject({
  ...settingsShape,
  costs: z
    .strictObject({ options: costRateSchema.default(0), underlying: costRateSchema.default(0) })
    .optional(),
  /** How spot really moves. Rates, if repeated here, must be the hedger's. */
  world: world.optional(),
  /** The rung, u3, that is bought when the nearest one expires. */
  roll: rung.optional(),
});

/** The numbers that a sweep can change. `u2Share` is u2 as a share of u1; the last three are a Heston world's. */
const parameters = z.strictObject({
  nodes,
  u1: years,
  u2: years,
  u2Share: z.number().gt(0, 'must be above 0').lt(1, 'must be below 1'),
  minStrike1: lowestStrike,
  maxStrike1: price,
  minStrike2: lowestStrike,
  maxStrike2: price,
  sigma: volatilitySchema,
  jumpIntensity: mertonSchema.shape.jumpIntensity,
  jumpMean: mertonSchema.shape.jumpMean,
  jumpStdev: mertonSchema.shape.jumpStdev,
  volOfVol: hestonSchema.shape.volOfVol,
  correlation: hestonSchema.shape.correlation,
  reversion: hestonSchema.shape.reversion,
});
export const variationSchema = parameters.extend({ innerRule }).partial();

const sweep = z.strictObject({
  /** A table's rows, or a figure's curves: each changes some of the spec's numbers. */
  rows: z.array(variationSchema).min(1).max(MAX_CASES).optional(),
  /** A figure's axis, run for each row. */
  along: z
    .strictObject({
      parameter: parameters.keyof(),
      from: z.number(),
      to: z.number(),
      points: wholeNumber(2, MAX_CASES),
    })
    .optional(),
  /** Sets Merton's σ in each case so that σ² + λ(μ_j² + σ_j²) is this vol squared. */
  totalVol: volatilitySchema.optional(),
});

export const labSpecSchema = z.strictObject({
  model,
  spot: price,
  target: z.strictObject({ type: optionTypeSchema, strike: price, maturity: years }),
  methods: z
    .array(z.string())
    .min(1, 'give at least one method')
    .max(MAX_METHODS, `give at most ${MAX_METHODS} methods`)
    .refine((methods) => new Set(methods).size === methods.length, 'name each method once'),
  innerRule: innerRule.default('converged'),
  rungs: z.array(rung).min(1, 'give at least one rung').max(MAX_RUNGS, `give at most ${MAX_RUNGS} rungs`),
  maxLegs: wholeNumber(1, MAX_LEGS).optional(),
  optionsOnly: z.boolean().default(false),
  simulation: simulation.optional(),
  sweep: sweep.optional(),
  /** Searches, for each row, for the u2 that gives GQ_2 its smallest EDL. */
  bestU2: z.boolean().default(false),
});

export type LabSpec = z.output<typeof labSpecSchema>;
export type LabSpecInput = z.input<typeof labSpecSchema>;
export type LabRung = z.output<typeof rung>;
export type SweepAxis = NonNullable<z.output<typeof sweep>['along']>;
export type Variation = z.output<typeof variationSchema>;
export type Parameter = keyof z.output<typeof parameters>;
