import { dateAt, daysBetween } from '#core/dates.ts';
import { badInput } from '#core/errors.ts';
import { rungHorizons } from '#core/hedging/analysis.ts';
import { standingAfter } from '#core/hedging/positions.ts';
import { type Contract, contractKey } from '#core/instruments/contracts.ts';
import type { Expiry } from '#core/tracking/schedule/expiries.ts';
import type { Event } from '#core/tracking/ledger/ledger.ts';
import type { Held } from '#core/tracking/marks/held.ts';
import { contractsOn, type Observation } from '#core/tracking/marks/observation.ts';
import type {
  PortfolioRecord,
  PortfolioSummary,
  PortfolioView,
  PortfolioWhatIf,
} from '#core/tracking/portfolio/portfolio.ts';
import type { TrackedLedger } from '#core/tracking/portfolio/view.ts';
import type { IsoDate } from '#core/units.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { withEarlier } from '../dynamics/earlier.ts';
import { type Day, lastMarket, observeDays } from '../market/days.ts';
import { loadPortfolios, standingHedges, type StoredPortfolio } from './stored.ts';

function recordOf({ id, name, underlying, createdAt, terms, synthetic }: PortfolioRecord): PortfolioRecord {
  return { id, name, underlying, createdAt, terms, synthetic };
}

function trackedOf({ ledger, hedges, terms, today, notices }: TrackedLedger): TrackedLedger {
  return { ledger, hedges, terms, today, notices };
}

export async function viewPortfolio(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  call: CallOptions,
): Promise<PortfolioView> {
  const hedges = standingHedges(desk.db, portfolio);
  const observations = await observeDays(
    desk,
    portfolio.days,
    (day) => contractsOn(portfolio.events, day.date),
    call,
  );
  const tracked = await desk.jobs.run('portfolio/track', [trackedOf(portfolio), observations], {
    signal: call.signal,
  });
  const bands = hedges
    .filter((saved) => saved.purpose !== 'roll')
    .map(({ band, hedge }) => {
      const start = tracked.marks.find((mark) => mark.date === hedge.date)?.pnl ?? 0;
      return band.map(({ date, p5, p95, wideP5, wideP95 }) => ({
        date,
        p5: p5 + start,
        p95: p95 + start,
        wideP5: wideP5 + start,
        wideP95: wideP95 + start,
      }));
    });
  return { ...recordOf(portfolio), ...tracked, asOf: portfolio.asOf, hedges, bands };
}

/** Reads each snapshot once for all portfolios, and only those that the last two marks depend on. */
export async function summarisePortfolios(
  desk: DeskContext,
  call: CallOptions,
  asOf?: IsoDate,
): Promise<PortfolioSummary[]> {
  const portfolios = loadPortfolios(desk.db, asOf);
  const brief = await observeTogether(desk, portfolios, decisiveDays, call);
  // A day that prices nothing leans on the days before it, so those portfolios need their whole history.
  const leaning = portfolios.filter((portfolio) =>
    brief.get(portfolio)?.some((day) => Object.keys(day.marks).length === 0),
  );
  const observed = new Map([
    ...brief,
    ...(await observeTogether(desk, leaning, (portfolio) => portfolio.days, call)),
  ]);
  const input = portfolios.map((one) => [trackedOf(one), observed.get(one) ?? []] as const);
  const standpoints =
    input.length > 0 ? await desk.jobs.run('portfolio/summarise', [input], { signal: call.signal }) : [];
  return portfolios.map((portfolio, i) => ({ ...recordOf(portfolio), ...standpoints[i] }));
}

function decisiveDays({ days, schedule, events }: StoredPortfolio): Day[] {
  if (schedule.status === 'closed') return [];
  const recent = days.slice(-2);
  const settledLately = events
    .filter((event) => event.kind === 'settlement' && event.date > recent[0].date)
    .map((event) => event.date);
  const unsettled = [...schedule.expiries.map(({ expiry }) => expiry), ...settledLately];
  const lastDays = unsettled.flatMap((expiry) =>
    expiry > recent[recent.length - 1].date
      ? []
      : [days.findLast((day) => day.date <= expiry), days.find((day) => day.date >= expiry)],
  );
  return days.filter((day) => recent.includes(day) || lastDays.includes(day));
}

