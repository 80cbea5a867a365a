// Value at risk as it stood on past days, against what the next day's marks made of the same positions.
import { yearsBetween } from '../../dates.ts';
import { formatCount, formatNumber } from '../../format.ts';
import { type Holding, isEmpty, type Leg, underlyingIn, unitsOf } from '../../instruments/holding.ts';
import { type MarkedLeg, markOf } from '../../market/marked-leg.ts';
import type { Market } from '../../market/market.ts';
import { sumOf } from '../../math/arrays.ts';
import { discountFactor, dividendFactor } from '../../models/carry.ts';
import { isOption } from '../../instruments/contracts.ts';
import { productWith } from '../../instruments/products.ts';
import { lossesOf, VAR_TAIL } from '../../risk/totals/one-day.ts';
import { isNextDay } from '../../risk/totals/replay.ts';
import type { IsoDate, Money, Price } from '../../units.ts';
import { finalPrice } from '../ledger/account.ts';
import { type Event, isContractChange } from '../ledger/ledger.ts';
import { type NamedLedger, netOn, oneDayOutcomes } from './totals.ts';

export interface TestedDay {
  readonly date: IsoDate;
  readonly spotMove: number;
  /** As it stood on the trading day before. */
  readonly var99: Money;
  /** Of the positions held then, with interest and before any trade or cost. */
  readonly pnl: Money;
  readonly isBreach: boolean;
}

export interface Breaches {
  readonly tested: number;
  readonly count: number;
  readonly expected: number;
  /** Whether a true 99% figure would be breached this often less than one time in twenty. */
  readonly isTooMany: boolean;
  readonly verdict: string;
  /** Oldest first. */
  readonly days: readonly TestedDay[];
}

/** Null if nothing was held, a trading day lies between the two, or a contract changed on the way. */
export function testDay(market: Market, next: Market, ledgers: readonly NamedLedger[]): TestedDay | null {
  const since = ledgers
    .flatMap(({ events }) => events)
    .filter(({ date }) => date > market.date && date <= next.date);
  if (!isNextDay(productWith(market.underlying, market.terms), market.date, next.date)) return null;
  if (since.some(isContractChange)) return null;
  const net = netOn(market, ledgers, market.date);
  if (isEmpty(net)) return null;
  const { var99 } = lossesOf(oneDayOutcomes(market, net));
  const pnl = pnlBetween(market, next, net, since);
  return { date: next.date, spotMove: next.spot / market.spot - 1, var99, pnl, isBreach: -pnl > var99 };
}

function pnlBetween(market: Market, next: Market, net: Holding<MarkedLeg>, since: readonly Event[]): Money {
  const years = yearsBetween(market.asOf, next.asOf);
  const interest = 1 / discountFactor(market.carry, 0, years);
  const settlements = since.filter((event) => event.kind === 'settlement');
  const priceNext = ({ contract }: Leg): Price =>
    contract.expiresAt > next.asOf
      ? markOf(next, contract).price
      : finalPrice(
          contract,
          settlements.find(({ expiresAt }) => expiresAt === contract.expiresAt)?.price ?? next.spot,
        );
  return (
    sumOf(
      net.positions,
      (leg) => unitsOf(leg) * (priceNext(leg) - leg.mark.price * (isOption(leg.contract) ? interest : 1)),
    ) +
    underlyingIn(net) * (next.spot / dividendFactor(market.carry, 0, years) - market.spot * interest)
  );
}

const UNLIKELY = 0.05;
/** With fewer days than this, not even one breach is expected. */
const TELLING_DAYS = 1 / VAR_TAIL;

export function countBreaches(days: readonly TestedDay[]): Breaches {
  const [tested, count] = [days.length, days.filter(({ isBreach }) => isBreach).length];
  const expected = tested * VAR_TAIL;
  const isTooMany = chanceOfAtLeast(count, tested) < UNLIKELY;
  const meaning = isTooMany
    ? 'That is more than chance explains: treat the figure as too low for these positions.'
    : tested < TELLING_DAYS
      ? 'That is too few days to tell much.'
      : 'That is no more than chance explains.';
  const verdict =
    tested === 0
      ? 'No day can be tested yet: that takes chains of two trading days running, while a position is held.'
      : `Value at risk was breached on ${count} of ${formatCount(tested, 'day')}, where ${formatNumber(expected, 1)} would be expected. ${meaning}`;
  return { tested, count, expected, isTooMany, verdict, days };
}

/** The binomial's upper tail. */
function chanceOfAtLeast(count: number, trials: number): number {
  let [below, exactly] = [0, (1 - VAR_TAIL) ** trials];
  for (let k = 0; k < count; k++) {
    below += exactly;
    exactly *= ((trials - k) / (k + 1)) * (VAR_TAIL / (1 - VAR_TAIL));
  }
  return 1 - below;
}
