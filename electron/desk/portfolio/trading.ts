import { z } from 'zod';
import { daysBetween } from '#core/dates.ts';
import { badInput, DeskError, toSet } from '#core/errors.ts';
import { checkFinite } from '#core/finite.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { isTradingDay } from '#core/instruments/calendar.ts';
import { productWith } from '#core/instruments/products.ts';
import { futureRefSchema } from '#core/instruments/references.ts';
import { dateSchema, idSchema, nameSchema } from '#core/schemas.ts';
import { lastPositionDate, type Trade } from '#core/tracking/ledger/ledger.ts';
import { nextHedgeSchema, type PlannedHedge } from '#core/tracking/events/next-trade.ts';
import type { SavedHedge } from '#core/tracking/portfolio/portfolio.ts';
import { undecidedSettlement } from '#core/tracking/schedule/schedule.ts';
import { hedgeTrade, heldTrade } from '#core/tracking/ledger/trades.ts';
import type { PlannedTrade } from '#core/tracking/events/unwinding.ts';
import type { IsoDate } from '#core/units.ts';
import { oweForecast } from '#db/forecasts.ts';
import { insertHedge } from '#db/hedges.ts';
import { checkNameIsFree, insertPortfolio } from '#db/portfolios.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';
import { withEarlier } from '../dynamics/earlier.ts';
import { hedgeAsked } from '../hedge/hedge-asked.ts';
import { loadMarket } from '../market/markets.ts';
import { asking, stopToAsk } from '../context/asking.ts';
import { inCurrentLots, noticeQuestions } from './asking.ts';
import { loadPortfolio, portfolioKey, record, standingHedges, type StoredPortfolio } from './stored.ts';

/** Leaves a simulation of the new hedge owing, for the desk to make in the background. */
const forecasting = { forecast: z.boolean().optional() };

export const openingSchema = z.object({
  name: nameSchema,
  snapshotId: idSchema,
  request: hedgeRequestSchema,
  /** What each target was really traded at, per unit. Its mark by default. */
  premiums: z.array(z.number().min(0).nullable()).default([]),
  ...forecasting,
  ...asking,
});

export const tradeSchema = portfolioKey.extend({
  /** The day whose chain prices the trade. */
  date: dateSchema.optional(),
  ...asking,
});

export const futureRollSchema = tradeSchema.extend({
  /** The next month of the same future by default. */
  into: futureRefSchema.default({}),
});

export const hedgeTradeSchema = tradeSchema.extend({
  purpose: z.enum(['roll', 'rehedge']),
  ...nextHedgeSchema.shape,
  ...forecasting,
});

export const holdSchema = portfolioKey.extend({
  /** The roll that is turned down, to be compared with later. */
  declined: nextHedgeSchema.extend({ date: dateSchema.optional() }).optional(),
});

export interface TradeDay {
  readonly snapshotId: number;
  readonly date: IsoDate;
  /** The other days on which the trade could be dated. */
  readonly dates: readonly IsoDate[];
}

export type TradePlan = PlannedTrade & TradeDay;
export interface HedgePlan extends PlannedHedge, TradeDay, Pick<PlannedTrade, 'warnings'> {
  /** Whether a settlement still waits for the choice to trade or to hold. */
  readonly isUndecided: boolean;
}

type Opened = SavedHedge & Pick<PlannedTrade, 'warnings'>;

export async function openPortfolio(
  desk: DeskContext,
  input: z.output<typeof openingSchema>,
  call: CallOptions,
): Promise<Store<Opened>> {
  const { name, snapshotId, request, premiums } = input;
  checkNameIsFree(desk.db, name);
  const hedge = await hedgeAsked(desk, input, call);
  const marked = hedgeTrade(hedge, 'open');
  const fills = marked.fills.map((fill, i) =>
    fill.book === 'target' ? { ...fill, price: premiums[i] ?? fill.price } : fill,
  );
  const trade = { ...marked, fills };
  const check = async (): Promise<string[]> => {
    const market = await loadMarket(desk, snapshotId, call);
    return desk.jobs.run('portfolio/check', [market, [], marked, trade, false], call);
  };
  const warnings = premiums.some((premium) => premium !== null) ? await check() : [];
  stopToAsk(input, warnings);
  const band = await desk.jobs.run('portfolio/band', [hedge], call);
  return () => {
    const { underlying, terms, synthetic } = hedge;
    const id = insertPortfolio(desk.db, { name, underlying, terms, synthetic, createdAt: desk.now() });
    const saved = saveHedge(
      desk,
      { id, ledger: [] },
      { snapshotId, purpose: 'open', request, hedge, band },
      trade,
    );
    const held = heldTrade(hedge, request);
    if (held) record(desk, loadPortfolio(desk.db, id), { event: held, snapshotId });
    if (input.forecast) oweForecast(desk.db, saved.id);
    return { ...saved, warnings };
  };
}

function saveHedge(
  desk: DeskContext,
  portfolio: Pick<StoredPortfolio, 'id' | 'ledger'>,
  parts: Omit<SavedHedge, 'id' | 'portfolioId'>,
  trade: Trade,
): SavedHedge {
  checkFinite(parts);
  const saved = { ...parts, portfolioId: portfolio.id };
  const id = insertHedge(desk.db, saved);
  record(desk, portfolio, { event: { ...trade, hedgeId: id }, snapshotId: parts.snapshotId });
  return { ...saved, id };
}

/** With chains stored this far past an expiry, the trader is catching up on a history and not trading today. */
const CATCHING_UP_DAYS = 7;

/**
 * The newest chain by default. When catching up, a trade that `answers` a settlement is dated on that expiry's day;
 * so is any trade once the next expiry has come too.
 */
