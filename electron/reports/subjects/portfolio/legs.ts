import { isOption } from '#core/instruments/contracts.ts';
import { inTicketOrder, positionColumns, positionRows } from '#core/results/portfolio.ts';
import { bookGreeks, greeksColumns } from '#core/results/risk.ts';
import type { MarkedPosition } from '#core/tracking/marks/marking.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { charts, paragraph, table } from '../../document/blocks.ts';
import type { Chart, Section, Table } from '../../document/model.ts';

/** With fewer legs than this, their table says it all. */
const LEGS_WORTH_A_CHART = 10;

export function legsSection(view: PortfolioView): Section {
  const { positions, spot, date } = view;
  const rows = positionRows(view);
  const legs = positions
    .filter(({ book, contract }) => book === 'hedge' && isOption(contract))
    .sort(inTicketOrder);
  const about = {
    name: 'Legs',
    title: `Positions on ${date}`,
    note: "A short is negative. Prices are per unit of the underlying. A surface mark is modelled, a forward one is implied by the options, and a stale one rests on an earlier day. A future's value is its gain since its last fill.",
  };
  return {
    title: 'Legs',
    blocks: [
      ...charts(legs.length >= LEGS_WORTH_A_CHART && strikeChart(legs, spot)),
      ...(rows.length === 0 ? [paragraph('Nothing is held. The ledger lists every fill.')] : []),
      ...table(about, rows, positionColumns(view)),
    ],
  };
}

function strikeChart(legs: readonly MarkedPosition[], spot: number): Chart {
  return {
    title: 'Hedge legs by strike',
    x: { name: 'Strike', scale: 'number' },
    y: 'Contracts',
    marker: { x: spot, label: 'Spot' },
    series: [...Map.groupBy(legs, (leg) => leg.contract.expiry)].map(([name, all], colour) => ({
      name,
      colour,
      shape: 'bars',
      points: all.map(({ contract, quantity }) => [contract.strike ?? spot, quantity]),
    })),
  };
}

export function greeksTable({ targetGreeks, hedgeGreeks, greeks, currency, status }: PortfolioView): Table[] {
  const rows = status === 'closed' ? [] : bookGreeks(targetGreeks, hedgeGreeks, greeks);
  const title = "Greeks, modelled at each option's own implied vol";
  return table({ name: 'Greeks', title }, rows, greeksColumns(currency));
}
