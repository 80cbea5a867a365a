// Trades as the trader gives them: one by one, as the positions that a portfolio starts from, or as corrections.
import { z } from 'zod';
import { badInput, DeskError } from '#core/errors.ts';
import { fillRefSchema } from '#core/import/positions/fill-ref.ts';
import { isOption } from '#core/instruments/contracts.ts';
import { underlyingName } from '#core/instruments/products.ts';
import type { PackedMarket } from '#core/market/packed-market.ts';
import { dateSchema, idSchema, nameSchema } from '#core/schemas.ts';
import { Account } from '#core/tracking/ledger/account.ts';
import { type Booked, type Booking, tradeOf } from '#core/tracking/events/booking.ts';
import { corrected, correctionSchema, sideChanges } from '#core/tracking/ledger/corrections.ts';
import { fundingOf } from '#core/tracking/ledger/funding.ts';
import { followsFromHoldings, type Trade, upTo } from '#core/tracking/ledger/ledger.ts';
import type { IsoDate } from '#core/units.ts';
import { checkNameIsFree, insertPortfolio } from '#db/portfolios.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';
import { daysOf, lastMarket, storedDays } from '../market/days.ts';
import { holidayWarnings } from '../market/holiday-copies.ts';
import { loadMarket } from '../market/markets.ts';
import { asking, stopToAsk } from '../context/asking.ts';
import { checkDate, inCurrentLots, noticeQuestions, type Recorded } from './asking.ts';
import { settlementQuestions } from './settling.ts';
import { loadPortfolio, portfolioKey, record, type StoredPortfolio } from './stored.ts';

const MAX_FILLS = 2000;

const fills = z.array(fillRefSchema).min(1, 'give at least one').max(MAX_FILLS);

export const anyTradeSchema = portfolioKey.extend({
  date: dateSchema,
  fills,
  /** The underlying's level, on a day with no chain. */
  spot: z.number().positive().optional(),
  ...asking,
});

export const startSchema = z.object({
  name: nameSchema,
  underlying: z.string().trim().min(1),
  /** The newest chain's by default. */
  date: dateSchema.optional(),
  /** Options are the target and the rest the hedge, unless a book is named. Without a price, each costs its mark. */
  positions: fills,
  ...asking,
});

export const correctSchema = portfolioKey.extend({ entry: idSchema, ...correctionSchema.shape, ...asking });

export interface BookedDay extends Booked {
  /** Null on a day with no chain. */
  readonly snapshotId: number | null;
  /** The day of the chain that the prices were checked against. */
  readonly checkedOn: IsoDate;
}

async function marketFor(
  desk: DeskContext,
  { underlying, days, events, schedule }: StoredPortfolio,
  date: IsoDate,
  call: CallOptions,
): Promise<{ snapshotId: number; market: PackedMarket }> {
  const end = events[events.length - 1].date;
  const sinceClosing =
    schedule.status === 'closed' ? daysOf(desk.db, underlying).filter((day) => day.date > end) : [];
  const found = await lastMarket(desk, upTo([...days, ...sinceClosing], date), call);
  if (found) return found;
  throw badInput(`No ${underlying} chain up to ${date} has prices to check a trade against. Import one.`);
}

export async function bookOn(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  booking: Booking,
  call: CallOptions,
): Promise<BookedDay> {
  const { market, snapshotId } = await marketFor(desk, portfolio, booking.date, call);
  const booked = await desk.jobs.run('portfolio/book', [market, inCurrentLots(portfolio), booking], {
    signal: call.signal,
  });
  return { ...booked, snapshotId: booked.spotFrom ? null : snapshotId, checkedOn: market.snapshot.date };
}

/** With the questions about its fills. Refuses it if any line is at fault. */
function bookedTrade(booked: Booked): { trade: Trade; questions: string[] } {
  const lines = booked.lines.map((line, i, all) => {
    if ('fault' in line) throw badInput(all.length > 1 ? `Line ${i + 1}: ${line.fault}` : line.fault);
    return line;
  });
  const fills = lines.map(({ fill }) => fill);
  return { trade: tradeOf(booked, fills), questions: lines.flatMap((line) => line.questions) };
}

/** What a trade on `date` does to the entries around it. One that fills a ticket may be the closing itself. */
export function placeQuestions(portfolio: StoredPortfolio, date: IsoDate, fillsTicket = false): string[] {
  const { events, schedule } = portfolio;
  const ticket = events.find((event) => event.date > date && followsFromHoldings(event));
  const unsettled = schedule.expiries.find(({ expiry }) => expiry < date);
  return [
    ...noticeQuestions(portfolio),
    ...(ticket
      ? [
          `Entry ${ticket.number}, of ${ticket.date}, was worked out without a trade on ${date}, and is left as it is.`,
        ]
      : []),
    ...(!fillsTicket && new Account(upTo(events, date)).isFlat
      ? [`The portfolio was closed by ${date}; this opens it again.`]
      : []),
    ...(unsettled
      ? [`The expiry of ${unsettled.expiry} comes before ${date}, and is still to be settled.`]
      : []),
  ];
}

