// What is held. A ledger, a ticket and a backtest each give one, and marking, risk and the hedging rules take it.
import { sumOf } from '../math/arrays.ts';
import {
  type Contract,
  contractKey,
  contractOf,
  type FutureContract,
  isOption,
  type OptionContract,
} from './contracts.ts';

export type Book = 'target' | 'hedge';

export interface Leg<C extends Contract = Contract> {
  readonly book: Book;
  readonly contract: C;
  /** Contracts; negative for short. */
  readonly quantity: number;
}

export interface Holding<L extends Leg = Leg> {
  readonly positions: readonly L[];
  /** Of the underlying itself. */
  readonly units: Readonly<Record<Book, number>>;
}

/** With `underlying` units of the underlying in the hedge. */
export function holdingOf<L extends Leg>(positions: readonly L[], underlying = 0): Holding<L> {
  return { positions, units: { target: 0, hedge: underlying } };
}

export function legOf(book: Book, line: Contract & Pick<Leg, 'quantity'>): Leg {
  return { book, contract: contractOf(line), quantity: line.quantity };
}

/** As requests and tickets write it. */
export function lineOf<C extends Contract>({ contract, quantity }: Leg<C>): C & Pick<Leg, 'quantity'> {
  return { ...contract, quantity };
}

export function unitsOf({ contract, quantity }: Leg): number {
  return quantity * contract.multiplier;
}

/** Units of the underlying itself, in both books. */
export function underlyingIn({ units }: Pick<Holding, 'units'>): number {
  return units.target + units.hedge;
}

/** Of one book, or of both. */
export function optionsIn<L extends Leg>(
  { positions }: Holding<L>,
  book?: Book,
): (Leg<OptionContract> & L)[] {
  return positions.filter(
    (leg): leg is Leg<OptionContract> & L => isOption(leg.contract) && (book ?? leg.book) === leg.book,
  );
}

export function futuresIn<L extends Leg>({ positions }: Holding<L>): (Leg<FutureContract> & L)[] {
  return positions.filter((leg): leg is Leg<FutureContract> & L => !isOption(leg.contract));
}

export function isEmpty(holding: Holding): boolean {
  return holding.positions.length === 0 && underlyingIn(holding) === 0;
}

/** What floating point leaves of opposite positions, as a share of their size. */
const DUST = 1e-12;

function netOf(amounts: readonly number[]): number {
  const net = sumOf(amounts, (amount) => amount);
  return Math.abs(net) > DUST * sumOf(amounts, Math.abs) ? net : 0;
}

/** One leg a contract, whatever its book, and none where they cancel. */
export function netHolding<L extends Leg>(holdings: readonly Holding<L>[]): Holding<L> {
  const all = holdings.flatMap(({ positions }) => positions);
  const legs = [...Map.groupBy(all, ({ contract }) => contractKey(contract)).values()].map((same) => ({
    ...same[0],
    quantity: netOf(same.map(unitsOf)) / same[0].contract.multiplier,
  }));
  return holdingOf(
    legs.filter(({ quantity }) => quantity !== 0),
    netOf(holdings.map(underlyingIn)),
  );
}
