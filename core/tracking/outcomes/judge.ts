// A stored run beside what happened. Nothing here is stored, and every figure is some ledger's P&L.
import { DAYS_PER_YEAR, daysBetween } from '../../dates.ts';
import { formatCount } from '../../format.ts';
import { deltaCost } from '../../hedging/costs.ts';
import { contractKey } from '../../instruments/contracts.ts';
import { optionsIn, unitsOf } from '../../instruments/holding.ts';
import { sumOf } from '../../math/arrays.ts';
import { percentileOf } from '../../simulation/percentile.ts';
import type { ErrorStatistics } from '../../simulation/result.ts';
import type { IsoDate, Money, Volatility, Years } from '../../units.ts';
import { changedOver, ratioOver } from '../ledger/contract-changes.ts';
import { type Event, fundingAfter, upTo } from '../ledger/ledger.ts';
import { explain, type Explained } from '../marks/explain.ts';
import { deltaHedgeEvents } from '../marks/history.ts';
import type { Valued } from '../marks/marking.ts';
import type { Observation } from '../marks/observation.ts';
import type { StoredRun } from './assumed.ts';
import { caveatsOn } from './caveats.ts';
import { gain, leftAlone, markedOn, pnlBefore, withSteadyDelta } from './left-alone.ts';

/** One strategy at one horizon. What happened is null until that day is marked. */
export interface Outcome {
  readonly forecast: Pick<ErrorStatistics, 'rmse' | 'p5' | 'p95'>;
  /** The P&L on the real chains of what the run assumed, with costs if the run had them. */
  readonly asSimulated: Money | null;
  /** The share of the run's paths that did worse. */
  readonly percentile: number | null;
  /** The forecast held if the outcome lies from its 5% to its 95%. */
  readonly verdict: 'held' | 'worse' | 'better' | null;
}

/** The P&Ls add up to `asSimulated`; with the last two, to `asTraded`. */
export interface Reasons extends Explained {
  /** 0.02 is a rise of 2%. */
  readonly spotMove: number;
  /** Of the targets still alive, by size; null if none is. */
  readonly volMove: Volatility | null;
  /** What the first day's fills made against their marks, where the run left that out or took it otherwise. */
  readonly firstDay: Money;
  /** All else that the ledger did and the run did not assume. */
  readonly tradedSince: Money;
}

export interface HorizonOutcome extends Outcome {
  readonly date: IsoDate;
  /** The ledger's own P&L, from before the trades of the run's first day. */
  readonly asTraded: Money | null;
  readonly delta: Outcome;
  readonly reasons: Reasons | null;
}

/** `asSimulated` on one marked day, discounted as an exposure band is. */
export interface PathPoint {
  readonly date: IsoDate;
  readonly time: Years;
  readonly hedge: Money;
  readonly delta: Money;
}

interface Judgement {
  /** Nearest first. */
  readonly horizons: readonly HorizonOutcome[];
  readonly path: readonly PathPoint[];
  readonly notes: readonly string[];
}

export interface JudgedRun extends Judgement {
  readonly run: StoredRun;
}

/** A ledger in force, and every day observed from its opening to `today`. */
export interface History {
  readonly events: readonly Event[];
  readonly observations: readonly Observation[];
  readonly today: IsoDate;
}

const STEADY_DELTA =
  'A future or a line of the target expired on the way, and the outcome trades the delta then as the run did. Where the ledger did otherwise, that counts under trades since.';

/** `assumed` are the run's `assumedEvents`. */
export function judge(run: StoredRun, assumed: readonly Event[] | null, history: History): Judgement {
  const end = run.horizons[run.horizons.length - 1].date;
  const observations = upTo(history.observations, end).filter(({ date }) => date >= history.events[0].date);
  if (!assumed)
    return unjudged(run, 'The ledger never held the position that this run assumed, so it cannot be judged.');
  const first = observations.findIndex(({ date }) => date === run.date);
  if (first < 0) return unjudged(run, `No chain of ${run.date}, the run's first day, is stored. Import it.`);

  // The run priced any later trade on its own first day.
  const opened = assumed.map((event) => (event.date > run.date ? { ...event, date: run.date } : event));
  const untouched = leftAlone(opened, history.events);
  const events = withSteadyDelta(untouched, observations, run.date);
  const days = markedOn(events, observations);
  const ledger = markedOn(history.events, observations);
  const costs = run.settings.costs ? openingCost(assumed, observations, run.date) : 0;
  const simulated = (i: number): Money => gain(days[first].pnl + costs, days[i].pnl);
  const ledgerBefore = pnlBefore(history.events, observations, run.date);
  const deltaPnls = dailyDelta(run, events, observations, first);

  const horizons = run.horizons.map(({ date }, h): HorizonOutcome => {
    const i = observations.findIndex((day) => day.date === date);
    if (i < 0) return awaited(run, h);
    const [asSimulated, asTraded] = [simulated(i), gain(ledgerBefore, ledger[i].pnl)];
    const firstDay = gain(ledgerBefore, ledger[first].pnl + costs);
    return {
      date,
      ...outcomeOf(run.strategies[0].errors[h], asSimulated),
      asTraded,
      delta: outcomeOf(deltaErrors(run)[h], deltaPnls[i]),
      reasons: {
        ...causes(days.slice(first, i + 1), costs),
        firstDay,
        tradedSince: gain(asSimulated + firstDay, asTraded),
      },
    };
  });
  const { rate } = fundingAfter(opened);
  const path = observations.slice(first).map(({ date }, since): PathPoint => {
    const horizon = run.horizons.find((one) => one.date === date);
    const time = horizon?.time ?? daysBetween(run.date, date) / DAYS_PER_YEAR;
    const discount = Math.exp(-rate * time);
    return {
      date,
      time,
      hedge: discount * simulated(first + since),
      delta: discount * deltaPnls[first + since],
    };
  });
  const notes = notesOn(run, days.slice(first), history.today);
  return { horizons, path, notes: events.length > untouched.length ? [...notes, STEADY_DELTA] : notes };
}

