import { expect, test } from 'vitest';
import { DAY_MS } from '#core/dates.ts';
import { describeRiskModel } from '#core/market/dynamics/describe.ts';
import { riskModelOf } from '#core/market/dynamics/from-market.ts';
import { learn } from '#core/market/dynamics/learning.ts';
import { DEFAULT_MOVES } from '#core/market/dynamics/moves.ts';
import { readingOf } from '#core/market/dynamics/readings.ts';
import { Random } from '#core/math/random.ts';
import { buildMarket, knownChain } from '#test/support/market.ts';

const { snapshot } = knownChain();
const market = buildMarket(snapshot);
const defaults = DEFAULT_MOVES.equity;

/** Weekly readings whose log vol moves by `volOfVol` a year, and by `response` for each unit of log return. */
function history(weeks: number, volOfVol: number, response: number) {
  const random = new Random(3);
  const readings = [readingOf(market)];
  for (let week = 0; week < weeks; week++) {
    const last = readings[week];
    const move = last.vol * Math.sqrt(7 / 365) * random.normal();
    const change = Math.exp(volOfVol * Math.sqrt(7 / 365) * random.normal() + response * move);
    readings.push({
      ...last,
      asOf: last.asOf + 7 * DAY_MS,
      forward: last.forward * Math.exp(move),
      vol: last.vol * change,
      longVol: last.longVol * change,
    });
  }
  return readings;
}

test("a chain alone gets its family's defaults, and says so", () => {
  const coin = buildMarket({ ...snapshot, terms: { ...snapshot.terms, zone: 'UTC' } });
  expect([riskModelOf(market).moves, riskModelOf(coin).moves]).toEqual([defaults, DEFAULT_MOVES.coin]);
  expect(riskModelOf(market).vol).toBeCloseTo(0.2, 3);
  expect(describeRiskModel(riskModelOf(coin))).toBe('Coin defaults, on this chain alone');
  expect(describeRiskModel(riskModelOf({ ...market, earlier: history(50, 0.3, -2) }))).toBe(
    'Equity index defaults, moved 50% of the way to 50 earlier weeks',
  );
});

test('two wild months barely move the defaults, and a wild year does', () => {
  const [months, year] = [8, 52].map(
    (weeks) => learn(defaults, history(weeks, 0.9, -2)).moves.level / defaults.level,
  );
  expect(months).toBeGreaterThan(1);
  expect(months).toBeLessThan(1.12);
  expect(year).toBeGreaterThan(1.5);
});

test('a year in which vols rose with spot weakens their following of the skew', () => {
  const [against, along] = [2, -6].map(
    (response) => learn(defaults, history(52, 0.2, response)).moves.skewFollowing,
  );
  expect(against).toBeLessThan(0.6);
  expect(along).toBeGreaterThan(1.3);
});

test('one absurd chain, or a gap of months, does not set the model', () => {
  const readings = history(52, 0.3, -2);
  const plain = learn(defaults, readings).moves;
  const broken = learn(
    defaults,
    readings.with(20, { ...readings[20], forward: 4000, vol: 3, longVol: 3 }),
  ).moves;
  expect(broken.level / plain.level).toBeLessThan(1.3);
  expect(Math.abs(broken.skewFollowing - plain.skewFollowing)).toBeLessThan(0.4);
  expect(learn(defaults, [readings[0], readings[30]])).toEqual({ moves: defaults, weeks: 0, learntShare: 0 });
});
