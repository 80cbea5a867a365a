// One path of a world in which Black-Scholes is true, followed by a backtest, a ledger and a simulation.
import { describe, expect, test } from 'vitest';
import { addDays, yearsBetween } from '#core/dates.ts';
import { buildHedge } from '#core/hedging/plan/build-hedge.ts';
import { hedgeRequestSchema } from '#core/hedging/request.ts';
import { portfolioPlan } from '#core/hedging/simulated/portfolio-plan.ts';
import { ticketPosition } from '#core/hedging/simulated/position.ts';
import { settingsFor } from '#core/hedging/simulated/settings.ts';
import { decide } from '#core/hedging/tending/decide.ts';
import { DAILY_DELTA, LEFT_ALONE, renewed } from '#core/hedging/tending/rule.ts';
import { contractOf, positionOf } from '#core/instruments/contracts.ts';
import { holdingOf, lineOf } from '#core/instruments/holding.ts';
import { Repricer } from '#core/market/dynamics/repricer.ts';
import { Scenarios } from '#core/market/dynamics/scenarios.ts';
import { markContract } from '#core/market/marks.ts';
import { linspace, sumOf } from '#core/math/arrays.ts';
import { discountFactor, dividendFactor } from '#core/models/carry.ts';
import { unmonitored } from '#core/monitor.ts';
import { settingIn } from '#core/risk/standing.ts';
import { openAccounts, prepareRun } from '#core/simulation/run.ts';
import { nextTicket } from '#core/tracking/events/next-trade.ts';
import { Account } from '#core/tracking/ledger/account.ts';
import { hedgeTrade } from '#core/tracking/ledger/trades.ts';
import { deltaHedgeEvents, valueDays } from '#core/tracking/marks/history.ts';
import { contractsOn, observe } from '#core/tracking/marks/observation.ts';
import { scheduleOf } from '#core/tracking/schedule/schedule.ts';
import { buildMarket, knownChain } from '#test/support/market.ts';
import { runOnSample } from '../backtest/sample-run.ts';

const dayOf = (day: number) => addDays('2026-11-02', day);
const SPOTS = [
  1000, 1012, 1021, 993, 978, 1004, 1015, 996, 987, 1009, 1024, 1003, 991, 1007, 1018, 1011, 1020,
];
const [U2, U3, U1, TARGET] = [14, 28, 42, 112];
const EXPIRIES = [U2, U3, U1, 56, 84, TARGET];
const CONTRACTS = 100_000;
const UNITS = 100 * CONTRACTS;

/** Weekly. As in the paper, u1 lists few strikes and the nearer rungs fill its tails. */
const markets = SPOTS.map((spot, week) => {
  const days = [...EXPIRIES, 200].map((day) => day - 7 * week).filter((left) => left > 0);
  const chain = { date: dayOf(7 * week), spot, days, strikes: linspace(900, 1100, 21), vol: () => 0.4 };
  const { snapshot } = knownChain(chain);
  const series = snapshot.series.map((one) => ({
    ...one,
    quotes: one.quotes.filter(({ strike }) => one.expiry !== dayOf(U1) || Math.abs(strike - 1000) <= 40),
  }));
  return buildMarket({ ...snapshot, series });
});
const marketOn = (date: string) => markets.find((market) => market.date === date);
const [first] = markets;

const settings = { rungDays: [U1, U2], feePerContract: 2, nodes: [4, 5] };
const [backtest] = runOnSample(
  { ...settings, targetDays: [TARGET], contracts: CONTRACTS, until: 'target-expiry', roll: true },
  { days: markets.map((market) => ({ date: market.date, spot: market.spot, market })) },
).outcomes;
const target = contractOf(backtest.target);
const sold = { book: 'target', contract: target, quantity: -CONTRACTS };

function built(method: string) {
  const request = hedgeRequestSchema.parse({ ...settings, method, targets: [lineOf(sold)] });
  return { request, hedge: buildHedge(first, request) };
}

/** A day's trade: its options, and the units of the underlying held after it. */
function backtestTrades(method: string) {
  let forwards = 0;
  return [backtest, ...backtest.rehedges]
    .filter(({ tickets }) => tickets[method].length > 0)
    .map(({ date, tickets }) => {
      forwards += sumOf(tickets[method], (fill) => (fill.contract ? 0 : fill.quantity));
      const market = marketOn(date);
      const { discount, forward } = markContract(market, target);
      const options = tickets[method].filter(({ contract }) => contract).map(lineOf);
      return { date, options, units: (forwards * discount * forward) / market.spot };
    });
}

