import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { addDays, DAY_MS, instantAt } from '#core/dates.ts';
import { productOf } from '#core/instruments/products.ts';
import { DEFAULT_MOVES } from '#core/market/dynamics/moves.ts';
import { nextDay } from '#core/market/dynamics/next-day.ts';
import { readingOf } from '#core/market/dynamics/readings.ts';
import { sumOf } from '#core/math/arrays.ts';
import { normalCdf } from '#core/math/normal.ts';
import { unmonitored } from '#core/monitor.ts';
import { settingIn, standingOf } from '#core/risk/standing.ts';
import { replay } from '#core/risk/totals/replay.ts';
import { shifted } from '#core/risk/totals/shift.ts';
import { contractNamed } from '#core/tracking/events/naming.ts';
import { countBreaches, testDay } from '#core/tracking/risk/breaches.ts';
import { portfolioLegs } from '#core/tracking/risk/leg-risk.ts';
import { netOn } from '#core/tracking/risk/totals.ts';
import { assess, byCurrency } from '#core/tracking/risk/report.ts';
import { tryTrade } from '#core/tracking/risk/trial.ts';
import { buildMarket, knownChain } from '#test/support/market.ts';

const [RATE, YIELD, SPOT] = [0.04, 0.015, 1000];
const DAYS = [30, 90, 180, 365];
const GREEKS = ['delta', 'gamma', 'vega', 'theta', 'rho'];
const AT_REST = { spotMove: 0, volShift: 0, skewShift: 0, days: 0 };

/** The same expiries, `day` days after Monday 2026-01-05. */
function marketOn(day = 0, changes = {}, underlying = 'SPX') {
  const { snapshot } = knownChain({ days: DAYS.map((days) => days - day), ...changes });
  const at = (date: string) => instantAt(addDays(date, day), '16:00', snapshot.terms.zone);
  const series = snapshot.series.map((one) => ({
    ...one,
    expiry: addDays(one.expiry, day),
    expiresAt: at(one.expiry),
  }));
  return buildMarket({
    ...snapshot,
    underlying,
    date: addDays(snapshot.date, day),
    asOf: at(snapshot.date),
    series,
  });
}

const market = marketOn();
const expiries = market.series.map(({ expiry }) => expiry);
const option = (type, strike, expiry, quantity) => ({ type, strike, expiry: expiries[expiry], quantity });
const future = (quantity) => ({ type: 'future', expiry: '2026-06-18', quantity });
const units = (quantity) => ({ type: 'underlying', quantity });

function ledgersOf(...books) {
  return books.map((refs, i) => {
    const fills = refs.map((ref) => ({
      book: 'hedge',
      contract: contractNamed(market, [], ref),
      quantity: ref.quantity,
      price: 1,
      fee: 0,
    }));
    const funding = { rate: RATE, dividendYield: YIELD };
    const events = [{ kind: 'trade', date: market.date, purpose: 'open', spot: SPOT, funding, fills }];
    return { id: i + 1, name: `Book ${i + 1}`, events };
  });
}

/** With each portfolio's legs. */
function assessedOn(day, ledgers, date = day.date) {
  const { risk, ...rest } = assess(day, ledgers, date, null);
  const legs = portfolioLegs(day, ledgers, date);
  const portfolios = risk.portfolios.map((one) => ({ ...one, legs: legs[one.id] }));
  return { ...rest, risk: { ...risk, portfolios } };
}

const assessed = (...books) => assessedOn(market, ledgersOf(...books));
const riskOf = (...books) => assessed(...books).risk;

const quantity = fc.integer({ min: -200, max: 200 }).filter((count) => count !== 0);
const strike = fc.integer({ min: 80, max: 120 }).map((tens) => tens * 10);
const anyOption = fc
  .tuple(fc.constantFrom('call', 'put'), strike, fc.nat(3), quantity)
  .map((parts) => option(...parts));
const anyBook = fc
  .tuple(
    fc.uniqueArray(anyOption, { minLength: 1, maxLength: 5, selector: (one) => one.strike }),
    quantity,
    quantity,
  )
  .map(([options, futures, shares]) => [...options, future(futures), units(shares)]);
