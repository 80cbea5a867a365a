// Gathers each report's figures from the functions that the screens use, so that the two cannot differ.
import { dateAt } from '#core/dates.ts';
import { DeskError } from '#core/errors.ts';
import { checkFinite } from '#core/finite.ts';
import type { MarketFit } from '#core/market/build-market.ts';
import { contractsOn } from '#core/tracking/marks/observation.ts';
import type { PortfolioSummary, PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import type { IsoDate } from '#core/units.ts';
import { readOverrides } from '#db/markets.ts';
import { readSnapshotSummary } from '#db/snapshots.ts';
import type { DailyContent, DailyPortfolio } from '../../reports/subjects/daily.ts';
import type { PortfolioContent, Unavailable } from '../../reports/subjects/portfolio/content.ts';
import type { CallOptions } from '../../workers/job.ts';
import { mapLimited } from '../context/concurrency.ts';
import type { DeskContext } from '../context/use-case.ts';
import { reportedSimulation } from '../lab/simulate-portfolio.ts';
import { marketIfAny, observeDays } from '../market/days.ts';
import { chosenRun, judgeChoices, judgeRuns, runsOf, usualRun } from '../outcomes/judging.ts';
import { loadPortfolio, type StoredPortfolio } from '../portfolio/stored.ts';
import { duePortfolios, summarisePortfolios, viewPortfolio, whatIfPortfolio } from '../portfolio/views.ts';
import { chooser, type RiskSelection } from '../risk/selection.ts';
import { surveyRisk, surveySchema } from '../risk/survey.ts';

export async function portfolioContent(
  desk: DeskContext,
  key: number | string,
  call: CallOptions,
  asOf?: IsoDate,
  simulationId?: number,
): Promise<PortfolioContent> {
  const portfolio = loadPortfolio(desk.db, key, asOf);
  const { id, days, events, ledger } = portfolio;
  const runs = runsOf(desk, portfolio);
  const run =
    simulationId === undefined
      ? usualRun(runs, portfolio.today)
      : chosenRun(runs, simulationId, portfolio.name);
  const view = await viewPortfolio(desk, portfolio, call);
  const { signal } = call;
  const allQuotes = view.marks.every(({ source }) => source === 'quote');
  const [whatIf, simulation, [judged = null], choices, fits, observations] = await Promise.all([
    orUnavailable(whatIfPortfolio(desk, portfolio, { signal })),
    orUnavailable(reportedSimulation(desk, portfolio, run, call)),
    judgeRuns(desk, run ? [{ portfolio, run }] : [], call),
    judgeChoices(desk, portfolio, call),
    fitsOf(desk, view, call),
    allQuotes ? [] : observeDays(desk, days, (day) => contractsOn(events, day.date), { signal }),
  ]);
  const after = loadPortfolio(desk.db, id, asOf);
  if (
    after.ledger.length !== ledger.length ||
    after.days.map((day) => day.id).join() !== days.map((day) => day.id).join()
  ) {
    throw new DeskError(
      'conflict',
      'The portfolio or its chains changed while the report was being made. Export it again.',
    );
  }
  const used = new Set([...view.marks, ...events].flatMap(({ snapshotId }) => snapshotId ?? []));
  const chains = [...used].map((snapshotId) => ({
    ...readSnapshotSummary(desk.db, snapshotId),
    overrides: readOverrides(desk.db, snapshotId),
  }));
  return {
    view,
    whatIf,
    simulation,
    judged,
    choices,
    fits,
    observations,
    chains: chains.sort((a, b) => a.asOf - b.asOf),
  };
}

async function fitsOf(
  desk: DeskContext,
  { hedges, marks }: PortfolioView,
  call: CallOptions,
): Promise<PortfolioContent['fits']> {
  const fits = new Map<number, MarketFit & { date: IsoDate }>();
  for (const id of new Set([...hedges, ...marks.slice(-1)].flatMap(({ snapshotId }) => snapshotId ?? []))) {
    const market = await marketIfAny(desk, id, call);
    if (market) fits.set(id, { ...market.fit, date: market.snapshot.date });
  }
  return fits;
}

/** A model that cannot cope with this position must not keep the ledger and the P&L from being reported. */
async function orUnavailable<T>(work: Promise<T>): Promise<T | Unavailable> {
  try {
    const result = await work;
    checkFinite(result);
    return result;
  } catch (error) {
    if (error instanceof DeskError && (error.code === 'bad-input' || error.code === 'numerical'))
      return { unavailable: error.message };
    throw error;
  }
}

export async function dailyContent(
  desk: DeskContext,
  imported: DailyContent['imported'],
  call: CallOptions,
  selection: RiskSelection = {},
): Promise<DailyContent> {
  const { date } = selection;
  const all = await summarisePortfolios(desk, call, date);
  const chosen = all.filter(chooser(desk.db, selection));
  const open = chosen.filter(({ status }) => status !== 'closed');
  // The calendar's reminders are not for a past day.
  const due = new Map(
    date ? [] : duePortfolios(desk).map(({ portfolioId, message }) => [portfolioId, message]),
  );
  const describe = async (summary: PortfolioSummary): Promise<DailyPortfolio> => ({
    ...summary,
    due: due.get(summary.id) ?? (summary.next?.action === 'wait' ? null : (summary.next?.message ?? null)),
    risk: await riskOf(desk, loadPortfolio(desk.db, summary.id, date), call),
  });
  const portfolios = await mapLimited(open, desk.jobs.size, describe, (count) =>
    call.onProgress?.({
      fraction: count / open.length,
      label: `Stressing portfolio ${count} of ${open.length}`,
    }),
  );
  return {
    today: date ?? dateAt(desk.now(), 'UTC'),
    portfolios,
    closedCount: chosen.length - open.length,
    otherCount: all.length - chosen.length,
    risk: await surveyRisk(desk, surveySchema.parse({ ...selection, replay: true }), call),
    imported,
  };
}

async function riskOf(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  { signal }: CallOptions,
): Promise<DailyPortfolio['risk']> {
  const whatIf = await orUnavailable(whatIfPortfolio(desk, portfolio, { signal }));
  if ('unavailable' in whatIf || whatIf.basis === 'built') return null;
  const [{ expiry, error }] = whatIf.analysis.horizons;
  return { by: expiry, error, worstGap: Math.min(...whatIf.stress.gaps.map((gap) => gap.staticHedge)) };
}