/** Settles each expiry, and then does what the portfolio says is next. */
function followProposals(method: string) {
  const hedges = [{ ...built(method), purpose: 'open' }];
  const events = [{ ...hedgeTrade(hedges[0].hedge, 'open'), hedgeId: 1 }];
  for (const market of markets.slice(1, -1)) {
    const { date, asOf, spot } = market;
    const next = () => scheduleOf(events, [], date).next.action;
    if (next() === 'settle') events.push({ kind: 'settlement', date, expiresAt: asOf, price: spot });
    const action = next();
    if (action === 'wait') continue;
    try {
      const planned = nextTicket(market, events, action, hedges, { range: {} });
      hedges.push({ ...planned, purpose: action });
      events.push({ ...planned.trade, hedgeId: events.length });
    } catch (error) {
      expect(error.message).toMatch(/no rung can be had/);
      events.push({ kind: 'hold', date });
    }
  }
  return events;
}

function ledgerTrades(events) {
  return events.flatMap(({ kind, date, fills }, i) => {
    if (kind !== 'trade') return [];
    const options = fills.filter(({ book, contract }) => book === 'hedge' && contract).map(lineOf);
    return { date, options, units: new Account(events.slice(0, i + 1)).units.hedge };
  });
}

/** Of a ticket in the still world, with its accounts fed the path up to u1. */
function simulation(costs: boolean, method = 'listed') {
  const ticket = built(method);
  const asked = { stepsPerYear: 52, rollTo: dayOf(U3), costs, underlyingCost: 0.0002 };
  const plan = portfolioPlan(ticketPosition(ticket), settingsFor(ticket.hedge, asked));
  const run = prepareRun(plan, unmonitored);
  const delta = openAccounts(run)[plan.strategies.findIndex(({ method }) => method === 'delta')];
  const days = run.stops.map(({ time }, stop) => {
    const paths = { levels: Float64Array.of(SPOTS[stop]), logs: Float64Array.of(Math.log(SPOTS[stop])) };
    let pnl = NaN;
    delta.advance(stop, paths, () => ([pnl] = delta.errorsAt(stop, paths)));
    return {
      units: delta.units[0] / dividendFactor(plan.carry, 0, time),
      pnl: pnl / discountFactor(plan.carry, 0, time),
    };
  });
  return { rolled: plan.strategies[1], days };
}