const forAll = (arbitrary, check) => fc.assert(fc.property(arbitrary, check), { seed: 15, numRuns: 25 });

describe('totals', () => {
  it('equal the sum of their parts, at every level', () => {
    forAll(fc.array(anyBook, { minLength: 2, maxLength: 4 }), (books) => {
      const risk = riskOf(...books);
      for (const [whole, parts] of [
        [risk, risk.portfolios],
        ...risk.portfolios.map((one) => [one, one.legs]),
      ]) {
        for (const greek of GREEKS)
          expect(sumOf(parts, (part) => part.greeks[greek])).toBeCloseTo(whole.greeks[greek], 5);
        expect(sumOf(parts, (part) => part.cashDelta)).toBeCloseTo(whole.greeks.delta * risk.spot, 4);
      }
      for (const ladder of [risk.vegaByExpiry, risk.vegaByStrike, risk.vegaByStrikeBand])
        expect(sumOf(ladder, ({ vega }) => vega)).toBeCloseTo(risk.greeks.vega, 5);
      expect(sumOf(risk.portfolios, ({ esShare }) => esShare)).toBeCloseTo(risk.es975, 4);
      expect(risk.es975).toBeLessThanOrEqual(sumOf(risk.portfolios, ({ es975 }) => es975) + 1e-6);
    });
  });

  it('cancel a position against its opposite', () => {
    forAll(anyBook, (book) => {
      const { risk, board } = assessed(
        book,
        book.map((ref) => ({ ...ref, quantity: -ref.quantity })),
      );
      expect(risk.portfolios[0].var99).toBeGreaterThan(0);
      const { curve, grid } = shifted(board.position, {
        spotMove: 0.1,
        volShift: 0.05,
        skewShift: 0.02,
        days: 45,
      });
      const figures = [...Object.values(risk.greeks), risk.var99, risk.es975, risk.margin.estimate];
      expect(Math.max(...[...figures, ...curve.pnl, ...grid.pnl.flat()].map(Math.abs))).toBe(0);
    });
  });

  it('put vega under its own expiry and strike', () => {
    const { portfolios, vegaByExpiry, vegaByStrike } = riskOf([
      option('call', 1100, 3, -5),
      option('put', 900, 0, 7),
    ]);
    const [far, near] = portfolios[0].legs.map(({ greeks }) => greeks.vega);
    expect(vegaByExpiry).toEqual([
      { expiry: expiries[0], vega: near },
      { expiry: expiries[3], vega: far },
    ]);
    expect(vegaByStrike).toEqual([
      { strike: 900, vega: near },
      { strike: 1100, vega: far },
    ]);
  });

  it('are added across underlyings only within a currency, and never made-up to real', () => {
    const one = { ...riskOf([option('call', 1000, 1, -10)]), synthetic: false };
    const totals = byCurrency([
      one,
      { ...one, underlying: 'RUT' },
      { ...one, currency: 'INR' },
      { ...one, synthetic: true },
    ]);
    expect(
      totals.map(({ currency, greeks, var99 }) => [
        currency,
        greeks.vega / one.greeks.vega,
        var99 / one.var99,
      ]),
    ).toEqual([
      ['USD', 2, 2],
      ['INR', 1, 1],
      ['USD', 1, 1],
    ]);
  });
});

/** Black-Scholes from the chain's true rate and yield, written apart from the project's pricers. */
function worth(legs, { spot = SPOT, vol = 0, rate = RATE, decay = 0 }) {
  return sumOf(legs, ({ contract, quantity, vol: own }) => {
    if (!contract) return quantity * spot;
    const years = (contract.expiresAt - market.asOf) / (365 * 86_400_000);
    const forward = spot * Math.exp((rate - YIELD) * years);
    if (contract.type === 'future') return quantity * contract.multiplier * forward;
    const deviation = (own + vol) * Math.sqrt(years - decay);
    const [sign, d1] = [
      contract.type === 'call' ? 1 : -1,
      Math.log(forward / contract.strike) / deviation + deviation / 2,
    ];
    const price =
      sign * (forward * normalCdf(sign * d1) - contract.strike * normalCdf(sign * (d1 - deviation)));
    return quantity * contract.multiplier * Math.exp(-rate * years) * price;
  });
}