export async function recordTrade(
  desk: DeskContext,
  input: z.output<typeof anyTradeSchema>,
  call: CallOptions,
): Promise<Store<Recorded & { readonly trade: Trade }>> {
  const portfolio = loadPortfolio(desk.db, input.portfolio);
  const { date } = input;
  checkDate(desk, portfolio, date);
  const booked = await bookOn(desk, portfolio, { date, fills: input.fills, spot: input.spot }, call);
  const { trade, questions } = bookedTrade(booked);
  questions.push(...booked.questions, ...placeQuestions(portfolio, date));
  stopToAsk(input, questions);
  const notes = booked.spotFrom
    ? [`No chain of ${date} is stored, so the prices were checked against that of ${booked.checkedOn}.`]
    : input.spot === undefined
      ? []
      : [`The chain of ${date} gives the spot, so the one given was not used.`];
  return () => ({
    entry: record(desk, portfolio, { event: trade, snapshotId: booked.snapshotId }),
    trade,
    warnings: [...questions, ...notes],
  });
}

export async function startPortfolio(
  desk: DeskContext,
  input: z.output<typeof startSchema>,
  call: CallOptions,
): Promise<Store<Recorded & { readonly portfolioId: number; readonly trade: Trade }>> {
  const { name } = input;
  checkNameIsFree(desk.db, name);
  const underlying = underlyingName(input.underlying);
  const days = daysOf(desk.db, underlying);
  const day = input.date
    ? storedDays(desk.db, underlying).find(({ date }) => date === input.date)
    : days.at(-1);
  if (!day) {
    const nearest = upTo(days, input.date).at(-1) ?? days.at(0);
    const cure = nearest ? `Import it, or start on ${nearest.date}` : 'Import one first';
    throw new DeskError(
      'not-found',
      `No ${underlying} chain${input.date ? ` of ${input.date}` : ''} is stored to mark the positions. ${cure}.`,
    );
  }
  const market = await loadMarket(desk, day.id, call);
  const positions = input.positions.map((one) => ({
    ...one,
    book: one.book ?? (isOption(one) ? ('target' as const) : ('hedge' as const)),
  }));
  const booking = { date: day.date, fills: positions, isHeld: true };
  const held = bookedTrade(await desk.jobs.run('portfolio/book', [market, [], booking], call));
  const trade: Trade = { ...held.trade, purpose: 'open', funding: fundingOf(market.fit) };
  if (new Account([trade]).isFlat)
    throw badInput('These positions add up to nothing. Give what is held, net.');
  const warnings = [...holidayWarnings(desk.db, day), ...held.questions];
  stopToAsk(input, warnings);
  return () => {
    const { terms, synthetic } = day;
    const id = insertPortfolio(desk.db, { name, underlying, terms, synthetic, createdAt: desk.now() });
    return {
      portfolioId: id,
      entry: record(desk, { id, ledger: [] }, { event: trade, snapshotId: day.id }),
      trade,
      warnings,
    };
  };
}

export async function correctEntry(
  desk: DeskContext,
  input: z.output<typeof correctSchema>,
  call: CallOptions,
): Promise<Store<Recorded>> {
  const portfolio = loadPortfolio(desk.db, input.portfolio);
  const event = corrected(portfolio.ledger, input.entry, input);
  const old = portfolio.ledger[input.entry - 1];
  const warnings: string[] = [];
  if (event.kind === 'settlement')
    warnings.push(...(await settlementQuestions(desk, portfolio, event, call)));
  if (event.kind === 'trade' && old.kind === 'trade') {
    const { market } = await marketFor(desk, portfolio, event.date, call);
    const events = portfolio.events.slice(
      0,
      portfolio.events.findIndex(({ number }) => number === old.number),
    );
    const isHeld = event.purpose === 'open' && event.hedgeId === undefined;
    const checked = await desk.jobs.run('portfolio/check', [market, events, old, event, isHeld], call);
    warnings.push(...sideChanges(old, event), ...checked);
  }
  stopToAsk(input, warnings);
  const snapshotId = event.kind === 'trade' ? old.snapshotId : null;
  return () => ({ entry: record(desk, portfolio, { event, amends: input.entry, snapshotId }), warnings });
}