describe('a backtest, a ledger and a simulation of one path', () => {
  test.each([
    ['listed', [0, U2, U1]],
    ['fit', [0, U1]],
    ['gq2', [0, U2, U1]],
  ])("%s's tickets are those that the desk proposes", (method, days) => {
    const tested = backtestTrades(method);
    // Each side rounds its delta to whole units.
    const near = (trade) => ({ ...trade, units: expect.closeTo(trade.units, -0.3) });
    expect(ledgerTrades(followProposals(method.replace('gq2', 'gq')))).toEqual(tested.map(near));
    expect(tested.map(({ date }) => date).slice(0, 3)).toEqual(days.map(dayOf));
  });

  test('the simulation opens and rolls as they do', () => {
    const { holdings, roll } = simulation(false).rolled;
    const [opening, rolling] = backtestTrades('listed');
    const inModel = ({ options }) => options.map((line) => positionOf(line, first.asOf));
    expect(holdings.options).toMatchObject(inModel(opening));
    expect(Math.abs(holdings.underlying - opening.units)).toBeLessThan(1);

    // It cannot know on which side of each strike spot will be, so its puts may be their calls, by parity.
    const [bought, simulated] = [inModel(rolling), roll.purchase.options];
    expect(roll.time).toBe(yearsBetween(first.asOf, marketOn(rolling.date).asOf));
    expect(simulated.map(({ strike }) => strike)).toEqual(linspace(900, 1100, 21));
    for (const { strike, maturity, weight } of simulated) {
      const same = bought.filter((one) => one.strike === strike && Math.abs(one.maturity - maturity) < 1e-9);
      expect(Math.abs(sumOf(same, (one) => one.weight) - weight)).toBeLessThan(1e-4 * UNITS);
    }
    const inPuts = (options) =>
      sumOf(options, (one) => (one.type === 'put' ? one.weight : 0)) *
      dividendFactor(first.carry, roll.time, simulated[0].maturity);
    const units =
      (holdings.underlying + roll.purchase.underlying) / dividendFactor(first.carry, 0, roll.time);
    expect(sumOf(bought, (one) => one.weight)).toBeGreaterThan(0.1 * UNITS);
    expect(Math.abs(units - inPuts(simulated) - (rolling.units - inPuts(bought)))).toBeLessThan(1e-4 * UNITS);
  });

  test("the simulation rolls GQ's nodes as they do, but for the listed strikes that those move to", () => {
    const simulated = simulation(false, 'gq').rolled.roll.purchase.options;
    const bought = backtestTrades('gq2')[1].options;
    expect(bought).toHaveLength(5);
    expect(simulated).toHaveLength(5);
    simulated.forEach(({ strike, weight }, i) => {
      expect(Math.abs(bought[i].strike - strike)).toBeLessThanOrEqual(5.5);
      expect(Math.abs(100 * bought[i].quantity - weight)).toBeLessThan(1e-4 * UNITS);
    });
  });

  test('daily delta holds the same units in all three, and pays the same to trade them', () => {
    const opening = [hedgeTrade(built('listed').hedge, 'open')];
    const observed = markets.map((market, i) => observe(market, i + 1, contractsOn(opening, market.date)));
    const inLedger = ledgerTrades(deltaHedgeEvents(opening, valueDays(opening, observed))).slice(1);
    const [free, charged] = [simulation(false).days, simulation(true).days];
    const { withCosts, withoutCosts } = backtest.paths.delta;
    const inMoney = (percent: number) => (percent / 100) * backtest.premium;
    expect(free).toHaveLength(7);
    for (let week = 1; week < free.length; week++) {
      expect(Math.abs(free[week - 1].units - inLedger[week - 1].units)).toBeLessThan(1e-4 * UNITS);
      // A backtest keeps no list of these trades, but each week's P&L follows from the units held.
      expect(Math.abs(free[week].pnl - inMoney(withoutCosts[week]))).toBeLessThan(1e-5 * backtest.premium);
      // Its forwards are dearer than their units by the interest to the target's expiry.
      const paid = inMoney(withoutCosts[week - 1] - withCosts[week - 1]);
      expect((free[week].pnl - charged[week].pnl) / paid).toBeCloseTo(0.99, 1.6);
    }
  });
});

describe('decide', () => {
  const day = { ...first, markOf: (contract) => markContract(first, contract) };
  const legs = built('listed').hedge.ticket.legs.filter(({ type }) => type !== 'underlying');
  const hedged = holdingOf([
    sold,
    ...legs.map((leg) => ({ book: 'hedge', contract: contractOf(leg), quantity: 1 })),
  ]);

  test('leaves a hedge alone until its first rung, and then does as its rule says', () => {
    expect(decide(renewed('roll'), { ...hedged, restsUntil: dayOf(1) }, day)).toEqual([]);
    expect(decide(renewed('hold'), hedged, day)).toEqual([]);
    expect(decide(LEFT_ALONE, holdingOf([sold]), day)).toEqual([]);
    expect(decide(renewed('roll'), hedged, day)).toMatchObject([
      { kind: 'span', purpose: 'roll', before: { contract: { expiry: dayOf(U2) } }, failing: [] },
    ]);
  });

  test('builds afresh when no option is left, or failing that flattens the delta', () => {
    const bare = holdingOf([sold], 500);
    const failing = decide(DAILY_DELTA, bare, day);
    expect(decide(renewed('roll'), bare, day)).toEqual([{ kind: 'span', purpose: 'rehedge', failing }]);
    const [{ units }] = decide(DAILY_DELTA, holdingOf([sold]), day);
    expect(failing).toEqual([{ kind: 'delta', units: expect.closeTo(units - 500, 6) }]);
  });

  test('trades no delta on a day that cannot price the target', () => {
    expect(decide(DAILY_DELTA, holdingOf([sold], 500), { ...day, markOf: () => null })).toEqual([]);
  });

  test("gives the delta that the risk model's own loop holds", () => {
    const setting = settingIn(first);
    const option = { ...positionOf(lineOf(sold), first.asOf), mark: day.markOf(target) };
    const cash = new Float64Array(64);
    new Repricer(setting, new Scenarios(setting.riskModel, 0.1, 64).at(0)).addCashDeltas(option, UNITS, cash);
    const [{ units }] = decide(DAILY_DELTA, holdingOf([sold]), day);
    expect(Math.abs(cash[0] / first.spot - units)).toBeLessThan(1e-6 * UNITS);
  });
});