describe('each Greek', () => {
  it('matches a finite difference', () => {
    forAll(anyBook, (book) => {
      const { greeks, portfolios } = riskOf(book);
      const [{ legs }] = portfolios;
      const slope = (input, from, step) =>
        (worth(legs, { [input]: from + step }) - worth(legs, { [input]: from - step })) / (2 * step);
      const differences = {
        delta: slope('spot', SPOT, 0.01),
        gamma: ((slope('spot', SPOT + 0.1, 0.1) - slope('spot', SPOT - 0.1, 0.1)) / 0.2) * SPOT * 0.01,
        vega: slope('vol', 0, 1e-5) * 0.01,
        theta: slope('decay', 0, 1e-6) / 365,
        rho: slope('rate', RATE, 1e-5) * 0.01,
      };
      for (const greek of GREEKS) {
        const gross = sumOf(legs, (leg) => Math.abs(leg.greeks[greek]));
        expect(Math.abs(greeks[greek] - differences[greek]) / gross, greek).toBeLessThan(1e-3);
      }
    });
  });
});

describe('one-day losses', () => {
  it("of the bare underlying lie between a normal's and a fat tail's, and scale with size", () => {
    const [one, ten] = [riskOf([units(1)]), riskOf([units(10)])];
    const deviations = one.var99 / ((SPOT * 0.2) / Math.sqrt(252));
    expect(deviations).toBeGreaterThan(1.8);
    expect(deviations).toBeLessThan(3.5);
    expect([ten.var99 / one.var99, ten.es975 / one.es975]).toEqual([
      expect.closeTo(10, 9),
      expect.closeTo(10, 9),
    ]);
  });

  it('never pass the premium of a bought option, as a figure from its delta would', () => {
    const eve = marketOn(29, { vol: () => 0.2 });
    const { risk } = assessedOn(eve, ledgersOf([option('call', 1000, 0, 1)]));
    const premium = 100 * risk.portfolios[0].legs[0].price;
    expect(risk.var99 / premium).toBeCloseTo(1, 2);
    expect((risk.cashDelta * 2.33 * 0.2) / Math.sqrt(252)).toBeGreaterThan(2 * premium);
  });
});

