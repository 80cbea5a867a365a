import type { ReportedSimulation } from '#core/hedging/simulated/portfolio.ts';
import type { Market } from '#core/market/market.ts';
import type { MarketOverrides } from '#core/market/overrides.ts';
import type { Observation } from '#core/tracking/marks/observation.ts';
import type { ChoiceOutcome } from '#core/tracking/outcomes/choices.ts';
import type { JudgedRun } from '#core/tracking/outcomes/judge.ts';
import type { PortfolioView, PortfolioWhatIf } from '#core/tracking/portfolio/portfolio.ts';
import type { SnapshotSummary } from '#db/snapshots.ts';

/** Why a modelled part could not be worked out. The rest of the report stands without it. */
export interface Unavailable {
  readonly unavailable: string;
}

export interface PortfolioContent {
  readonly view: PortfolioView;
  readonly whatIf: PortfolioWhatIf | Unavailable;
  readonly simulation: ReportedSimulation | Unavailable;
  /** Null where no run is stored. */
  readonly judged: JudgedRun | null;
  readonly choices: readonly ChoiceOutcome[];
  /** The snapshots behind its trades and marks, oldest first. */
  readonly chains: readonly (SnapshotSummary & { readonly overrides: MarketOverrides })[];
  /** What the quotes implied on each day that a hedge was built, and on the last marked day; by snapshot id. */
  readonly fits: ReadonlyMap<number, Pick<Market, 'date' | 'calibrations' | 'warnings'>>;
  /** Each marked day's prices; empty if every mark was a quote. */
  readonly observations: readonly Observation[];
}
