import { z } from 'zod';
import { poissonWeights } from '../math/poisson.ts';
import { volatilitySchema } from '../schemas.ts';
import { type CarryCurve, discountFactor, growthFactor } from './carry.ts';
import { type Lognormal, LognormalMixture } from './lognormal-mixture.ts';
import type { Model } from './model.ts';

export const mertonSchema = z.object({
  kind: z.literal('merton'),
  sigma: volatilitySchema,
  /** Jumps a year, λ. */
  jumpIntensity: z.number().min(0).max(2000),
  /** Mean and standard deviation of one jump in log price, μ_j and σ_j. */
  jumpMean: z
    .number()
    .min(-2, 'must be a decimal from -2 to 2: -0.1 is a fall of about 10%')
    .max(2, 'must be a decimal from -2 to 2'),
  jumpStdev: z.number().min(0).max(2, 'must be a decimal up to 2: 0.13 is 13%'),
});
export type MertonParams = z.infer<typeof mertonSchema>;

export function merton(params: MertonParams, carry: CarryCurve): Model {
  const { sigma, jumpIntensity, jumpMean, jumpStdev } = params;
  const logJumpGrowth = jumpMean + jumpStdev ** 2 / 2;
  const annualVariance = sigma ** 2 + jumpIntensity * (jumpMean ** 2 + jumpStdev ** 2);
  return {
    carry,
    pricer(time, maturity) {
      const years = maturity - time;
      const expectedJumps = jumpIntensity * years;
      const compensated =
        Math.log(growthFactor(carry, time, maturity)) - expectedJumps * Math.expm1(logJumpGrowth);
      const { first, probabilities } = poissonWeights(expectedJumps);
      const parts = probabilities.map((probability, index): Lognormal => {
        const jumps = first + index;
        const deviation = Math.sqrt(sigma ** 2 * years + jumps * jumpStdev ** 2);
        const deviationPerVol = deviation > 0 ? (sigma * years) / deviation : 0;
        return {
          probability,
          growth: Math.exp(compensated + jumps * logJumpGrowth),
          deviation,
          deviationPerVol,
        };
      });
      return new LognormalMixture(discountFactor(carry, time, maturity), parts, annualVariance * years);
    },
  };
}
