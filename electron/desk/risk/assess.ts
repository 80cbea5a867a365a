import { dateAt } from '#core/dates.ts';
import { DeskError } from '#core/errors.ts';
import { checkFinite } from '#core/finite.ts';
import { type Caveat, doubted, leftOut } from '#core/tracking/risk/caveats.ts';
import type { PortfolioLegs } from '#core/tracking/risk/leg-risk.ts';
import { type Assessment, type Board, byCurrency, type RiskReport } from '#core/tracking/risk/report.ts';
import { readPortfolio } from '#db/portfolios.ts';
import type { CallOptions } from '../../workers/job.ts';
import { mapLimited } from '../context/concurrency.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { StoredPortfolio } from '../portfolio/stored.ts';
import { awaitsSplit, type Group, groupsOf, priced, type RiskSelection } from './selection.ts';

const WORST_FIRST: readonly Caveat['kind'][] = ['left-out', 'stale', 'doubt'];

export async function assessRisk(
  desk: DeskContext,
  selection: RiskSelection,
  call: CallOptions,
): Promise<RiskReport & { readonly boards: readonly Board[] }> {
  const groups = groupsOf(desk.db, selection);
  const parts = await mapLimited(groups, desk.jobs.size, (group) =>
    assessGroup(desk, group, selection, call),
  );
  const underlyings = parts.flatMap(({ risk }) => risk ?? []);
  const dates = groups.filter((_, i) => parts[i].risk).map(({ date }) => date);
  return {
    date: selection.date ?? dates.sort().at(-1) ?? null,
    underlyings,
    currencies: byCurrency(underlyings),
    caveats: [...parts.flatMap(({ caveats }) => caveats), ...idleCaveats(desk, selection, groups)].sort(
      (a, b) => WORST_FIRST.indexOf(a.kind) - WORST_FIRST.indexOf(b.kind),
    ),
    boards: parts.flatMap(({ board }) => board ?? []),
  };
}

/** Of the portfolios with these `ids`, at the prices at which the whole selection is assessed. */
export async function assessLegs(
  desk: DeskContext,
  { ids, ...selection }: RiskSelection & { readonly ids: readonly number[] },
  { signal }: CallOptions,
): Promise<PortfolioLegs> {
  const isWanted = ({ id }: { id: number }): boolean => ids.includes(id);
  const groups = groupsOf(desk.db, selection).filter(({ portfolios }) => portfolios.some(isWanted));
  const parts = await mapLimited(groups, desk.jobs.size, async (group) => {
    const found = await priced(desk, { ...group, portfolios: group.portfolios.filter(isWanted) }, { signal });
    if (!found) return {};
    const { market, ledgers, date } = found;
    return desk.jobs.run('risk/legs', [market, ledgers, date], { signal });
  });
  return parts.reduce((all, part) => ({ ...all, ...part }), {});
}

async function assessGroup(
  desk: DeskContext,
  group: Group,
  selection: RiskSelection,
  call: CallOptions,
): Promise<Assessment> {
  const { underlying, date } = group;
  const open = group.portfolios.filter(isOpen);
  const without = (reason: string): Assessment => ({
    risk: null,
    board: null,
    caveats: open.map(({ name }) => leftOut(underlying, name, reason)),
  });
  const found = open.length > 0 ? await priced(desk, { ...group, portfolios: open }, call) : null;
  if (!found)
    return without(`no ${underlying} chain up to ${date} has vols to price it. Import one that has.`);
  const { market, ledgers } = found;
  const today = selection.date ? null : dateAt(desk.now(), 'UTC');
  try {
    const assessed = await desk.jobs.run('risk/assess', [market, ledgers, date, today], {
      signal: call.signal,
    });
    checkFinite(assessed.risk);
    return { ...assessed, caveats: [...assessed.caveats, ...open.flatMap(noticeCaveats)] };
  } catch (error) {
    // One chain that the model cannot cope with must not hide the other underlyings, nor stop the daily report.
    if (error instanceof DeskError && (error.code === 'bad-input' || error.code === 'numerical'))
      return without(`the ${underlying} chain of ${market.snapshot.date} cannot price it. ${error.message}`);
    throw error;
  }
}

const isOpen = ({ schedule }: StoredPortfolio): boolean => schedule.status !== 'closed';

function noticeCaveats(portfolio: StoredPortfolio): Caveat[] {
  const { underlying, name, notices } = portfolio;
  if (awaitsSplit(portfolio)) return [leftOut(underlying, name, 'the chains show a split. Record it first.')];
  return notices.map(({ message }) => doubted(underlying, name, message));
}

/** That a portfolio holds nothing is no news, unless it was asked for. */
function idleCaveats(
  { db }: DeskContext,
  { portfolios = [], date }: RiskSelection,
  groups: readonly Group[],
): Caveat[] {
  const open = new Set(groups.flatMap((group) => group.portfolios.filter(isOpen).map(({ id }) => id)));
  return portfolios
    .map((key) => readPortfolio(db, key))
    .filter(({ id }) => !open.has(id))
    .map(({ underlying, name }) =>
      leftOut(underlying, name, date ? `it held nothing on ${date}.` : 'it is closed.'),
    );
}
