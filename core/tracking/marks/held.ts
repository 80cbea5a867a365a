// What a ledger holds at one chain's prices: the one way from it to risk, what-ifs and simulations.
import { formatContract } from '../../format.ts';
import { chooseModel } from '../../hedging/plan/setup.ts';
import type { HedgeSettings } from '../../hedging/request.ts';
import type { Contract } from '../../instruments/contracts.ts';
import { type Holding, lineOf, optionsIn } from '../../instruments/holding.ts';
import { type MarkedLeg, markLeg, markOf } from '../../market/marked-leg.ts';
import type { Market } from '../../market/market.ts';
import { setByHandNotes } from '../../market/set-by-hand.ts';
import { sumOf } from '../../math/arrays.ts';
import { settingIn, type Standing, standingOf } from '../../risk/standing.ts';
import type { IsoDate, Money } from '../../units.ts';
import { Account } from '../ledger/account.ts';
import { splitRatio } from '../ledger/contract-changes.ts';
import { type Event, upTo } from '../ledger/ledger.ts';

export interface HoldingOnDate extends Holding<MarkedLeg> {
  /** Not yet settled, and no longer moving with the market. */
  readonly expired: readonly Contract[];
}

/** At the end of `date`, or else after all of `events`. Null if a split lies between that and the market's day. */
export function holdingOn(market: Market, events: readonly Event[], date?: IsoDate): HoldingOnDate | null {
  const past = upTo(events, date);
  if (past.some((event) => event.date > market.date && splitRatio(event) !== 1)) return null;
  const { positions, units } = new Account(past);
  const isLive = ({ expiry, expiresAt }: Contract): boolean =>
    expiresAt > market.asOf && expiry >= (date ?? market.date);
  return {
    positions: positions.filter(({ contract }) => isLive(contract)).map((leg) => markLeg(market, leg)),
    units,
    expired: positions.map(({ contract }) => contract).filter((contract) => !isLive(contract)),
  };
}

export interface Held {
  /** There may be no targets. */
  readonly holding: Holding;
  readonly standing: Standing;
  /** What the hedge's fills of the market's day cost over its marks, with their fees. */
  readonly entryCost: Money;
  /** What is left out, or priced on an earlier day than it was held; a sentence each. */
  readonly notes: readonly string[];
}

/** After all of `events`, at the prices of `market`. Null if no live option is held, or the market cannot price them. */
export function heldIn(
  market: Market,
  events: readonly Event[],
  asked?: HedgeSettings['model'],
): Held | null {
  const holding = market.smiles.length > 0 ? holdingOn(market, events) : null;
  if (!holding || optionsIn(holding).length === 0) return null;
  const targets = optionsIn(holding, 'target');
  const modelled = (targets.length > 0 ? targets : optionsIn(holding)).map((leg) => ({
    ...lineOf(leg),
    mark: leg.mark,
  }));
  const later = events.findLast((event) => event.date > market.date && event.kind !== 'cash');
  const expired = holding.expired.map(formatContract).join(', ');
  return {
    holding,
    standing: standingOf(settingIn(market, chooseModel(market, modelled, asked).model), holding),
    entryCost: paidOverMarks(market, events),
    notes: [
      ...setByHandNotes(market),
      later &&
        `This is the position of ${later.date} at the prices of ${market.date}, the last chain before it.`,
      expired && `Expired and not settled, so left out: ${expired}.`,
    ].flatMap((note) => note || []),
  };
}

function paidOverMarks(market: Market, events: readonly Event[]): Money {
  const fills = events.flatMap((event) =>
    event.kind === 'trade' && event.date === market.date
      ? event.fills.filter(({ book }) => book === 'hedge')
      : [],
  );
  return sumOf(fills, ({ contract, quantity, price, fee }) => {
    if (!contract) return quantity * (price - market.spot) + fee;
    const fair = contract.expiresAt > market.asOf ? markOf(market, contract).price : price;
    return quantity * contract.multiplier * (price - fair) + fee;
  });
}
