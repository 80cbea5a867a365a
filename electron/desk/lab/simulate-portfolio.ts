import { badInput } from '#core/errors.ts';
import { checkFinite } from '#core/finite.ts';
import {
  type PortfolioSimulation,
  portfolioSimulation,
  type ReportedSimulation,
  simulatedHoldings,
} from '#core/hedging/simulated/portfolio.ts';
import { heldUnder, type SimulatedPosition, ticketPosition } from '#core/hedging/simulated/position.ts';
import { DESK_SETTINGS, FORECAST_PATHS, settingsFor } from '#core/hedging/simulated/settings.ts';
import type { Event } from '#core/tracking/ledger/ledger.ts';
import type { SavedHedge } from '#core/tracking/portfolio/portfolio.ts';
import { scheduleOf } from '#core/tracking/schedule/schedule.ts';
import type { IsoDate } from '#core/units.ts';
import { readHedges } from '#db/hedges.ts';
import type { SavedSimulation } from '#db/simulations.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { loadPortfolio, standingHedges, type StoredPortfolio } from '../portfolio/stored.ts';
import { heldPosition } from '../portfolio/views.ts';
import { simulateOnPool } from './simulate-on-pool.ts';

/** Where a simulation starts: at a saved hedge, on a day, or else on the day of the last trade that was not a close. */
export interface Start {
  readonly hedgeId?: number;
  readonly date?: IsoDate;
}

export interface StartingPosition {
  readonly position: SimulatedPosition;
  /** The hedge in force then, if there was one. */
  readonly hedgeId: number | null;
}

export async function startingPosition(
  desk: DeskContext,
  whole: StoredPortfolio,
  { hedgeId, date }: Start,
  call: CallOptions,
): Promise<StartingPosition> {
  if (hedgeId !== undefined && date !== undefined)
    throw badInput('Give a hedge or a date to start from, not both.');
  const chosen = hedgeId === undefined ? undefined : savedHedge(desk, whole, hedgeId);
  const portfolio =
    date === undefined ? justAfter(desk, whole, hedgeId) : loadPortfolio(desk.db, whole.id, date);
  const held = portfolio && (await heldPosition(desk, portfolio, call));
  const saved = chosen ?? standingHedges(desk.db, portfolio ?? whole).at(-1);
  if (portfolio && held) {
    const { underlying, synthetic } = portfolio;
    const position = heldUnder(saved, { ...held, underlying, synthetic }, date === undefined);
    return { position, hedgeId: saved?.id ?? null };
  }
  if (saved && date === undefined) return { position: ticketPosition(saved), hedgeId: saved.id };
  throw badInput(
    `"${whole.name}" held no live option on ${date ?? whole.today} that a chain prices. Choose an earlier day.`,
  );
}

function savedHedge({ db }: DeskContext, { id, name }: StoredPortfolio, hedgeId: number): SavedHedge {
  const hedges = readHedges(db, id);
  const chosen = hedges.find((hedge) => hedge.id === hedgeId);
  if (chosen) return chosen;
  const others =
    hedges.length > 0 ? `Its hedges are ${hedges.map((hedge) => hedge.id).join(', ')}.` : 'It has none.';
  throw badInput(`"${name}" has no hedge ${hedgeId}. ${others}`);
}

/** On the day of that trade, up to any close or other hedge that followed it. Null if the trade was undone. */
function justAfter(
  { db }: DeskContext,
  whole: StoredPortfolio,
  hedgeId: number | undefined,
): StoredPortfolio | null {
  const index = whole.events.findLastIndex(
    (event) =>
      event.kind === 'trade' &&
      (hedgeId === undefined ? event.purpose !== 'close' : event.hedgeId === hedgeId),
  );
  if (index < 0) return null;
  const portfolio = loadPortfolio(db, whole.id, whole.events[index].date);
  const replaces = (event: Event, i: number): boolean =>
    i > index && event.kind === 'trade' && (event.purpose === 'close' || event.hedgeId !== undefined);
  const end = portfolio.events.findIndex(replaces);
  if (end < 0) return portfolio;
  const events = portfolio.events.slice(0, end);
  return { ...portfolio, events, schedule: scheduleOf(events, portfolio.hedges, portfolio.today) };
}

export async function simulatePosition(
  { jobs }: DeskContext,
  position: SimulatedPosition,
  asked: unknown,
  call: CallOptions,
): Promise<PortfolioSimulation> {
  const settings = settingsFor(position.standing, asked);
  const plan = await jobs.run('simulation/plan', [position, settings], { ...call, background: true });
  const simulation = portfolioSimulation(position, settings, await simulateOnPool(jobs, plan, call));
  checkFinite(simulation);
  return simulation;
}

/** Of the position and the day that the report's typical error is of. The `stored` run serves if it is of those too. */
export async function reportedSimulation(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  stored: SavedSimulation | undefined,
  call: CallOptions,
): Promise<ReportedSimulation> {
  const start = portfolio.schedule.status === 'closed' ? {} : { date: portfolio.today };
  const { position } = await startingPosition(desk, portfolio, start, { signal: call.signal });
  const { date } = position.standing;
  const held = simulatedHoldings(position.standing);
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  if (stored?.settings.world?.kind === 'market' && stored.date === date && same(stored.position, held))
    return { ...stored, stored: null };
  const simulation = await simulatePosition(
    desk,
    position,
    { ...DESK_SETTINGS, paths: FORECAST_PATHS },
    call,
  );
  const current = same([stored?.position?.targets, stored?.position?.options], [held.targets, held.options]);
  return { ...simulation, id: null, stored: stored ? { ...stored, current } : null };
}