function unjudged(run: StoredRun, why: string): Judgement {
  return { horizons: run.horizons.map((_, h) => awaited(run, h)), path: [], notes: [why] };
}

function awaited(run: StoredRun, h: number): HorizonOutcome {
  return {
    date: run.horizons[h].date,
    ...outcomeOf(run.strategies[0].errors[h], null),
    asTraded: null,
    delta: outcomeOf(deltaErrors(run)[h], null),
    reasons: null,
  };
}

function deltaErrors({ strategies }: StoredRun): readonly ErrorStatistics[] {
  return strategies.find(({ method }) => method === 'delta')!.errors;
}

function outcomeOf(errors: ErrorStatistics, asSimulated: Money | null): Outcome {
  const { rmse, p5, p95 } = errors;
  const forecast = { rmse, p5, p95 };
  if (asSimulated === null) return { forecast, asSimulated, percentile: null, verdict: null };
  const verdict = asSimulated < p5 ? 'worse' : asSimulated > p95 ? 'better' : 'held';
  return { forecast, asSimulated, percentile: percentileOf(errors, asSimulated), verdict };
}

/** What the hedge's fills of `date` cost over their marks, with their fees. */
function openingCost(events: readonly Event[], observations: readonly Observation[], date: IsoDate): Money {
  return gain(
    pnlBefore(events, observations, date, () => true),
    pnlBefore(events, observations, date, ({ book }) => book === 'target'),
  );
}

/** By observation, from the `first`: reset as seldom as the run's was, and charged as it was. */
function dailyDelta(
  { settings }: StoredRun,
  events: readonly Event[],
  observations: readonly Observation[],
  first: number,
): Money[] {
  const resets = observations.filter((_, i) => i < first || (i - first) % settings.rebalanceEvery === 0);
  // A last day without marks brings in later settlements, and trades nothing.
  const closing = { ...observations[observations.length - 1], marks: {} };
  const seen = markedOn(events, [...resets, closing]);
  const unpriced = { ...seen[resets.length], prices: new Map() };
  const days = markedOn(deltaHedgeEvents(events, seen.with(-1, unpriced)), observations);
  let paid = 0;
  return days.map((day, i) => {
    if (i < first) return 0;
    const pnl = gain(days[first].pnl + paid, day.pnl);
    const before = i === first ? 0 : days[i - 1].units.hedge * ratioOver(day.events);
    if (settings.costs) paid += deltaCost((day.units.hedge - before) * day.observation.spot, settings);
    return pnl;
  });
}

function causes(days: readonly Valued[], costs: Money): Omit<Reasons, 'firstDay' | 'tradedSince'> {
  const [start, end] = [days[0], days[days.length - 1]];
  const daily = days.slice(1).map((day, i) => explain(days[i], day));
  const total = (cause: keyof Explained): Money => sumOf(daily, (parts) => parts[cause]);
  const since = days.slice(1).flatMap((day) => day.events);
  const vols = optionsIn(start, 'target').flatMap((leg) => {
    const later = end.prices.get(contractKey(changedOver(leg.contract, since)))?.mark;
    return leg.mark && later ? [{ size: Math.abs(unitsOf(leg)), move: later.vol - leg.mark.vol }] : [];
  });
  return {
    spotMove: (end.observation.spot * ratioOver(since)) / start.observation.spot - 1,
    volMove:
      vols.length > 0 ? sumOf(vols, ({ size, move }) => size * move) / sumOf(vols, ({ size }) => size) : null,
    spot: total('spot'),
    time: total('time'),
    vol: total('vol'),
    basis: total('basis'),
    carry: total('carry'),
    trading: total('trading') - costs,
    residual: total('residual'),
  };
}

/** With fewer marks than this share of the run's steps, daily delta was not daily. */
const ENOUGH_MARKS = 0.75;

function notesOn({ horizons, settings }: StoredRun, days: readonly Valued[], today: IsoDate): string[] {
  const dayOf = (date: IsoDate): number => days.findIndex(({ observation }) => observation.date === date);
  const notes = horizons.flatMap(({ date }) => {
    if (dayOf(date) >= 0) return caveatsOn(days[dayOf(date)]);
    return date <= today ? [`No chain of ${date} is stored, so that day is not judged. Import it.`] : [];
  });
  const last = horizons.findLast(({ date }) => dayOf(date) >= 0);
  const steps = last ? Math.round(last.time * settings.stepsPerYear) : 0;
  if (last && dayOf(last.date) < ENOUGH_MARKS * steps)
    notes.push(
      `Delta could be reset on only ${formatCount(dayOf(last.date), 'chain')} before ${last.date}, where its forecast had ${formatCount(steps, 'step')}.`,
    );
  return notes;
}
