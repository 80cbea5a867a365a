// What ledgers hold on a date, as legs marked in one market.
import { type Contract, contractKey, isOption } from '../../instruments/contracts.ts';
import { riskSettingOf } from '../../market/dynamics/from-market.ts';
import { futureDelta } from '../../market/futures.ts';
import type { Mark, Market } from '../../market/market.ts';
import { groupBy, sumOf } from '../../math/arrays.ts';
import { discountFactor } from '../../models/carry.ts';
import type { Outcomes } from '../../risk/outcomes.ts';
import { type Standing, standingOption } from '../../risk/standing.ts';
import { oneDayIn } from '../../risk/totals/one-day.ts';
import type { IsoDate } from '../../units.ts';
import { Account } from '../ledger/account.ts';
import { splitRatio } from '../ledger/contract-changes.ts';
import { type Book, type Event, upTo } from '../ledger/ledger.ts';
import { markOf } from '../marks/observation.ts';

export interface NamedLedger {
  readonly id: number;
  readonly name: string;
  readonly events: readonly Event[];
}

export interface Leg {
  readonly book: Book;
  readonly contract: Contract;
  readonly quantity: number;
  readonly mark: Mark;
}

export interface Holding {
  readonly legs: readonly Leg[];
  /** Of the underlying itself. */
  readonly units: number;
}

export interface HoldingOnDate extends Holding {
  /** Not yet settled, and no longer moving with the market. */
  readonly expired: readonly Contract[];
}

export const unitsOf = ({ contract, quantity }: Leg): number => quantity * contract.multiplier;

/** At the end of `date`, which is not before the market's. Null if a split lies between the two. */
export function holdingOn(market: Market, events: readonly Event[], date: IsoDate): HoldingOnDate | null {
  const past = upTo(events, date);
  if (past.some((event) => event.date > market.date && splitRatio(event) !== 1)) return null;
  const { positions, underlying } = new Account(past);
  const isLive = ({ expiry, expiresAt }: Contract): boolean => expiresAt > market.asOf && expiry >= date;
  return {
    legs: positions
      .filter(({ contract }) => isLive(contract))
      .map(({ book, contract, quantity }) => ({ book, contract, quantity, mark: markOf(market, contract) })),
    units: underlying,
    expired: positions.map(({ contract }) => contract).filter((contract) => !isLive(contract)),
  };
}

/** What floating point leaves of opposite positions, as a share of their size. */
const DUST = 1e-12;

function netOf(amounts: readonly number[]): number {
  const net = sumOf(amounts, (amount) => amount);
  return Math.abs(net) > DUST * sumOf(amounts, Math.abs) ? net : 0;
}

/** One leg a contract, and none where they cancel. */
export function netted(holdings: readonly Holding[]): Holding {
  const all = holdings.flatMap(({ legs }) => legs);
  const legs = [...groupBy(all, ({ contract }) => contractKey(contract)).values()].map((same) => ({
    ...same[0],
    quantity: netOf(same.map(unitsOf)) / same[0].contract.multiplier,
  }));
  return {
    legs: legs.filter(({ quantity }) => quantity !== 0),
    units: netOf(holdings.map(({ units }) => units)),
  };
}

export function netOn(market: Market, ledgers: readonly NamedLedger[], date: IsoDate): Holding {
  return netted(ledgers.flatMap(({ events }) => holdingOn(market, events, date) ?? []));
}

export function standingOfHolding(market: Market, { legs, units }: Holding): Standing {
  const { date, asOf, spot, terms, carry } = market;
  const risk = riskSettingOf(market);
  const model = { kind: 'black-scholes', sigma: risk.riskModel.vol } as const;
  const setting = { date, asOf, spot, terms, carry, model, ...risk };
  const throughFutures = sumOf(legs, ({ contract, quantity }) =>
    isOption(contract) ? 0 : futureDelta(market, { ...contract, quantity }),
  );
  return {
    ...setting,
    targets: [],
    options: legs.flatMap(({ contract, quantity, mark }) =>
      isOption(contract) ? standingOption(setting, { ...contract, quantity }, mark.vol) : [],
    ),
    underlying: units + throughFutures,
  };
}

/** Here a future moves with its own forward, and so bears the basis. It pays its gain at once, undiscounted. */
export function outcomesOfHolding(market: Market, holding: Holding): Outcomes {
  const forwards = holding.legs
    .filter(({ contract }) => !isOption(contract))
    .map((leg) => ({
      maturity: leg.mark.years,
      weight: unitsOf(leg) / discountFactor(market.carry, 0, leg.mark.years),
    }));
  const { options } = standingOfHolding(market, holding);
  return oneDayIn(market).outlook.of({ options, underlying: holding.units, forwards });
}