describe('recent days', () => {
  const today = readingOf(market);
  /** Every `gap` days, the reading goes back and forth between today's and one with `changes`. */
  const swings = (count, changes, gap = 1) =>
    Array.from({ length: count + 1 }, (_, i) => ({
      ...today,
      ...(i % 2 === 1 && changes),
      asOf: today.asOf + (i - count) * gap * DAY_MS,
    }));
  const strays = (count, step, gap = 1) => swings(count, { basis: today.basis + 0.2 * step }, gap);
  const scaleFrom = (recent, size = 'spotNoise') =>
    nextDay(DEFAULT_MOVES.equity, recent).moves[size] / DEFAULT_MOVES.equity[size];
  const lossAfter = (recent, ...book) =>
    assess({ ...market, recent }, ledgersOf(book), market.date, null).risk.var99;

  it("give the data's noise if they follow each other, and one bad chain does not", () => {
    expect(scaleFrom(strays(60, 0.002))).toBeLessThan(0.3);
    expect(scaleFrom(strays(60, 0.03))).toBeGreaterThan(2.5);
    expect([scaleFrom([]), scaleFrom(strays(60, 0.03, 7))]).toEqual([1, 1]);
    expect(scaleFrom(strays(15, 0.002))).toBeLessThan(0.4);
    expect(scaleFrom(strays(2, 0), 'level')).toBeGreaterThan(0.9);
    const usual = strays(60, 0.01);
    expect(scaleFrom(usual.with(55, { ...usual[55], basis: 5 }))).toBeLessThan(1.5);
  });

  it('count noise in spot against a hedge in spot, and not against one in futures', () => {
    const synthetic = [option('call', 1000, 2, -10), option('put', 1000, 2, 10)];
    const lossWith = (hedge, step) => lossAfter(strays(60, step), ...synthetic, hedge);
    expect(lossWith(units(1000), 0.03)).toBeGreaterThan(3 * lossWith(units(1000), 0.002));
    expect(lossWith(future(20), 0.03)).toBe(lossWith(future(20), 0.002));
  });

  it('widen the next day when spot has moved more than its vol implied, and forget a storm that has passed', () => {
    const moving = (times) =>
      swings(60, { forward: today.forward * Math.exp((times * 0.2) / Math.sqrt(365)) });
    const [usual, wild] = [moving(1), moving(3)];
    const over = (recent) => lossAfter(recent, units(100)) / lossAfter(usual, units(100));
    expect(over(wild) / 3).toBeCloseTo(1, 1);
    expect(over(moving(0))).toBeCloseTo(0.75, 1);
    expect(over([...wild.slice(0, 10), ...usual.slice(10)])).toBeLessThan(1.1);
  });

  it('raise the risk of a sold put, and lower that of a sold call, when vols have risen more as spot fell', () => {
    const falls = (rise) =>
      swings(60, { forward: 0.99 * today.forward, vol: rise * today.vol, longVol: rise * today.longVol });
    const over = (type) =>
      lossAfter(falls(1.06), option(type, 1000, 2, -10)) / lossAfter(falls(1.02), option(type, 1000, 2, -10));
    expect(scaleFrom(falls(1.06), 'skewFollowing')).toBeGreaterThan(1.2);
    expect(over('put')).toBeGreaterThan(1.05);
    expect(over('call')).toBeLessThan(1);
  });

  it('never let a bought option lose more than its premium, however wild their chains', () => {
    const factor = fc.double({ min: 0.2, max: 5, noNaN: true });
    const bought = option('call', 1000, 2, 1);
    const premium = 100 * riskOf([bought]).portfolios[0].legs[0].price;
    forAll(fc.tuple(factor, factor, factor), ([forward, vol, longVol]) => {
      const recent = swings(60, {
        forward: forward * today.forward,
        vol: vol * today.vol,
        longVol: longVol * today.longVol,
      });
      expect(lossAfter(recent, bought)).toBeGreaterThan(0);
      expect(lossAfter(recent, bought)).toBeLessThan(1.001 * premium);
    });
  });

  it('tell a move of every vol from a long vol that strays alone', () => {
    const together = swings(60, { vol: 1.06 * today.vol, longVol: 1.04 * today.longVol });
    const alone = swings(60, { longVol: 1.04 * today.longVol });
    expect(scaleFrom(together, 'level')).toBeGreaterThan(1.8);
    expect(scaleFrom(together, 'markNoise')).toBeLessThan(1);
    expect(scaleFrom(alone, 'level')).toBeLessThan(1);
    expect(scaleFrom(alone, 'markNoise')).toBeGreaterThan(3);
  });
});

describe('the sliders', () => {
  const book = [option('call', 1000, 2, -10), option('put', 900, 1, 20), future(3), units(-40)];
  const { risk, board } = assessed(book);
  const [{ legs }] = risk.portfolios;

  it('start from nothing, at the delta of the table', () => {
    const { point } = shifted(board.position, AT_REST);
    expect(point.pnl).toBeCloseTo(0, 6);
    expect(point.delta).toBeCloseTo(risk.greeks.delta, 3);
  });

  it('revalue in full, and the point, the curve and the grid agree', () => {
    const { point, curve, grid } = shifted(board.position, { ...AT_REST, spotMove: -0.1, volShift: 0.05 });
    expect(point.pnl / (worth(legs, { spot: 900, vol: 0.05 }) - worth(legs, {}))).toBeCloseTo(1, 3);
    expect(grid.pnl[grid.volShifts.indexOf(0.05)][grid.spotMoves.indexOf(-0.1)]).toBe(point.pnl);
    expect(curve.pnl[curve.spots.findIndex((spot) => Math.abs(spot - point.spot) < 1e-6)]).toBeCloseTo(
      point.pnl,
      6,
    );
  });

  it('move the 25-delta risk reversal by the skew asked for', () => {
    const reversal = assessed([option('put', 940, 1, 1), option('call', 1070, 1, -1)]);
    const [put, call] = reversal.risk.portfolios[0].legs.map(({ greeks }) => greeks);
    expect([put.delta, call.delta]).toEqual([expect.closeTo(-25, -1), expect.closeTo(-25, -1)]);
    const { pnl } = shifted(reversal.board.position, { ...AT_REST, skewShift: 0.01 }).point;
    expect(pnl / ((put.vega - call.vega) / 2)).toBeCloseTo(1, 1);
  });

  it('end on the payoff, and go on past the last expiry', () => {
    const bought = assessed([option('call', 1000, 0, 1)]);
    const payoff = 100 * (100 - bought.risk.portfolios[0].legs[0].price * Math.exp((RATE * 30) / 365));
    const at = (days) =>
      shifted(bought.board.position, { ...AT_REST, spotMove: 0.1, volShift: 0.3, days }).point.pnl;
    expect(at(30)).toBeCloseTo(payoff, 0);
    expect(at(395)).toBeCloseTo(payoff * Math.exp(RATE), -1);
  });
});

