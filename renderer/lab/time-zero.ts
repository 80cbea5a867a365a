// The Lab's tables of what is known when the hedge is set up.
import { formatNumber, UNKNOWN } from '#core/format.ts';
import type { LabCase, LabHedge } from '#core/lab/cases/result.ts';
import { type ColumnOf, PERCENT, within } from '#core/results/columns.ts';
import { caseColumns, EDL, LEG_COUNT, PAPERS_EDL, PDL } from '#core/results/simulation.ts';
import { type Column, MUTED, onScreen } from '../components/table.ts';
import type { LabRun } from './store.ts';

export const EDL_NOTE = 'EDL is target less hedge, per unit: positive is a shortfall';

/** Four decimals for prices near 100; a loss too small for them keeps three digits. Never fewer than were `printed`. */
export function formatEdl(edl: number | null, spot: number, printed = 0): string {
  const decimals = Math.max(printed, 6 - Math.round(Math.log10(spot)));
  const size = Math.abs(edl ?? 0);
  return edl !== null && size < 10 ** (1 - decimals) && size > 1e-12 * spot
    ? edl.toExponential(2)
    : formatNumber(edl, decimals);
}

function lossColumns<Row>(
  run: LabRun,
  rows: readonly Row[],
  hedgeOf: (row: Row) => LabHedge,
  name: string,
): Column<Row>[] {
  const printed = (row: Row): LabHedge['printed'] => hedgeOf(row).printed;
  const papersPdl: ColumnOf<LabHedge> = ['Paper PDL', PERCENT, (hedge) => hedge.printed?.pdl];
  const columns = onScreen(within(hedgeOf, [EDL, PAPERS_EDL, PDL, papersPdl]), {
    EDL: {
      label: name,
      unit: 'per unit of the target',
      format: (edl, row) => formatEdl(edl, run.spec.spot, printed(row)?.edl?.decimals),
    },
    "Paper's EDL": {
      label: 'Paper',
      format: (value, row) => {
        const edl = printed(row)?.edl;
        return edl ? `${edl.agrees ? '' : '≠ '}${formatNumber(value, edl.decimals)}` : UNKNOWN;
      },
      tone: (row) => (printed(row)?.edl?.agrees === false ? 'caution' : 'muted'),
    },
    'Paper PDL': MUTED,
  });
  return columns.filter((column) => rows.some((row) => column.value(row) !== null));
}

/** Delta hedges start without a gap, and a rolled hedge starts as the one that it is listed after. */
export function startingHedges({ hedges }: LabCase): LabHedge[] {
  return hedges.filter(({ method }) => !method.endsWith('delta') && !method.endsWith('+roll'));
}

/** A row for each method of one case. */
export function edlByMethod(run: LabRun, hedges: readonly LabHedge[]): Column<LabHedge>[] {
  return [
    ...onScreen<LabHedge>([
      ['Method', 'text', (hedge) => hedge.label],
      LEG_COUNT,
      ['Underlying, units', { digits: 4 }, (hedge) => hedge.underlying],
    ]),
    ...lossColumns(run, hedges, (hedge) => hedge, 'EDL'),
  ];
}

/** A row for each case. */
export function edlByCase(run: LabRun): Column<LabCase>[] {
  const { cases } = run;
  const figures = startingHedges(cases[0]).flatMap(({ label }, i) =>
    lossColumns(run, cases, (each) => startingHedges(each)[i], label),
  );
  return [...onScreen(caseColumns(run)), ...figures];
}
