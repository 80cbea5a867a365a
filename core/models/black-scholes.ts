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
    pricer(time, maturity) {
      const rootYears = Math.sqrt(maturity - time);
      const deviation = sigma * rootYears;
      const part = {
        probability: 1,
        growth: growthFactor(carry, time, maturity),
        deviation,
        deviationPerVol: rootYears,
      };
      return new LognormalMixture(discountFactor(carry, time, maturity), [part], deviation ** 2);
    },
  };
}
