import { z } from 'zod';
import { badInput } from '../errors.ts';
import { formatNumber } from '../format.ts';
import { type PoissonWeights, poissonWeights } from '../math/poisson.ts';
import { decimalSchema, volatilitySchema } from '../schemas.ts';
import { blackScholes } from './black-scholes.ts';
import { type CarryCurve, discountFactor, growthFactor } from './carry.ts';
import { jumpStep } from './jumps.ts';
import { type Lognormal, LognormalMixture } from './lognormal-mixture.ts';
import type { Model } from './model.ts';

const JUMPS_A_YEAR = 'must be from 0 to 2,000 jumps a year';

export const mertonSchema = z.object({
  kind: z.literal('merton'),
  sigma: volatilitySchema,
  /** Jumps a year, λ. */
  jumpIntensity: z.number().min(0, JUMPS_A_YEAR).max(2000, JUMPS_A_YEAR),
  /** Mean and standard deviation of one jump in log price, μ_j and σ_j. */
  jumpMean: decimalSchema(-2, 2),
  jumpStdev: decimalSchema(0, 2),
});
export type MertonParams = z.infer<typeof mertonSchema>;

/** The series then has up to 5,000 terms. */
const MAX_EXPECTED_JUMPS = 20_000;

export function merton(params: MertonParams, carry: CarryCurve): Model {
  const { sigma, jumpIntensity, jumpMean, jumpStdev } = params;
  const logJumpGrowth = jumpMean + jumpStdev ** 2 / 2;
  const compensator = jumpIntensity * Math.expm1(logJumpGrowth);
  const annualVariance = sigma ** 2 + jumpIntensity * (jumpMean ** 2 + jumpStdev ** 2);
  const diffusion = blackScholes({ kind: 'black-scholes', sigma }, carry);
  return {
    carry,
    homogeneous: true,
    pricer(time, maturity) {
      const years = maturity - time;
      const growth = growthFactor(carry, time, maturity);
      const compensated = Math.log(growth) - compensator * years;
      const parts = jumpCounts(jumpIntensity * years, logJumpGrowth).map(
        ({ jumps, plain, weighted }): Lognormal => {
          const logGrowth = compensated + jumps * logJumpGrowth;
          const deviation = Math.sqrt(sigma ** 2 * years + jumps * jumpStdev ** 2);
          return {
            probability: plain || weighted * growth * Math.exp(-logGrowth),
            forward: weighted * growth || plain * Math.exp(logGrowth),
            logGrowth,
            deviation,
            deviationPerVol: deviation > 0 ? (sigma * years) / deviation : 0,
          };
        },
      );
      return new LognormalMixture(discountFactor(carry, time, maturity), parts, annualVariance * years);
    },
    pathStep(from, to, excessReturn) {
      const diffuse = diffusion.pathStep(from, to, excessReturn - compensator * (to - from));
      const jump = jumpStep(jumpIntensity * (to - from), jumpMean, jumpStdev);
      return (logSpots, random) => {
        diffuse(logSpots, random);
        jump(logSpots, random);
      };
    },
  };
}

/**
 * The counts that matter to the strike's side of a price (`plain`) or to the spot's, where each count is `weighted`
 * by the growth that it brings. With large jumps the two sets lie far apart. A negligible weight is given as 0.
 */
function jumpCounts(
  expected: number,
  logJumpGrowth: number,
): { jumps: number; plain: number; weighted: number }[] {
  const means = [expected, expected * Math.exp(logJumpGrowth)];
  if (Math.max(...means) > MAX_EXPECTED_JUMPS) {
    throw badInput(
      `Merton's series would run to ${formatNumber(Math.max(...means), 0)} jumps; the limit is ` +
        `${formatNumber(MAX_EXPECTED_JUMPS, 0)}. Use fewer or smaller jumps, or a shorter maturity.`,
    );
  }
  const [plain, weighted] = means.map(poissonWeights);
  const at = ({ first, probabilities }: PoissonWeights, jumps: number): number =>
    jumps >= first && jumps < first + probabilities.length ? probabilities[jumps - first] : 0;
  const end = Math.max(
    plain.first + plain.probabilities.length,
    weighted.first + weighted.probabilities.length,
  );
  const counts = [];
  for (let jumps = Math.min(plain.first, weighted.first); jumps < end; jumps++) {
    const count = { jumps, plain: at(plain, jumps), weighted: at(weighted, jumps) };
    if (count.plain + count.weighted > 0) counts.push(count);
  }
  return counts;
}
