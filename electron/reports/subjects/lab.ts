import { formatAmount, formatCount } from '#core/format.ts';
import { termsOf } from '#core/lab/cases/glossary.ts';
import type { LabCase, LabHedge } from '#core/lab/cases/result.ts';
import { type ColumnOf, only, within } from '#core/results/columns.ts';
import {
  BEST_U2_COLUMNS,
  caseColumns,
  EDL,
  LEG_COUNT,
  PAPERS_EDL,
  PDL,
  statisticsColumns,
  WEIGHT_COLUMNS,
} from '#core/results/simulation.ts';
import { isDeltaMethod } from '#core/simulation/strategies.ts';
import type { LabRun } from '#db/lab-runs.ts';
import { charts, exposureBand, facts, table, warnings } from '../document/blocks.ts';
import type { Block, Chart, Report, Section, Series } from '../document/model.ts';

const TOPICS = ['Target', 'Model', 'Hedge', 'Simulation'];

interface Row {
  readonly of: LabCase;
  readonly hedge: LabHedge;
}

const rowsOf = (cases: readonly LabCase[]): Row[] =>
  cases.flatMap((of) => of.hedges.map((hedge) => ({ of, hedge })));

/** The columns that tell a run's cases and methods apart. */
function nameColumns(run: LabRun): ColumnOf<Row>[] {
  return [...within(({ of }: Row) => of, caseColumns(run)), ['Method', 'text', ({ hedge }) => hedge.label]];
}

export function labReport(run: LabRun): Report {
  return {
    kind: 'Lab report',
    title: run.title,
    subtitle: `Run ${run.id} · ${formatCount(run.cases.length, 'case')} · every figure is modelled, per unit of the underlying`,
    fileName: `lab ${run.id} ${run.title}`,
    synthetic: false,
    sections: [summarySection(run), simulationSection(run), legsSection(run)],
  };
}

function summarySection(run: LabRun): Section {
  const { description, cases, axis, bestU2 } = run;
  const rows = rowsOf(cases);
  const isPrinted = rows.some(({ hedge }) => hedge.printed?.edl);
  const agrees: ColumnOf<LabHedge> = [
    'Agrees',
    'text',
    ({ printed }) => printed?.edl && (printed.edl.agrees ? 'yes' : 'no'),
  ];
  const about = {
    name: 'Time 0',
    title: 'Errors at time 0',
    note: `EDL is the target less the hedge, in the hedger's model.${isPrinted ? ' The paper is Banerjee, Iyer and Jain, "Multi-period static hedging of European options"; its figures are given in this sign.' : ''}`,
    dataOnly: axis !== null,
  };
  return {
    title: 'Summary',
    blocks: [
      ...warnings(...run.warnings),
      facts(...description.map((line, i) => [TOPICS[i] ?? '', line] as const)),
      ...sweepCharts(run, 'EDL at time 0', (hedge) => (isDeltaMethod(hedge.method) ? undefined : hedge.edl)),
      ...table(about, rows, [
        ...nameColumns(run),
        ['Target value', { digits: 7 }, ({ of }) => of.targetValue],
        ...only<Row>(cases[0].worldValue !== undefined, [
          'In the world',
          { digits: 7 },
          ({ of }) => of.worldValue,
        ]),
        ...within(({ hedge }: Row) => hedge, [LEG_COUNT, EDL, PDL, ...only(isPrinted, PAPERS_EDL, agrees)]),
      ]),
      facts(...termsOf(run.spec.methods).map(({ name, meaning }) => [name, meaning] as const)),
      ...table(
        { name: 'Best u2', title: 'The nearer expiry, u2, with the least EDL' },
        bestU2,
        BEST_U2_COLUMNS,
      ),
    ],
  };
}

