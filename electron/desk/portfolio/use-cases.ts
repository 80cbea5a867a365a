import { z } from 'zod';
import { badInput } from '#core/errors.ts';
import { dateSchema, idSchema, nameSchema } from '#core/schemas.ts';
import { entryToUndo } from '#core/tracking/ledger/corrections.ts';
import { deletePortfolio, readPortfolio, renamePortfolio } from '#db/portfolios.ts';
import { noInput, useCase } from '../context/use-case.ts';
import { writer } from '../context/writer.ts';
import { adjustContracts, adjustSchema } from './adjusting.ts';
import { advanceDemo, openDemo } from './demo.ts';
import {
  importFills,
  importFillsSchema,
  planFills,
  positionsFileSchema,
  readPositions,
} from './importing.ts';
import {
  anyTradeSchema,
  bookOn,
  correctEntry,
  correctSchema,
  recordTrade,
  startPortfolio,
  startSchema,
} from './recording.ts';
import { nextSettlement, settle, settleSchema } from './settling.ts';
import { loadPortfolio, portfolioKey, record } from './stored.ts';
import {
  futureRollSchema,
  hedgeTradeSchema,
  holdCash,
  holdSchema,
  openingSchema,
  openPortfolio,
  planNextHedge,
  planUnwinding,
  tradeNextHedge,
  tradeSchema,
  tradeUnwinding,
} from './trading.ts';
import { duePortfolios, summarisePortfolios, viewPortfolio, whatIfPortfolio } from './views.ts';

/** The day at whose end the portfolio is seen; the latest by default. */
const seenOn = { asOf: dateSchema.optional() };

const cashSchema = portfolioKey.extend({
  date: dateSchema.optional(),
  amount: z.number().min(-1e12).max(1e12),
  note: nameSchema,
});

export const portfolioUseCases = {
  'portfolio/open': writer(openingSchema, openPortfolio),
  'portfolio/start': writer(startSchema, startPortfolio),
  'portfolio/list': useCase(z.object(seenOn), (desk, { asOf }, call) =>
    summarisePortfolios(desk, call, asOf),
  ),
  'portfolio/due': useCase(noInput, duePortfolios),
  'portfolio/read': useCase(portfolioKey.extend(seenOn), (desk, { portfolio, asOf }, call) =>
    viewPortfolio(desk, loadPortfolio(desk.db, portfolio, asOf), call),
  ),
  'portfolio/what-if': useCase(
    portfolioKey.extend({ date: dateSchema.optional(), ...seenOn }),
    (desk, { portfolio, date, asOf }, call) =>
      whatIfPortfolio(desk, loadPortfolio(desk.db, portfolio, asOf), call, date),
  ),

  'portfolio/plan-settlement': useCase(portfolioKey, (desk, { portfolio }, call) =>
    nextSettlement(desk, loadPortfolio(desk.db, portfolio), call),
  ),
  'portfolio/settle': writer(settleSchema, settle),
  'portfolio/plan-hedge': useCase(hedgeTradeSchema, planNextHedge),
  'portfolio/hedge': writer(hedgeTradeSchema, tradeNextHedge),
  'portfolio/plan-close': useCase(tradeSchema, planUnwinding),
  'portfolio/close': writer(tradeSchema, tradeUnwinding),
  'portfolio/plan-future-roll': useCase(futureRollSchema, planUnwinding),
  'portfolio/roll-future': writer(futureRollSchema, tradeUnwinding),
  'portfolio/plan-trade': useCase(anyTradeSchema, (desk, { portfolio, ...trade }, call) =>
    bookOn(desk, loadPortfolio(desk.db, portfolio), { ...trade, orAtMarks: true }, call),
  ),
  'portfolio/trade': writer(anyTradeSchema, recordTrade),
  'portfolio/preview-fills': useCase(
    importFillsSchema,
    async (...asked) => (await planFills(...asked)).preview,
  ),
  'portfolio/import-fills': writer(importFillsSchema, importFills),
  'portfolio/read-positions': useCase(positionsFileSchema, readPositions),
  'portfolio/adjust': writer(adjustSchema, (desk, input) => () => adjustContracts(desk, input)),

  'portfolio/hold': writer(holdSchema, holdCash),

  'portfolio/add-cash': writer(cashSchema, (desk, { portfolio: key, date, amount, note }) => () => {
    const portfolio = loadPortfolio(desk.db, key);
    const { events, today, schedule } = portfolio;
    const latest = schedule.status === 'closed' ? events[events.length - 1].date : today;
    if (date && (date < events[0].date || date > latest))
      throw badInput(`Date the cash from ${events[0].date} to ${latest}, within the portfolio's life.`);
    // Never after an unsettled expiry by default, so that the choices there stay open.
    const fallback = [latest, schedule.expiries.at(0)?.expiry ?? latest].sort()[0];
    return {
      entry: record(desk, portfolio, { event: { kind: 'cash', date: date ?? fallback, amount, note } }),
    };
  }),

  'portfolio/correct': writer(correctSchema, correctEntry),

  'portfolio/undo': writer(portfolioKey.extend({ entry: idSchema.optional() }), (desk, input) => () => {
    const portfolio = loadPortfolio(desk.db, input.portfolio);
    const { number, date } = entryToUndo(portfolio.ledger, input.entry);
    return {
      undone: number,
      entry: record(desk, portfolio, { event: { kind: 'reversal', date }, amends: number }),
    };
  }),

  'portfolio/rename': writer(
    portfolioKey.extend({ name: nameSchema }),
    ({ db }, { portfolio, name }) =>
      () => {
        renamePortfolio(db, readPortfolio(db, portfolio), name);
        return { name };
      },
  ),

  'portfolio/delete': writer(portfolioKey, ({ db }, { portfolio }) => () => {
    const { id, name } = readPortfolio(db, portfolio);
    deletePortfolio(db, id);
    return { id, name };
  }),

  'demo/open': writer(noInput, (desk, _input, call) => openDemo(desk, call)),
  'demo/advance': writer(portfolioKey, (desk, { portfolio }, call) => advanceDemo(desk, portfolio, call)),
};
