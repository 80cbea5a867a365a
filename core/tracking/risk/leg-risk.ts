// The risk of each leg. A hundred portfolios have thousands, so they are worked out only where they are shown.
import { formatContract } from '../../format.ts';
import { type Contract, isOption } from '../../instruments/contracts.ts';
import { type Book, type Holding, holdingOf, underlyingIn } from '../../instruments/holding.ts';
import type { MarkedLeg } from '../../market/marked-leg.ts';
import type { Market } from '../../market/market.ts';
import type { IsoDate, Price, Volatility } from '../../units.ts';
import { holdingOn } from '../marks/held.ts';
import { type Exposure, exposureOf, type NamedLedger } from './totals.ts';

export interface LegRisk extends Exposure {
  readonly name: string;
  /** Both are null for the underlying itself. */
  readonly book: Book | null;
  readonly contract: Contract | null;
  readonly quantity: number;
  readonly price: Price;
  /** Null for anything but an option. */
  readonly vol: Volatility | null;
  readonly source: 'quote' | 'surface' | 'forward' | 'spot';
}

/** By the portfolio's id. */
export type PortfolioLegs = Readonly<Record<number, readonly LegRisk[]>>;

export function portfolioLegs(market: Market, ledgers: readonly NamedLedger[], date: IsoDate): PortfolioLegs {
  return Object.fromEntries(
    ledgers.map(({ id, events }) => {
      const holding = holdingOn(market, events, date);
      return [id, holding ? legRisks(market, holding) : []];
    }),
  );
}

/** In the order given, and then the underlying. */
export function legRisks({ spot, underlying }: Market, holding: Holding<MarkedLeg>): LegRisk[] {
  const lines = holding.positions.map((leg): LegRisk => {
    const { book, contract, quantity, mark } = leg;
    return {
      name: formatContract(contract),
      book,
      contract,
      quantity,
      price: mark.price,
      vol: isOption(contract) ? mark.vol : null,
      source: isOption(contract) || mark.source === 'quote' ? mark.source : 'forward',
      ...exposureOf(holdingOf([leg]), spot),
    };
  });
  const units = underlyingIn(holding);
  if (units === 0) return lines;
  const itself = { name: underlying, book: null, contract: null, vol: null, source: 'spot' } as const;
  return [...lines, { ...itself, quantity: units, price: spot, ...exposureOf(holdingOf([], units), spot) }];
}