/** One chart with a curve for each method; or, if the sweep has rows, one for each method with a curve for each row. */
function sweepCharts(
  { cases, axis }: LabRun,
  measure: string,
  value: (hedge: LabHedge) => number | undefined,
): Block[] {
  if (axis === null) return [];
  const rows = rowsOf(cases).filter(({ hedge }) => value(hedge) !== undefined);
  const hasRows = cases.some(({ row }) => row !== cases[0].row);
  const byChart = Map.groupBy(rows, ({ hedge }) => (hasRows ? `${measure}, ${hedge.label}` : measure));
  return [...byChart].flatMap(([title, members]) => {
    const byCurve = Map.groupBy(members, ({ of, hedge }) => (hasRows ? of.label : hedge.label));
    const series = [...byCurve].map(([name, own], colour): Series => {
      return { name, colour, shape: 'line', points: own.map(({ of, hedge }) => [of.x!, value(hedge)!]) };
    });
    return charts({ title, x: { name: axis, scale: 'number' }, y: `${measure}, per unit`, series });
  });
}

function simulationSection(run: LabRun): Section {
  const { cases, axis } = run;
  const rows = cases.flatMap((of) =>
    of.hedges[0].errors.flatMap((_, i) => of.hedges.map((hedge) => ({ of, hedge, errors: hedge.errors[i] }))),
  );
  // Three decimals for prices near 100, as in the paper, and more for smaller ones.
  const style = { digits: Math.max(3, 5 - Math.round(Math.log10(run.spec.spot))) };
  const printed = ({ hedge, errors }: (typeof rows)[number]): number | undefined =>
    hedge.printed?.errors.find(({ time }) => formatAmount(time) === formatAmount(errors.time))?.rmse;
  const bands = (cases.length === 1 ? cases[0].hedges : []).flatMap(({ label, exposure }, colour) =>
    exposure ? [exposureBand(label, exposure, colour)] : [],
  );
  const exposure: Chart = {
    title: 'Exposure: the band from 5% to 95%',
    x: { name: 'Years', scale: 'number' },
    y: 'Discounted error, per unit',
    series: [],
    bands,
  };
  const about = {
    name: 'Simulation',
    title: 'Hedge less target',
    note: 'The P&L of the hedged short at each expiry.',
    dataOnly: axis !== null,
  };
  return {
    title: 'Simulation',
    blocks: [
      ...table(about, rows, [
        ...nameColumns(run),
        ['Years', { digits: 4 }, ({ errors }) => errors.time],
        ...statisticsColumns(style),
        ...only(rows.some(printed), ["Paper's RMSE", style, printed]),
      ]),
      ...(cases[0].hedges[0].errors.length > 1
        ? sweepCharts(run, 'RMSE at the nearest expiry', (hedge) => hedge.errors[0].rmse)
        : []),
      ...sweepCharts(run, 'RMSE at u1', (hedge) => hedge.errors.at(-1)?.rmse),
      ...charts(bands.length > 0 && exposure),
    ],
  };
}

function legsSection(run: LabRun): Section {
  const { cases } = run;
  const rows = rowsOf(cases).flatMap((row) => row.hedge.legs.map((leg) => ({ ...row, leg })));
  const weights = (cases.length === 1 ? cases[0].hedges : [])
    .filter(({ legs }) => legs.length > 0)
    .map(({ label, legs }): Chart => ({
      title: `${label}: weights by strike`,
      x: { name: 'Strike', scale: 'number' },
      y: 'Options per target',
      series: [...Map.groupBy(legs, (leg) => leg.maturity)].map(([maturity, all], colour) => ({
        name: `${formatAmount(maturity)} years`,
        colour,
        shape: 'dots',
        points: all.map(({ strike, weight }) => [strike, weight]),
      })),
    }));
  const legs = table({ name: 'Legs', title: 'Option legs', dataOnly: true }, rows, [
    ...nameColumns(run),
    ...within(({ leg }: (typeof rows)[number]) => leg, WEIGHT_COLUMNS),
  ]);
  return { title: 'Legs', blocks: [...charts(...weights), ...legs] };
}