function tradeDay(portfolio: StoredPortfolio, asked: IsoDate | undefined, answers: boolean): TradeDay {
  const { days, events, schedule, today } = portfolio;
  if (schedule.status === 'closed')
    throw badInput('This portfolio is closed. Undo its last entry to reopen it.');
  const from = lastPositionDate(events);
  const until = schedule.expiries.at(0)?.expiry;
  const possible = days.filter((day) => day.date >= from && (until === undefined || day.date < until));
  const settled = undecidedSettlement(events);
  const isOpen = schedule.status === 'open';
  const isCatchingUp =
    settled && (!isOpen || (answers && daysBetween(settled.date, today) > CATCHING_UP_DAYS));
  const usual = isCatchingUp ? possible.at(0) : isOpen ? possible.at(-1) : undefined;
  const day = asked ? days.find((one) => one.date === asked) : usual;
  if (day) return { snapshotId: day.id, date: day.date, dates: possible.map((one) => one.date) };
  if (asked)
    throw new DeskError(
      'not-found',
      isTradingDay(productWith(portfolio.underlying, portfolio.terms), asked)
        ? `No chain of ${asked} is stored for this portfolio. Import it, or choose another day.`
        : `The exchange was shut on ${asked}. Choose another day.`,
    );
  if (isOpen)
    throw badInput(
      `A ticket needs a chain dated from ${from}${until ? ` and before the next expiry, ${until}` : ''}. Import one, or record the fills as a trade.`,
    );
  const question = noticeQuestions(portfolio).at(0);
  if (question) throw badInput(question);
  throw badInput(
    `The expiry of ${until} is ${schedule.status}. Settle it first; or, to record an earlier trade, give its date.`,
    toSet('date'),
  );
}

export async function planNextHedge(
  desk: DeskContext,
  input: z.output<typeof hedgeTradeSchema>,
  call: CallOptions,
  portfolio: StoredPortfolio = loadPortfolio(desk.db, input.portfolio),
): Promise<HedgePlan> {
  const day = tradeDay(portfolio, input.date, true);
  const hedges = standingHedges(desk.db, portfolio);
  const market = await withEarlier(desk, await loadMarket(desk, day.snapshotId, call), call);
  const planned = await desk.jobs.run(
    'portfolio/plan-hedge',
    [market, portfolio.events, input.purpose, hedges, input],
    call,
  );
  const isUndecided = undecidedSettlement(portfolio.events) !== null;
  return { ...day, ...planned, isUndecided, warnings: noticeQuestions(portfolio) };
}

export async function tradeNextHedge(
  desk: DeskContext,
  input: z.output<typeof hedgeTradeSchema>,
  call: CallOptions,
): Promise<Store<HedgePlan>> {
  const portfolio = loadPortfolio(desk.db, input.portfolio);
  stopToAsk(input, noticeQuestions(portfolio));
  const plan = await planNextHedge(desk, input, call, portfolio);
  const { snapshotId, request, hedge, trade } = plan;
  const band = await desk.jobs.run('portfolio/band', [hedge], call);
  return () => {
    const saved = saveHedge(
      desk,
      portfolio,
      { snapshotId, purpose: input.purpose, request, hedge, band },
      trade,
    );
    if (input.forecast) oweForecast(desk.db, saved.id);
    return plan;
  };
}

export async function holdCash(
  desk: DeskContext,
  { portfolio: key, declined: asked }: z.output<typeof holdSchema>,
  call: CallOptions,
): Promise<Store<{ entry: number }>> {
  const portfolio = loadPortfolio(desk.db, key);
  const { events, schedule } = portfolio;
  const last = undecidedSettlement(events) ?? (schedule.lapsedFutures > 0 ? events.at(-1) : null);
  if (!last || schedule.status === 'closed')
    throw badInput('There is nothing to decide: holding is a choice made after a settlement.');
  const roll =
    asked &&
    (await planNextHedge(desk, { ...asked, portfolio: key, purpose: 'roll', ask: false }, call, portfolio));
  const event = { kind: 'hold', date: last.date, ...(roll && { declined: roll.trade }) } as const;
  return () => ({ entry: record(desk, portfolio, { event }) });
}

/** With `into`, a roll of the future; without, the closing. */
type Unwinding = z.output<typeof tradeSchema> & Partial<Pick<z.output<typeof futureRollSchema>, 'into'>>;

export async function planUnwinding(
  desk: DeskContext,
  { portfolio: key, date, into }: Unwinding,
  call: CallOptions,
  portfolio: StoredPortfolio = loadPortfolio(desk.db, key),
): Promise<TradePlan> {
  const day = tradeDay(portfolio, date, into !== undefined && portfolio.schedule.lapsedFutures > 0);
  const feePerContract = standingHedges(desk.db, portfolio).at(-1)?.request.feePerContract ?? 0;
  const market = await loadMarket(desk, day.snapshotId, call);
  const events = inCurrentLots(portfolio).filter((event) => event.kind !== 'lot' || event.date <= day.date);
  const planned = await (into
    ? desk.jobs.run('portfolio/plan-future-roll', [market, events, feePerContract, into], call)
    : desk.jobs.run('portfolio/plan-close', [market, events, feePerContract], call));
  return { ...day, ...planned, warnings: [...noticeQuestions(portfolio), ...planned.warnings] };
}

export async function tradeUnwinding(
  desk: DeskContext,
  input: Unwinding,
  call: CallOptions,
): Promise<Store<TradePlan>> {
  const portfolio = loadPortfolio(desk.db, input.portfolio);
  stopToAsk(input, noticeQuestions(portfolio));
  const plan = await planUnwinding(desk, input, call, portfolio);
  return () => {
    record(desk, portfolio, { event: plan.trade, snapshotId: plan.snapshotId });
    return plan;
  };
}
