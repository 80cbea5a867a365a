import { DeskError, isRefusal } from '#core/errors.ts';
import { type Event, upTo } from '#core/tracking/ledger/ledger.ts';
import { assumedEvents } from '#core/tracking/outcomes/assumed.ts';
import { type Choice, type ChoiceOutcome, choicesIn, endOf } from '#core/tracking/outcomes/choices.ts';
import type { History, JudgedRun } from '#core/tracking/outcomes/judge.ts';
import { leftAlone } from '#core/tracking/outcomes/left-alone.ts';
import { runsThatCount, type Tally, tally } from '#core/tracking/outcomes/record.ts';
import type { IsoDate } from '#core/units.ts';
import { readSimulations, type SavedSimulation } from '#db/simulations.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { withEarlier } from '../dynamics/earlier.ts';
import { type Day, daysOf, marketIfAny } from '../market/days.ts';
import { loadPortfolios, standingHedges, type StoredPortfolio } from '../portfolio/stored.ts';
import { observeTogether } from '../portfolio/views.ts';

/** Newest first, without those that start after the day that the portfolio is seen as of. */
export function runsOf({ db }: DeskContext, { id, today }: StoredPortfolio): SavedSimulation[] {
  return readSimulations(db, id).filter(({ date }) => date <= today);
}

/** What the desk and a report show until the trader picks: the newest with an outcome, or else the newest. */
export function usualRun(runs: readonly SavedSimulation[], today: IsoDate): SavedSimulation | undefined {
  return runs.find(({ horizons }) => horizons[0].date <= today) ?? runs.at(0);
}

export function chosenRun(runs: readonly SavedSimulation[], id: number, name: string): SavedSimulation {
  const run = runs.find((one) => one.id === id);
  if (run) return run;
  throw new DeskError('not-found', `"${name}" has no simulation ${id} that starts by the day shown.`, {
    cures: [{ kind: 'list', of: 'simulations' }],
  });
}

/** What might have been of one portfolio, up to a day. */
interface Asked {
  readonly portfolio: StoredPortfolio;
  readonly instead: readonly Event[] | null;
  readonly until: IsoDate;
}

/** Each with the marks that its ledger and the other one need. A chain is read once for all of them. */
async function historiesOf(desk: DeskContext, all: readonly Asked[], call: CallOptions): Promise<History[]> {
  const wanted = all.map(({ portfolio, instead, until }) => {
    const { events, today } = portfolio;
    const days = upTo(daysBeyondClose(desk, portfolio), until);
    const other = instead ? [{ events: leftAlone(instead, events), days }] : [];
    return { today, ledgers: [{ events, days }, ...other] };
  });
  const ledgers = wanted.flatMap((one) => one.ledgers);
  const observed = await observeTogether(desk, ledgers, ({ days }) => days, call);
  return wanted.map(({ today, ledgers: [own] }) => ({
    today,
    events: own.events,
    observations: observed.get(own)!,
  }));
}

/** A forecast runs to its horizons even if the portfolio was closed before them. */
function daysBeyondClose(
  { db }: DeskContext,
  { days, schedule, underlying, today }: StoredPortfolio,
): readonly Day[] {
  if (schedule.status !== 'closed') return days;
  const last = days[days.length - 1].date;
  return [...days, ...daysOf(db, underlying).filter(({ date }) => date > last && date <= today)];
}

export async function judgeRuns(
  desk: DeskContext,
  all: readonly { portfolio: StoredPortfolio; run: SavedSimulation }[],
  { signal }: CallOptions,
): Promise<JudgedRun[]> {
  const asked = all.map(({ portfolio, run }) => ({
    portfolio,
    instead: assumedEvents(portfolio.ledger, run),
    until: run.horizons[run.horizons.length - 1].date,
  }));
  const histories = await historiesOf(desk, asked, { signal });
  return Promise.all(
    all.map(async ({ run }, i) => ({
      run,
      ...(await desk.jobs.run('outcome/judge', [run, asked[i].instead, histories[i]], { signal })),
    })),
  );
}

export async function judgeChoices(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  { signal }: CallOptions,
): Promise<ChoiceOutcome[]> {
  const made = choicesIn(portfolio.events, portfolio.today);
  const choices = await Promise.all(made.map((choice) => withRoll(desk, portfolio, choice, { signal })));
  const asked = choices.map((choice) => ({
    portfolio,
    instead: choice.roll ? [...choice.before, choice.roll] : choice.before,
    until: endOf(choice),
  }));
  const histories = await historiesOf(desk, asked, { signal });
  return Promise.all(
    choices.map((choice, i) => desk.jobs.run('outcome/choice', [choice, histories[i]], { signal })),
  );
}

/** Where the cash was held with no roll in view, the other choice is the roll that the desk would have proposed. */
async function withRoll(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  choice: Choice,
  call: CallOptions,
): Promise<Choice> {
  const day = choice.roll ? undefined : portfolio.days.find(({ date }) => date === choice.date);
  const market = day && (await marketIfAny(desk, day.id, call));
  if (!market) return choice;
  const hedges = standingHedges(desk.db, { id: portfolio.id, events: choice.before });
  try {
    const moving = await withEarlier(desk, market, call);
    const { trade } = await desk.jobs.run(
      'portfolio/next-ticket',
      [moving, choice.before, 'roll', hedges, {}],
      call,
    );
    return { ...choice, roll: trade };
  } catch (error) {
    if (isRefusal(error)) return choice;
    throw error;
  }
}

export async function forecastRecord(desk: DeskContext, call: CallOptions): Promise<Tally[]> {
  const due = loadPortfolios(desk.db).flatMap((portfolio) => {
    const hedgeIds = portfolio.events.flatMap((event) =>
      event.kind === 'trade' ? (event.hedgeId ?? []) : [],
    );
    return runsThatCount(runsOf(desk, portfolio), hedgeIds)
      .filter(({ horizons }) => horizons[0].date <= portfolio.today)
      .map((run) => ({ portfolio, run }));
  });
  return tally(await judgeRuns(desk, due, call));
}
