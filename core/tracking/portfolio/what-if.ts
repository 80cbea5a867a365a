import { analyse, type Analysis, type Horizon, type Profile, profileOf } from '../../risk/analysis.ts';
import type { Standing } from '../../risk/standing.ts';
import { momentOf, type Stress, stressOf } from '../../risk/stress.ts';
import type { IsoDate, Price } from '../../units.ts';

export interface WhatIf {
  /** The day whose position and prices it starts from. */
  readonly from: IsoDate;
  readonly spot: Price;
  readonly analysis: Analysis;
  /** Both at `stress.date`. */
  readonly profile: Profile;
  readonly stress: Stress;
}

/** At `date`, or else at the first horizon. */
export function whatIf(
  standing: Standing,
  horizons: readonly Horizon[],
  date: IsoDate = horizons[0].expiry,
): WhatIf {
  return {
    from: standing.date,
    spot: standing.spot,
    analysis: analyse(standing, horizons),
    profile: profileOf(standing, momentOf(standing, date)),
    stress: stressOf(standing, date),
  };
}
