// A fill held against its day's market. What cannot be is refused; what is unlikely comes back as questions.
import { daysBetween } from '../../dates.ts';
import { badInput } from '../../errors.ts';
import { formatAmount, formatContract, formatNumber } from '../../format.ts';
import type { FillRef } from '../../import/positions/fill-ref.ts';
import { isTradingDay } from '../../instruments/calendar.ts';
import { type Contract, contractKey, isOption } from '../../instruments/contracts.ts';
import { describeStep, isInSteps, lotStepOf } from '../../instruments/lots.ts';
import { productWith } from '../../instruments/products.ts';
import { futuresOf, listingOfFuture } from '../../market/futures.ts';
import type { Market } from '../../market/market.ts';
import { surfaceVol } from '../../market/marks.ts';
import type { IsoDate, Price } from '../../units.ts';
import { Account } from '../ledger/account.ts';
import type { Event, Fill, Trade } from '../ledger/ledger.ts';
import { type Observation, observe } from '../marks/observation.ts';
import { farness, impossibility, type Yardstick } from '../marks/price-checks.ts';
import { priceOn } from '../marks/pricing.ts';

/** A day as it is seen from its own chain, or from the last one before it. */
interface Vantage extends Pick<Trade, 'date' | 'spot' | 'spotFrom'> {
  readonly market: Market;
}

function daysFrom({ market, date, spot }: Vantage, contract: Contract): Observation[] {
  const own = observe(market, 0, [contract]);
  return date === market.date ? [own] : [own, { ...own, date, spot, marks: {} }];
}

export function markFrom(vantage: Vantage, contract: Contract | null): Price | null {
  return contract ? (priceOn(daysFrom(vantage, contract), contract)?.price ?? null) : vantage.spot;
}

/** About the figures in which a trade differs from what it was. `events` are those before it. */
export function changeQuestions(
  market: Market,
  events: readonly Event[],
  before: Trade,
  after: Trade,
  isHeld: boolean,
): string[] {
  const account = new Account(events);
  return after.fills.flatMap((fill, i) => {
    const { quantity, price, fee } = before.fills[i];
    return [
      ...(fill.quantity === quantity ? [] : sizeQuestions(market, account, fill)),
      ...(fill.price === price && fill.fee === fee ? [] : priceQuestions({ ...after, market }, fill, isHeld)),
    ];
  });
}

/** Refuses a size that the exchange would, unless it clears an odd part. A target may be a share of a larger trade. */
export function sizeQuestions(
  market: Market,
  { positions }: Account,
  { book, contract, quantity }: Fill,
): string[] {
  if (!contract || contract.root === null) return [];
  const step = isOption(contract) ? lotStepOf(market) : 1;
  const held = positions.find(
    (one) => one.book === book && contractKey(one.contract) === contractKey(contract),
  );
  const left = held ? (held.quantity * held.contract.multiplier) / contract.multiplier + quantity : quantity;
  if (isInSteps(quantity, step) || isInSteps(left, step)) return [];
  const fault = `The ${formatContract(contract)} trades in ${describeStep(step)}, and ${formatAmount(quantity)} is not`;
  if (book === 'hedge')
    throw badInput(`${fault}. Give a whole number of ${step === 1 ? 'contracts' : 'steps'}.`);
  return [`${fault}.`];
}

export function listingQuestions(market: Market, contract: Contract, ref: FillRef): string[] {
  const isNamed = 'root' in ref && ref.root !== undefined;
  if (isOption(contract))
    return contract.root === null && !isNamed
      ? [
          `The chain of ${market.date} lists no ${contract.expiry} ${formatAmount(contract.strike)} ${contract.type}, so it is taken to be over the counter.`,
        ]
      : [];
  return futuresOf(market).some(({ root }) => root === contract.root) && !listingOfFuture(market, contract)
    ? [`No ${contract.root} future is known to expire on ${contract.expiry}.`]
    : [];
}

export function yardstickOf(market: Market, date: IsoDate, spot: Price = market.spot): Yardstick {
  return { spot, vol: surfaceVol(market, market.spot, 1 / 12), days: daysBetween(market.date, date) };
}

/** Refuses an impossible price, and asks about one that is far from the mark. */
export function priceQuestions(vantage: Vantage, fill: Fill, isOld = false): string[] {
  const { market, date, spot, spotFrom } = vantage;
  if (fill.quantity === 0) return [];
  const fault = impossibility(fill, spot, !isOld && spotFrom !== 'carried');
  if (fault) throw badInput(`${fault} Give the price per unit of the underlying.`);
  if (market.smiles.length === 0) return [];
  const priced = fill.contract && priceOn(daysFrom(vantage, fill.contract), fill.contract);
  const yardstick = yardstickOf(market, date, spot);
  // A spot that the fills themselves imply cannot vouch for them.
  const level = spotFrom === 'fill' && !fill.contract ? { ...yardstick, spot: market.spot } : yardstick;
  const lastDay = { forward: spot, discount: 1, years: 1 / 365, vol: yardstick.vol };
  const mark = priced && { ...(priced.mark ?? lastDay), price: priced.price };
  const question = farness(fill, mark, isOld ? { ...level, days: 365 } : level);
  return [question, feeQuestion(fill, spot)].filter((one) => one !== null);
}

/** Of the value of the underlying that a fill covers. */
const LARGEST_USUAL_FEE = 0.01;

function feeQuestion({ contract, quantity, fee }: Fill, spot: Price): string | null {
  const covered = Math.abs(quantity) * (contract?.multiplier ?? 1) * spot;
  return Math.abs(fee) > Math.max(10, LARGEST_USUAL_FEE * covered)
    ? `A fee of ${formatNumber(fee)} is over 1% of the ${formatNumber(covered, 0)} of underlying that its fill covers.`
    : null;
}

export function dayQuestions({ underlying, terms, date: known }: Market, date: IsoDate): string[] {
  return date === known || isTradingDay(productWith(underlying, terms), date)
    ? []
    : [`${date} is not a trading day for ${underlying}.`];
}
