import { z } from 'zod';
import { blackScholes, blackScholesSchema } from './black-scholes.ts';
import type { CarryCurve } from './carry.ts';
import { merton, mertonSchema } from './merton.ts';
import type { Model } from './model.ts';

export const modelParamsSchema = z.discriminatedUnion('kind', [blackScholesSchema, mertonSchema]);
export type ModelParams = z.infer<typeof modelParamsSchema>;
export type ModelKind = ModelParams['kind'];

export function createModel(params: ModelParams, carry: CarryCurve): Model {
  switch (params.kind) {
    case 'black-scholes':
      return blackScholes(params, carry);
    case 'merton':
      return merton(params, carry);
  }
}
