// The position that a ledger really holds, in the terms that risk and simulation take.
import { formatContract } from '../../format.ts';
import { chooseModel } from '../../hedging/plan/setup.ts';
import type { HedgeSettings } from '../../hedging/request.ts';
import type { MarkedHolding } from '../../hedging/ticket.ts';
import { riskSettingOf } from '../../market/dynamics/from-market.ts';
import { futureDelta } from '../../market/futures.ts';
import type { Market } from '../../market/market.ts';
import { markContract } from '../../market/marks.ts';
import { sumOf } from '../../math/arrays.ts';
import { type Standing, standingOption } from '../../risk/standing.ts';
import type { Money } from '../../units.ts';
import { Account, type OpenPosition } from '../ledger/account.ts';
import type { Book, Event } from '../ledger/ledger.ts';
import { markOf } from './observation.ts';

export interface Held {
  /** Futures count in `underlying`, by their delta. There may be no targets. */
  readonly standing: Standing;
  /** What the hedge's fills of the market's day cost over its marks, with their fees. */
  readonly paidOverMarks: Money;
  /** What is left out, or priced on an earlier day than it was held; a sentence each. */
  readonly notes: readonly string[];
}

/** After all of `events`, at the prices of `market`. Null if no live option is held, or the market cannot price them. */
export function heldIn(
  market: Market,
  events: readonly Event[],
  asked?: HedgeSettings['model'],
): Held | null {
  const account = new Account(events);
  const { date, asOf, spot, terms, carry } = market;
  const isLive = ({ contract }: OpenPosition): boolean => contract.expiresAt > asOf;
  const later = events.filter((event) => event.date > date && event.kind !== 'cash');
  if (market.smiles.length === 0 || later.some(({ kind }) => kind === 'split')) return null;
  const holdings = (book: Book): MarkedHolding[] =>
    account.options
      .filter((position) => position.book === book && isLive(position))
      .map(({ contract, quantity }) => ({ ...contract, quantity, mark: markContract(market, contract) }));
  const [targets, options] = [holdings('target'), holdings('hedge')];
  if (targets.length + options.length === 0) return null;

  const { model } = chooseModel(market, targets.length > 0 ? targets : options, asked);
  const setting = { date, asOf, spot, terms, carry, model, ...riskSettingOf(market) };
  const inFutures = sumOf(account.futures.filter(isLive), ({ contract, quantity }) =>
    futureDelta(market, { ...contract, quantity }),
  );
  const expired = account.positions.filter((position) => !isLive(position));
  return {
    standing: {
      ...setting,
      targets: targets.map((holding) => standingOption(setting, holding, holding.mark.vol)),
      options: options.map((holding) => standingOption(setting, holding, holding.mark.vol)),
      underlying: account.underlying + inFutures,
    },
    paidOverMarks: paidOverMarks(market, events),
    notes: [
      ...(later.length > 0
        ? [
            `This is the position of ${later[later.length - 1].date} at the prices of ${date}, the last chain before it.`,
          ]
        : []),
      ...(expired.length > 0
        ? [
            `Expired and not settled, so left out: ${expired.map(({ contract }) => formatContract(contract)).join(', ')}.`,
          ]
        : []),
    ],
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
