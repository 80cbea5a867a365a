import { type Contract, isOption } from '#core/instruments/contracts.ts';
import type { Book } from '#core/instruments/holding.ts';
import { groupBy } from '#core/math/arrays.ts';
import type { MarkedPosition } from '#core/tracking/marks/marking.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import {
  AMOUNT,
  type ColumnOf,
  DECIMAL,
  paragraph,
  PERCENT,
  SIGNED,
  SIGNED_WHOLE,
  table,
} from '../../document/blocks.ts';
import type { Chart, Section, Table } from '../../document/model.ts';

/** With fewer legs than this, their table says it all. */
const LEGS_WORTH_A_CHART = 10;

const BOOKS: Record<Book, string> = { target: 'Target', hedge: 'Hedge' };

/** A row without a contract is units of the underlying. */
export function contractColumns<Row extends { book: Book; contract: Contract | null }>(
  underlying: string,
): ColumnOf<Row>[] {
  return [
    ['Book', 'text', ({ book }) => BOOKS[book]],
    ['Root', 'text', ({ contract }) => (contract ? (contract.root ?? 'OTC') : underlying)],
    ['Expiry', 'date', ({ contract }) => contract?.expiry],
    ['Strike', AMOUNT, ({ contract }) => contract?.strike],
    ['Type', 'text', ({ contract }) => contract?.type ?? 'units'],
  ];
}

export function legsSection(view: PortfolioView): Section {
  const { positions, spot, currency, underlying, date } = view;
  const contracts = positions.toSorted(inTicketOrder);
  const units = (['target', 'hedge'] as const)
    .map((book) => ({
      book,
      contract: null,
      quantity: view.units[book],
      tradedAt: null,
      price: spot,
      source: 'spot',
      estimate: null,
      mark: null,
      value: view.units[book] * spot,
    }))
    .filter(({ quantity }) => quantity !== 0);
  const rows = [...contracts, ...units];
  const legs = contracts.filter(({ book, contract }) => book === 'hedge' && isOption(contract));
  const about = {
    name: 'Legs',
    title: `Positions on ${date}`,
    note: "A short is negative. Prices are per unit of the underlying. A surface mark is modelled, a forward one is implied by the options, and a stale one rests on an earlier day. A future's value is its gain since its last fill.",
  };
  return {
    title: 'Legs',
    blocks: [
      ...(legs.length >= LEGS_WORTH_A_CHART
        ? [{ kind: 'charts', charts: [strikeChart(legs, spot)] } as const]
        : []),
      ...(rows.length === 0 ? [paragraph('Nothing is held. The ledger lists every fill.')] : []),
      ...table(about, rows, [
        ...contractColumns(underlying),
        ['Quantity', AMOUNT, (row) => row.quantity],
        ['Lot', AMOUNT, (row) => row.contract?.multiplier],
        ['Last fill', DECIMAL, (row) => row.tradedAt],
        ['Mark', DECIMAL, (row) => row.price],
        ['Source', 'text', (row) => (row.estimate ? `stale, ${row.estimate}` : row.source)],
        ['Vol σ', PERCENT, (row) => (row.contract && isOption(row.contract) ? row.mark?.vol : null)],
        [`Value, ${currency}`, DECIMAL, (row) => row.value],
      ]),
    ],
  };
}

export function inTicketOrder(a: MarkedPosition, b: MarkedPosition): number {
  return (
    b.book.localeCompare(a.book) ||
    b.contract.expiresAt - a.contract.expiresAt ||
    (a.contract.strike ?? 0) - (b.contract.strike ?? 0)
  );
}

function strikeChart(legs: readonly MarkedPosition[], spot: number): Chart {
  return {
    title: 'Hedge legs by strike',
    x: { name: 'Strike', scale: 'number' },
    y: 'Contracts',
    marker: { x: spot, label: 'Spot' },
    series: [...groupBy(legs, (leg) => leg.contract.expiry)].map(([name, all], colour) => ({
      name,
      colour,
      shape: 'bars',
      points: all.map(({ contract, quantity }) => [contract.strike ?? spot, quantity]),
    })),
  };
}

export function greeksTable({ targetGreeks, hedgeGreeks, greeks, currency, status }: PortfolioView): Table[] {
  const rows = [
    { name: 'Target', ...targetGreeks },
    { name: 'Hedge', ...hedgeGreeks },
    { name: 'Net', ...greeks },
  ];
  return table(
    { name: 'Greeks', title: "Greeks, modelled at each option's own implied vol" },
    status === 'closed' ? [] : rows,
    [
      ['Book', 'text', (row) => row.name],
      ['Delta Δ, units', SIGNED, (row) => row.delta],
      ['Gamma Γ, units per 1%', SIGNED, (row) => row.gamma],
      [`Vega, ${currency} per vol point`, SIGNED_WHOLE, (row) => row.vega],
      [`Theta Θ, ${currency} a day`, SIGNED_WHOLE, (row) => row.theta],
    ],
  );
}
