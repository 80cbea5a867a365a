// The risk model in two figures, which saved hedges carry for older programs. Those of format 1 hold nothing else.
import { z } from 'zod';
import { clamp } from '../../math/arrays.ts';
import type { Shape } from '../../schemas.ts';
import { DEFAULT_MOVES, type Family } from './moves.ts';
import { REFERENCE_TENOR, type RiskModel, smileSlope } from './risk-model.ts';

export const surfaceMovesSchema = z.object({
  /** At the money, at REFERENCE_TENOR. */
  vol: z.number().positive(),
  /** SLOPE_SHARE of the smile's slope at that tenor. */
  volPerReturn: z.number(),
});
export type SurfaceMoves = Shape<typeof surfaceMovesSchema>;

const SLOPE_SHARE = 0.3;
const USUAL_CURVATURE = 0.9;
/** Format 1 added a pricing model's own skew to the slope, so a steeper one than this is not believed. */
const STEEPEST_SKEW = 0.75;

export function surfaceMovesIn(model: RiskModel): SurfaceMoves {
  return { vol: model.vol, volPerReturn: SLOPE_SHARE * smileSlope(model) };
}

/** The family's defaults, on a flat term structure and a smile of usual curvature. */
export function riskModelFromSummary({ vol, volPerReturn }: SurfaceMoves, family: Family): RiskModel {
  const slopePerSkew = smileSlope({ vol, shape: { skew: 1, curvature: USUAL_CURVATURE } });
  const skew = clamp(volPerReturn / SLOPE_SHARE / slopePerSkew, -STEEPEST_SKEW, STEEPEST_SKEW);
  return {
    family,
    source: 'summary',
    weeks: 0,
    learntShare: 0,
    vol,
    termStructure: [{ years: REFERENCE_TENOR, vol }],
    shape: { skew, curvature: USUAL_CURVATURE },
    moves: DEFAULT_MOVES[family],
  };
}
