// How far a market moves. Sizes scale with its own three-month at-the-money vol, so that one set of figures serves
// calm and stormy years alike. docs/risk-model.md has the evidence for the defaults.
import { z } from 'zod';
import type { Shape } from '../../schemas.ts';

export const movesSchema = z.object({
  /** Jumps a year, their share of spot's variance, and their mean as a share of their root mean square. */
  jumpRate: z.number().positive(),
  jumpShare: z.number().min(0).max(1),
  jumpLean: z.number().min(-1).max(1),
  /** The standard deviation of the log of a path's storminess, which scales its diffusion and its surface's moves. */
  storminess: z.number().min(0),
  /** What a path one deviation stormier adds to short vols, as a share of them. */
  stormLift: z.number(),
  /** The three-month vol's move with spot, as a multiple of what the smile's slope alone would give. */
  skewFollowing: z.number(),
  /** The change of the smile's ρ when log spot rises by the vol. */
  skewResponse: z.number(),
  /** Standard deviations over a year, before mean reversion: of every vol, and of short vols alone, as shares of them. */
  level: z.number().min(0),
  term: z.number().min(0),
  /** The same for the smile's ρ. */
  skew: z.number().min(0),
  /** Each expiry's marks stray from the surface by this share of their vols. */
  markNoise: z.number().min(0),
  /** The rate at which forwards grow with tenor: its standard deviation over a year, and its noise on any day beyond three months. */
  carry: z.number().min(0),
  carryNoise: z.number().min(0),
  /** The noise of log spot against the forwards. */
  spotNoise: z.number().min(0),
});

export type Moves = Shape<typeof movesSchema>;

export const familySchema = z.enum(['equity', 'coin']);
export type Family = z.output<typeof familySchema>;

/** Chosen on SPX from 2003 to 2006, and on BTC from January to April 2022. */
export const DEFAULT_MOVES: Readonly<Record<Family, Moves>> = {
  equity: {
    jumpRate: 1.5,
    jumpShare: 0.2,
    jumpLean: -0.75,
    storminess: 0.25,
    stormLift: 0.02,
    skewFollowing: 1,
    skewResponse: 0.1,
    level: 0.25,
    term: 0.65,
    skew: 0.2,
    markNoise: 0.01,
    carry: 0.035,
    carryNoise: 0.014,
    spotNoise: 0.01,
  },
  coin: {
    jumpRate: 4,
    jumpShare: 0.25,
    jumpLean: -0.3,
    storminess: 0.25,
    stormLift: 0.04,
    skewFollowing: 1,
    skewResponse: 0.1,
    level: 0.15,
    term: 0.6,
    skew: 0.25,
    markNoise: 0.008,
    carry: 0.064,
    carryNoise: 0,
    spotNoise: 0.002,
  },
};
