import type { Instant } from '../../units.ts';
import { pnlAt, type Standing } from '../standing.ts';

/** Its vol is never read: under this model each option keeps its own. */
const FIXED_STRIKE_VOLS = { kind: 'black-scholes', sigma: 0.2 } as const;

/** The P&L by `moment` if each strike keeps its vol as spot moves, which is what the Greeks assume. */
export function pnlAtOwnVols(standing: Standing, moment: Instant): ReturnType<typeof pnlAt> {
  return pnlAt({ ...standing, model: FIXED_STRIKE_VOLS }, moment);
}
