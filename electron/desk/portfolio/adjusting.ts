// Recording a split, a moved expiry or a new lot.
import { z } from 'zod';
import { DAY_MS, daysBetween } from '#core/dates.ts';
import { badInput, toSet } from '#core/errors.ts';
import { dateSchema } from '#core/schemas.ts';
import { Account } from '#core/tracking/ledger/account.ts';
import { describeChange } from '#core/tracking/ledger/contract-changes.ts';
import { type ContractChange, followsFromHoldings } from '#core/tracking/ledger/ledger.ts';
import type { IsoDate } from '#core/units.ts';
import type { DeskContext } from '../context/use-case.ts';
import { listedDay } from '../market/days.ts';
import { checkDate, type Recorded } from './asking.ts';
import { loadPortfolio, portfolioKey, record, type StoredPortfolio } from './stored.ts';

const date = dateSchema.optional();

export const adjustSchema = portfolioKey.extend({
  /** `noticed` records all that the chains show, and `dismissed` that the first of those did not happen. */
  change: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal(['noticed', 'dismissed']) }),
    z.object({ kind: z.literal('split'), date, ratio: z.number().min(1e-3).max(1e3) }),
    z.object({ kind: z.literal('redate'), date, from: dateSchema, to: dateSchema }),
    z.object({
      kind: z.literal('lot'),
      date,
      expiry: dateSchema,
      multiplier: z.number().positive().max(1e7),
    }),
  ]),
});
type Asked = z.output<typeof adjustSchema>['change'];

export function adjustContracts(
  desk: DeskContext,
  input: z.output<typeof adjustSchema>,
): Recorded & { readonly changes: readonly ContractChange[] } {
  const portfolio = loadPortfolio(desk.db, input.portfolio);
  const changes = changesAsked(desk, portfolio, input.change).map((change) =>
    afterOldTrades(portfolio, change),
  );
  for (const change of changes) check(desk, portfolio, change);
  const entry = record(desk, portfolio, ...changes.map((event) => ({ event })));
  return {
    entry,
    changes,
    warnings: loadPortfolio(desk.db, portfolio.id).notices.map(({ message }) => message),
  };
}

function changesAsked({ db }: DeskContext, portfolio: StoredPortfolio, asked: Asked): ContractChange[] {
  const { events, days, today, name } = portfolio;
  const noticed = portfolio.notices.map(({ change }) => change);
  const held = new Account(events).positions.map(({ contract }) => contract);
  const listedOn = (expiry: IsoDate): { root: string; expiresAt: number; multiplier: number }[] => {
    const all = held.flatMap(({ root, ...one }) =>
      root !== null && one.expiry === expiry ? [{ ...one, root }] : [],
    );
    if (all.length > 0) return all;
    throw badInput(`"${name}" holds no listed contract that expires on ${expiry}. Check the date.`);
  };
  switch (asked.kind) {
    case 'split': {
      const day = asked.date ?? noticed.find(({ kind }) => kind === 'split')?.date;
      if (!day)
        throw badInput(
          'No chain shows a split. Give the first day of trading at the new price.',
          toSet('date'),
        );
      return [{ kind: 'split', date: day, ratio: asked.ratio }];
    }
    case 'redate': {
      const seen = noticed.find((one) => one.kind === 'redate' && one.from.expiry === asked.from);
      const day = asked.date ?? seen?.date ?? [today, asked.from, asked.to].sort()[0];
      const series = listedDay(db, days[days.length - 1]).series();
      return [...new Map(listedOn(asked.from).map((one) => [one.expiresAt, one.root]))].map(
        ([expiresAt, root]) => ({
          kind: 'redate',
          date: day,
          from: { expiry: asked.from, expiresAt },
          to: {
            expiry: asked.to,
            expiresAt:
              series.find((one) => one.root === root && one.expiry === asked.to)?.expiresAt ??
              expiresAt + daysBetween(asked.from, asked.to) * DAY_MS,
          },
        }),
      );
    }
    case 'lot': {
      const { expiry, multiplier } = asked;
      const seen = noticed.find((one) => one.kind === 'lot' && one.expiry === expiry);
      const day = asked.date ?? seen?.date ?? [today, expiry].sort()[0];
      return [{ kind: 'lot', date: day, root: listedOn(expiry)[0].root, expiry, multiplier }];
    }
    default: {
      if (noticed.length === 0)
        throw badInput(
          `The chains show no change to the contracts of "${name}". To record one anyway, name it: a split, a moved expiry or a lot.`,
        );
      if (asked.kind === 'noticed') return noticed;
      const [first] = noticed;
      if (first.kind === 'split') return [{ ...first, ratio: 1 }];
      if (first.kind === 'redate') return [{ ...first, to: first.from }];
      return [
        { ...first, multiplier: listedOn(first.expiry).find(({ root }) => root === first.root)!.multiplier },
      ];
    }
  }
}

/** A trade that was recorded under the old expiry has to move too. */
function afterOldTrades({ events }: StoredPortfolio, change: ContractChange): ContractChange {
  if (change.kind !== 'redate') return change;
  const last = events.findLast(
    (event) =>
      event.kind === 'trade' &&
      event.fills.some(({ contract }) => contract?.expiresAt === change.from.expiresAt),
  );
  return last && last.date > change.date ? { ...change, date: last.date } : change;
}

function check(desk: DeskContext, portfolio: StoredPortfolio, change: ContractChange): void {
  const { events } = portfolio;
  checkDate(desk, portfolio, change.date);
  if (change.kind === 'redate' && change.date > [change.from.expiry, change.to.expiry].sort()[0])
    throw badInput('Date the move on or before both expiries.');
  if (change.kind !== 'split') return;
  if (change.date === events[0].date)
    throw badInput(
      `The portfolio was opened on ${change.date}, and so already on the terms after such a split.`,
    );
  const twin = events.find(({ kind, date: day }) => kind === 'split' && day === change.date);
  if (twin) throw badInput(`Entry ${twin.number} already rules on a split on ${change.date}. Undo it first.`);
  const later = events.find(
    (one) => one.date >= change.date && (followsFromHoldings(one) || one.kind === 'settlement'),
  );
  if (later && change.ratio !== 1)
    throw badInput(
      `Entry ${later.number} was worked out without this change (${describeChange(change)}). Undo it first.`,
    );
}