describe('the margin estimate', () => {
  it('is the worst loss from −8% to +6% for a large index, and ±10% for a small one', () => {
    const marginOn = (index, quantity) =>
      assess({ ...market, underlying: index }, ledgersOf([units(quantity)]), market.date, null).risk.margin;
    expect(marginOn('SPX', 1).estimate).toBeCloseTo(80, 1);
    expect(marginOn('SPX', -1).estimate).toBeCloseTo(60, 1);
    expect([marginOn('RUT', 1).estimate, marginOn('NDX', -1).estimate]).toEqual([
      expect.closeTo(100, 1),
      expect.closeTo(100, 1),
    ]);
    expect(['NIFTY', 'VIX', 'AAPL'].map((name) => marginOn(name, 1))).toEqual([null, null, null]);
  });

  it('finds a worst loss inside the range', () => {
    const book = [option('call', 1030, 0, 10), option('put', 1030, 0, 10)];
    const { margin, portfolios } = riskOf(book);
    expect(margin.worstMove).toBeCloseTo(0.024, 9);
    expect(
      margin.worstLoss / (worth(portfolios[0].legs, {}) - worth(portfolios[0].legs, { spot: 1024 })),
    ).toBeCloseTo(1, 2);
  });

  it('is at least 37.50 a contract, or the worth of a bought one', () => {
    const { margin, portfolios } = riskOf([option('call', 1300, 0, -10), option('call', 1290, 0, 10)]);
    const { price } = portfolios[0].legs[1];
    expect(price).toBeLessThan(0.375);
    expect(margin.estimate).toBeCloseTo(375 + 1000 * price, 9);
  });
});

describe('a trial trade', () => {
  const book = [option('call', 1000, 2, -10), units(300)];

  it('shows what holding it would', () => {
    const fills = [option('put', 950, 1, 15), future(2)];
    const { before, after } = tryTrade(market, ledgersOf(book), market.date, fills).effect;
    expect(riskOf(book)).toMatchObject(before);
    expect(riskOf(book, fills)).toMatchObject(after);
  });

  it('counts a price away from the mark in the curve', () => {
    const { price } = riskOf(book).portfolios[0].legs[0];
    const fills = [{ ...option('call', 1000, 2, 10), price: price + 2, fee: 7 }, units(-300)];
    const { effect, position } = tryTrade(market, ledgersOf(book), market.date, fills);
    expect(effect.after.var99).toBe(0);
    expect(effect.outlay).toBeCloseTo(1000 * (price + 2) + 7 - 300 * market.spot, 6);
    expect(shifted(position, { ...AT_REST, spotMove: 0.2 }).point.pnl).toBeCloseTo(-2007, 6);
  });
});

