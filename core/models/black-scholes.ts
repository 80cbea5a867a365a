import { z } from 'zod';
import { volatilitySchema } from '../schemas.ts';
import { type CarryCurve, discountFactor, growthFactor } from './carry.ts';
import { LognormalMixture } from './lognormal-mixture.ts';
import type { Model } from './model.ts';

export const blackScholesSchema = z.object({ kind: z.literal('black-scholes'), sigma: volatilitySchema });
export type BlackScholesParams = z.infer<typeof blackScholesSchema>;

export function blackScholes({ sigma }: BlackScholesParams, carry: CarryCurve): Model {
  return {
    carry,
    homogeneous: true,
    pricer(time, maturity) {
      const rootYears = Math.sqrt(maturity - time);
      const deviation = sigma * rootYears;
      const growth = growthFactor(carry, time, maturity);
      const part = {
        probability: 1,
        forward: growth,
        logGrowth: Math.log(growth),
        deviation,
        deviationPerVol: rootYears,
      };
      return new LognormalMixture(discountFactor(carry, time, maturity), [part], deviation ** 2);
    },
    pathStep(from, to, excessReturn) {
      const deviation = sigma * Math.sqrt(to - from);
      const mean = Math.log(growthFactor(carry, from, to)) + excessReturn - deviation ** 2 / 2;
      return (logSpots, random) => random.addNormals(logSpots, mean, deviation);
    },
  };
}
