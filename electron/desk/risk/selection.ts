// Which portfolios are added up, and which chains price them.
import { z } from 'zod';
import { DeskError } from '#core/errors.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import { dateSchema } from '#core/schemas.ts';
import { upTo } from '#core/tracking/ledger/ledger.ts';
import type { NamedLedger } from '#core/tracking/risk/totals.ts';
import type { IsoDate } from '#core/units.ts';
import type { Database } from '#db/database.ts';
import { readPortfolio } from '#db/portfolios.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { withRecent } from '../dynamics/earlier.ts';
import { type Day, daysOf, lastMarket } from '../market/days.ts';
import { loadPortfolios, portfolioKey, type StoredPortfolio } from '../portfolio/stored.ts';

export const selectionSchema = z.object({
  /** By id or name. All of them by default. */
  portfolios: z.array(portfolioKey.shape.portfolio).min(1).optional(),
  /** The end of this day. By default, each underlying's last chain or entry. */
  date: dateSchema.optional(),
});
export type RiskSelection = z.output<typeof selectionSchema>;

/** Whether a portfolio is among those chosen. Refuses a name that is not stored. */
export function chooser(db: Database, { portfolios }: RiskSelection): (one: { id: number }) => boolean {
  const ids = portfolios && new Set(portfolios.map((key) => readPortfolio(db, key).id));
  return ({ id }) => ids?.has(id) ?? true;
}

/** The chosen portfolios of one underlying. */
export interface Group {
  readonly underlying: string;
  readonly date: IsoDate;
  /** With those that have closed, which count on earlier days. */
  readonly portfolios: readonly StoredPortfolio[];
  /** One chain a day up to `date`, oldest first. */
  readonly days: readonly Day[];
}

/** By name, with made-up data last. */
export function groupsOf(db: Database, selection: RiskSelection): Group[] {
  const chosen = loadPortfolios(db, selection.date).filter(chooser(db, selection));
  return [...Map.groupBy(chosen, ({ underlying }) => underlying)]
    .sort(([a, [one]], [b, [other]]) => Number(one.synthetic) - Number(other.synthetic) || a.localeCompare(b))
    .map(([underlying, portfolios]) => {
      const date = selection.date ?? portfolios.map(({ today }) => today).sort()[portfolios.length - 1];
      return {
        underlying,
        date,
        portfolios,
        days: upTo(sharedDays(daysOf(db, underlying), portfolios), date),
      };
    });
}

/** Where a day has several chains, the one that marks all the portfolios if there is one, and else the usual. */
function sharedDays(history: readonly Day[], portfolios: readonly StoredPortfolio[]): Day[] {
  const byDate = new Map(history.map((day) => [day.date, day]));
  for (const [date, days] of Map.groupBy(
    portfolios.flatMap((one) => one.days),
    (day) => day.date,
  )) {
    if (!byDate.has(date) || days.every(({ id }) => id === days[0].id)) byDate.set(date, days[0]);
  }
  return [...byDate.values()].sort((a, b) => a.date.localeCompare(b.date));
}

/** A split that the chains show and the ledger does not would price the old strikes against the new spot. */
export const awaitsSplit = ({ notices }: StoredPortfolio): boolean =>
  notices.some(({ change }) => change.kind === 'split');

export interface PricedGroup extends Group {
  /** The newest that has vols, with the history that its risk model learns from. */
  readonly market: PackedMarket;
  /** Of the portfolios that can be priced. */
  readonly ledgers: readonly NamedLedger[];
}

export async function priced(
  desk: DeskContext,
  group: Group,
  { signal }: CallOptions,
): Promise<PricedGroup | null> {
  const last = await lastMarket(desk, group.days, { signal });
  const ledgers = group.portfolios
    .filter((portfolio) => !awaitsSplit(portfolio))
    .map(({ id, name, events }) => ({ id, name, events }));
  return last && { ...group, ledgers, market: await withRecent(desk, last.market, group.days, { signal }) };
}

export async function pricedGroup(
  desk: DeskContext,
  { underlying, ...selection }: RiskSelection & { underlying: string },
  call: CallOptions,
): Promise<PricedGroup> {
  const group = groupsOf(desk.db, selection).find((one) => one.underlying === underlying);
  const found = group && (await priced(desk, group, call));
  if (found) return found;
  throw new DeskError(
    'not-found',
    `None of these portfolios has ${underlying} positions that a chain can price.`,
  );
}
