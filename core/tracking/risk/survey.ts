import type { Replay } from '../../risk/totals/replay.ts';
import type { Shifted } from '../../risk/totals/shift.ts';
import type { Breaches } from './breaches.ts';
import type { LegRisk } from './leg-risk.ts';
import type { PortfolioRisk, RiskReport, UnderlyingRisk } from './report.ts';
import type { TrialEffect } from './trial.ts';

/** What the Risk screen has on its tabs. A part that was not asked for is null. */
export interface SurveyedUnderlying extends UnderlyingRisk {
  readonly portfolios: readonly (PortfolioRisk & { readonly legs: readonly LegRisk[] })[];
  readonly whatIf: Shifted;
  readonly breaches: Breaches | null;
  readonly replay: Replay | null;
  readonly trial: (TrialEffect & { readonly whatIf: Shifted }) | null;
}

/** All of it at once, for the command line and the daily report. */
export interface RiskSurvey extends RiskReport {
  readonly underlyings: readonly SurveyedUnderlying[];
}
