// The modelled sections: the hedge against its target, the simulation and the stress tests.
import { DAYS_PER_YEAR } from '#core/dates.ts';
import type { PortfolioSimulation, ReportedSimulation } from '#core/hedging/simulated/portfolio.ts';
import { PERCENT, WHOLE } from '#core/results/columns.ts';
import { gapColumns } from '#core/results/risk.ts';
import { statisticsColumns } from '#core/results/simulation.ts';
import type { HorizonRisk } from '#core/risk/analysis.ts';
import type { PortfolioView, PortfolioWhatIf } from '#core/tracking/portfolio/portfolio.ts';
import {
  charts,
  exposureBand,
  facts,
  paragraph,
  pointsOf,
  sentences,
  spotVolTable,
  table,
  warnings,
} from '../../document/blocks.ts';
import type { Block, Chart, Section, Table } from '../../document/model.ts';
import type { PortfolioContent, Unavailable } from './content.ts';

const without = (title: string, { unavailable }: Unavailable): Section => ({
  title,
  blocks: warnings(`Not worked out. ${unavailable}`),
});

function basisOf({ basis, from, notes }: PortfolioWhatIf): Block[] {
  if (basis === 'latest')
    return [
      paragraph(
        `Modelled from the position and the marks of ${from}. P&L is from that day on, before trading costs.`,
      ),
      ...warnings(...notes),
    ];
  return warnings(
    `Modelled from the hedge as it was built on ${from}, because no live option is held today. P&L is from that day on.`,
  );
}

export function profileSection(
  { currency, underlying }: PortfolioView,
  whatIf: PortfolioContent['whatIf'],
): Section {
  const title = 'Hedge against target';
  if ('unavailable' in whatIf) return without(title, whatIf);
  const { horizons, unhedged } = whatIf.analysis;
  const chartsAt = ({ expiry, profile: { spots, owed, hedge, band } }: HorizonRisk): Chart[] => {
    const common = {
      x: { name: `${underlying} on ${expiry}`, scale: 'number' },
      marker: { x: whatIf.spot, label: 'Spot' },
    } as const;
    const series = [
      { name: 'Owed on the target', points: pointsOf(spots, owed), shape: 'line', colour: 3 },
      { name: 'Hedge, with its cash', points: pointsOf(spots, hedge), shape: 'dashed', colour: 2 },
    ] as const;
    const [low, median, high] = [band.p5, band.median, band.p95].map((edge) => pointsOf(spots, edge));
    return [
      { ...common, title: `Values on ${expiry}, at today's vols`, y: `Value, ${currency}`, series },
      {
        ...common,
        title: `Hedge less target on ${expiry}`,
        y: `P&L, ${currency}`,
        series: [{ name: 'Median', points: median, shape: 'line', colour: 0 }],
        bands: [{ name: '5% to 95%, as vols move', low, high, colour: 0 }],
      },
    ];
  };
  const about = {
    name: 'Typical error',
    title: 'Typical error',
    note: 'The root mean square of the P&L, with the vol surface moving as well as spot.',
  };
  return {
    title,
    blocks: [
      ...basisOf(whatIf),
      ...charts(...horizons.flatMap(chartsAt)),
      ...table({ ...about, appended: `Daily delta, ${currency}` }, horizons, [
        ['By', 'date', (row) => row.expiry],
        ['Expiry', 'text', (row) => row.label],
        [`Hedged, ${currency}`, WHOLE, (row) => row.error],
        [`Daily delta, ${currency}`, WHOLE, (row) => row.deltaError],
        [`Unhedged, ${currency}`, WHOLE, (row) => row.unhedgedError],
        ['Risk left', PERCENT, (row) => (row.unhedgedError > 0 ? row.error / row.unhedgedError : null)],
      ]),
      facts(...unhedged.map(({ risk, text }) => [risk, text] as const)),
    ],
  };
}

export function simulationTable(
  name: string,
  { horizons, strategies, currency }: PortfolioSimulation,
  hedge: string,
): Table[] {
  const rows = horizons.flatMap((horizon, i) =>
    strategies.map(({ label, errors }) => ({ date: horizon.date, label, errors: errors[i] })),
  );
  const note = `${strategies[0].label} is ${hedge}. RMSE is the root mean square error, and MAE the mean absolute error.`;
  return table({ name, title: `P&L of the hedged position, in ${currency}`, note }, rows, [
    ['Date', 'date', (row) => row.date],
    ['Hedge', 'text', (row) => row.label],
    ...statisticsColumns(WHOLE),
  ]);
}

function storedBlocks({ stored, date }: ReportedSimulation): Block[] {
  if (!stored) return [];
  const { id, description, current, position } = stored;
  const other = position
    ? `It is of the position of ${stored.date}, and the portfolio's options have changed since.`
    : `It is of the ticket of ${stored.date}, whatever was filled or has been traded since.`;
  return [
    paragraph(
      sentences(
        `For comparison, stored simulation ${id}${stored.date === date ? '' : ', which starts on another day'}.`,
        description,
      ),
    ),
    ...warnings(!current && other),
    ...simulationTable('Simulation', stored, 'the hedge that it simulated'),
  ];
}

export function simulationSection(
  { currency }: PortfolioView,
  simulation: PortfolioContent['simulation'],
): Section {
  const title = 'Simulation against delta hedging';
  if ('unavailable' in simulation) return without(title, simulation);
  const { id, stored, description, strategies, date } = simulation;
  // Doing nothing is so much wider that it would flatten the others.
  const drawn = strategies.filter(({ method }) => method !== 'unhedged');
  const exposure: Chart = {
    title: 'Exposure: the simulated band from 5% to 95%, discounted',
    x: { name: `Days from ${date}`, scale: 'number' },
    y: `P&L, ${currency}`,
    series: [],
    bands: drawn
      .map(({ label, method, exposure }, i) =>
        exposureBand(label, exposure, method === 'delta' ? 5 : 2 * i, DAYS_PER_YEAR),
      )
      .reverse(),
  };
  return {
    title,
    blocks: [
      paragraph(
        sentences(
          id === null
            ? 'Modelled. It was run for the report and was not stored.'
            : `Modelled, in stored simulation ${id}.`,
          description,
        ),
      ),
      ...simulationTable(stored ? 'Simulation now' : 'Simulation', simulation, "this portfolio's hedge"),
      ...charts(exposure),
      ...storedBlocks(simulation),
    ],
  };
}

export function stressSection({ currency }: PortfolioView, whatIf: PortfolioContent['whatIf']): Section {
  if ('unavailable' in whatIf) return without('Stress', whatIf);
  const { date, spotMoves, volShifts, staticHedge, deltaHedge, gaps } = whatIf.stress;
  const both = [...staticHedge, ...deltaHedge];
  const grid = (name: string, whose: string, pnl: typeof staticHedge): Table[] => {
    const title = `${whose}: P&L by ${date}, in ${currency}`;
    // Where vols no longer matter, a page would repeat one column.
    const dataOnly = pnl.every((row) => row.every((cell, j) => Math.abs(cell - pnl[0][j]) < 1));
    return spotVolTable({ name, title, dataOnly }, whatIf.spot, { spotMoves, volShifts, pnl }, both);
  };
  return {
    title: 'Stress',
    blocks: [
      ...basisOf(whatIf),
      ...table(
        { name: 'Overnight gaps', title: `Overnight gaps: P&L in ${currency}` },
        gaps,
        gapColumns(currency),
      ),
      ...grid('Stress', 'This hedge', staticHedge),
      ...grid('Stress of a delta hedge', 'A delta hedge that is never reset', deltaHedge),
    ],
  };
}