describe('caveats', () => {
  const ledgers = ledgersOf([option('call', 1000, 0, -10), option('call', 1000, 3, 5)]);
  const kinds = (date, today = null) => assess(market, ledgers, date, today).caveats.map(({ kind }) => kind);

  it('call prices stale once a trading day has passed, or the calendar has left them behind', () => {
    expect([kinds(market.date), kinds('2026-01-06')]).toEqual([[], ['stale']]);
    expect(assess(marketOn(4), ledgers, '2026-01-11', null).caveats).toEqual([]);
    const real = { ...market, synthetic: false };
    const seenOn = (today) => assess(real, ledgers, market.date, today).caveats.length;
    expect([seenOn('2026-01-09'), seenOn('2026-01-10'), kinds(market.date, '2027-01-01').length]).toEqual([
      0, 1, 0,
    ]);
  });

  it('doubt the value at risk where prices are last trades', () => {
    const kindsWith = (basis) =>
      assess({ ...market, basis }, ledgers, market.date, null).caveats.map(({ kind }) => kind);
    expect(['quotes', 'settlements', 'closes', 'trades'].map(kindsWith)).toEqual([
      [],
      [],
      ['doubt'],
      ['doubt'],
    ]);
  });

  it('name an expired leg, which is left out', () => {
    const { risk, caveats } = assessedOn(market, ledgers, addDays(expiries[0], 1));
    expect(risk.portfolios[0].legs.map(({ quantity }) => quantity)).toEqual([5]);
    expect(caveats).toContainEqual(
      expect.objectContaining({
        kind: 'left-out',
        portfolio: 'Book 1',
        message: expect.stringContaining(expiries[0]),
      }),
    );
  });
});

describe('stored days', () => {
  const flat = (day, spot, vol) => marketOn(day, { spot, vol: () => vol });
  const [monday, tuesday, wednesday, friday, nextMonday] = [
    flat(0, 1000, 0.2),
    flat(1, 930, 0.3),
    flat(2, 940, 0.28),
    flat(4, 700, 0.5),
    flat(7, 720, 0.45),
  ];
  const ledgers = ledgersOf([option('put', 1000, 2, -10)]);
  const standing = standingOf(settingIn(monday), netOn(monday, ledgers, monday.date));
  const replayed = (history) => replay(standing, productOf('SPX'), history, unmonitored);

  it("replay a day as the next day's marks had it, and take no gap for a day", () => {
    const { days, weeks } = replayed([monday, tuesday, wednesday, friday, nextMonday]);
    expect([days.count, days.worst.length, weeks.count]).toEqual([3, 1, 1]);
    const [worst] = days.worst;
    expect(worst).toMatchObject({
      to: tuesday.date,
      spotMove: expect.closeTo(-0.07, 4),
      volMove: expect.closeTo(0.1, 3),
    });
    expect(worst.pnl / testDay(monday, tuesday, ledgers).pnl).toBeCloseTo(1, 2);
    expect(weeks.worst[0]).toMatchObject({ from: monday.date, to: nextMonday.date });
  });

  it('leave a split out of the replay, but not a crash', () => {
    const halved = (vol) => replayed([monday, { ...flat(1, 1000, vol), spot: 500 }]);
    expect(halved(0.2)).toMatchObject({ days: { count: 0 }, splits: [tuesday.date] });
    expect(halved(0.6)).toMatchObject({ days: { count: 1 }, splits: [] });
  });

  it("test the day before's figure, on trading days that follow each other", () => {
    const { risk } = assess(monday, ledgers, monday.date, null);
    expect(testDay(monday, tuesday, ledgers)).toMatchObject({ var99: risk.var99, isBreach: true });
    expect(testDay(tuesday, wednesday, ledgers).isBreach).toBe(false);
    expect(testDay(wednesday, friday, ledgers)).toBeNull();
    expect(testDay(friday, nextMonday, ledgers).pnl).toBeGreaterThan(0);
  });

  it('call six breaches in 250 days too many, and five not', () => {
    const withBreaches = (count) =>
      countBreaches(Array.from({ length: 250 }, (_, i) => ({ isBreach: i < count })));
    expect([0, 5, 6].map((count) => withBreaches(count).isTooMany)).toEqual([false, false, true]);
    expect(withBreaches(6).verdict).toContain('6 of 250 days, where 2.5 would be expected');
  });
});
