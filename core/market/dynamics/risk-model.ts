import { z } from 'zod';
import type { CarryCurve } from '../../models/carry.ts';
import type { Shape } from '../../schemas.ts';
import type { Price, Volatility, Years } from '../../units.ts';
import { familySchema, movesSchema } from './moves.ts';

/** How one day's spot, surface and basis move together. Saved with each hedge. */
export const riskModelSchema = z.object({
  family: familySchema,
  /** `summary` stands in for a hedge saved with `surfaceMoves` alone. */
  source: z.enum(['chain', 'summary']),
  /** The weekly moves of earlier days that it learnt from, and their say against the family's defaults. */
  weeks: z.number().int().min(0),
  learntShare: z.number().min(0).max(1),
  /** At the money, at REFERENCE_TENOR. */
  vol: z.number().positive(),
  /** At the money, at rising tenors. Total variance never falls. */
  termStructure: z
    .array(z.object({ years: z.number().positive(), vol: z.number().positive() }))
    .min(1)
    .readonly(),
  /** The smile's SSVI parameters, ρ and η. */
  shape: z.object({ skew: z.number().min(-1).max(1), curvature: z.number().min(0) }),
  moves: movesSchema,
});
export type RiskModel = Shape<typeof riskModelSchema>;

/** One day's market, and how it moves. */
export interface MovingMarket {
  readonly spot: Price;
  readonly carry: CarryCurve;
  readonly riskModel: RiskModel;
}

export const REFERENCE_TENOR: Years = 0.25;
/** Where a chain's term structure is read. */
export const TENORS: readonly Years[] = [0.02, 0.04, 0.08, 0.16, 0.25, 0.5, 1, 2];

/** Vols still answer spot, but make no moves of their own, and nor does the basis. */
export function withSpotAlone(model: RiskModel): RiskModel {
  const still = {
    stormLift: 0,
    level: 0,
    term: 0,
    skew: 0,
    markNoise: 0,
    carry: 0,
    carryNoise: 0,
    spotNoise: 0,
  };
  return { ...model, moves: { ...model.moves, ...still } };
}

export function tradingDaysPerYear({ family }: Pick<RiskModel, 'family'>): number {
  return family === 'coin' ? 365 : 252;
}

/** Linear in total variance between tenors, and flat beyond them. */
export function atmVol({ termStructure }: RiskModel, years: Years): Volatility {
  const next = termStructure.findIndex((point) => point.years >= years);
  if (next <= 0) return termStructure[next === 0 ? 0 : termStructure.length - 1].vol;
  const [early, late] = [termStructure[next - 1], termStructure[next]];
  const share = (years - early.years) / (late.years - early.years);
  return Math.sqrt(((1 - share) * early.vol ** 2 * early.years + share * late.vol ** 2 * late.years) / years);
}

/** The change of vol with log strike, at the money and at REFERENCE_TENOR. */
export function smileSlope({ vol, shape }: Pick<RiskModel, 'vol' | 'shape'>): number {
  return (shape.skew * shape.curvature) / (2 * Math.sqrt(REFERENCE_TENOR * (1 + vol ** 2 * REFERENCE_TENOR)));
}