/** Reads each snapshot once, for the contracts of all the ledgers that pick its day. */
export async function observeTogether<Ledger extends { readonly events: readonly Event[] }>(
  desk: DeskContext,
  portfolios: readonly Ledger[],
  pick: (portfolio: Ledger) => readonly Day[],
  call: CallOptions,
): Promise<Map<Ledger, Observation[]>> {
  const picked = portfolios.map(pick);
  const wanted = new Map<number, { day: Day; contracts: Map<string, Contract> }>();
  portfolios.forEach(({ events }, i) => {
    for (const day of picked[i]) {
      const { contracts } = wanted.get(day.id) ?? { contracts: new Map<string, Contract>() };
      for (const contract of contractsOn(events, day.date)) contracts.set(contractKey(contract), contract);
      wanted.set(day.id, { day, contracts });
    }
  });
  const days = [...wanted.values()].map(({ day }) => day);
  const observations = await observeDays(
    desk,
    days,
    (day) => [...(wanted.get(day.id)?.contracts.values() ?? [])],
    call,
  );
  const byId = new Map(observations.map((observation) => [observation.snapshotId, observation]));
  return new Map(
    portfolios.map((portfolio, i) => [portfolio, picked[i].flatMap((day) => byId.get(day.id) ?? [])]),
  );
}

export interface HeldPosition extends Held {
  /** The dates ahead that are worth revaluing at. */
  readonly horizons: readonly Expiry[];
}

/** What is really held on the portfolio's `today`, at its last chain with prices. Null if that is no live option. */
export async function heldPosition(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  call: CallOptions,
): Promise<HeldPosition | null> {
  const { events, days, schedule, notices } = portfolio;
  const found = schedule.status === 'closed' ? null : await lastMarket(desk, days, call);
  if (!found) return null;
  const saved = standingHedges(desk.db, portfolio).at(-1);
  const market = await withEarlier(desk, found.market, call);
  const held = await desk.jobs.run('portfolio/held', [market, events, saved?.request.model], call);
  if (!held) return null;
  const notes = [...notices.map(({ message }) => message), ...held.notes];
  const isAhead = ({ expiresAt }: Expiry): boolean => expiresAt > held.standing.asOf;
  const ahead = schedule.horizons.filter(isAhead);
  const horizons = ahead.length > 0 ? ahead : schedule.expiries.filter(isAhead).slice(0, 1);
  return { ...held, notes, horizons };
}

export async function whatIfPortfolio(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  call: CallOptions,
  date?: IsoDate,
): Promise<PortfolioWhatIf> {
  const held = await heldPosition(desk, portfolio, call);
  if (held) {
    const { standing, horizons, notes } = held;
    const whatIf = await desk.jobs.run('portfolio/what-if', [standing, horizons, date], call);
    return { ...whatIf, basis: 'latest', notes };
  }
  const hedge = standingHedges(desk.db, portfolio).at(-1)?.hedge;
  if (!hedge)
    throw badInput(`"${portfolio.name}" holds no live option to revalue. See it as of an earlier day.`);
  const built = await desk.jobs.run(
    'portfolio/what-if',
    [standingAfter(hedge), rungHorizons(hedge), date],
    call,
  );
  return { ...built, basis: 'built', notes: [] };
}

/** An expiry that the data has not reached is still announced once the calendar has, for this many days. */
const REMINDER_DAYS = 14;

export function duePortfolios({
  db,
  now,
}: DeskContext): { portfolioId: number; name: string; message: string }[] {
  return loadPortfolios(db).flatMap(({ id: portfolioId, name, schedule: { next }, synthetic, terms }) => {
    if (!next) return [];
    if (next.action !== 'wait') return [{ portfolioId, name, message: next.message }];
    const late = daysBetween(next.date, dateAt(now(), terms.zone));
    if (synthetic || late < 0 || late > REMINDER_DAYS) return [];
    return [
      {
        portfolioId,
        name,
        message: `${next.message} Import that day's chain, or enter the settlement price.`,
      },
    ];
  });
}
