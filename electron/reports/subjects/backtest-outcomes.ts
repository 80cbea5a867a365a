import type { BacktestMethod } from '#core/backtest/methods.ts';
import { type HedgeOutcome, inBasisPoints } from '#core/backtest/outcome.ts';
import type { MethodResult } from '#core/backtest/summary.ts';
import { formatAmount } from '#core/format.ts';
import { sumOf } from '#core/math/arrays.ts';
import { evenSample } from '#core/math/robust.ts';
import { errorColumns, HEDGE_TERMS, UNITS } from '#core/results/backtest.ts';
import { type ColumnOf, DECIMAL, SIGNED } from '#core/results/columns.ts';
import type { StoredBacktest } from '#db/backtests.ts';
import { charts, table } from '../document/blocks.ts';
import type { Chart, Section } from '../document/model.ts';

const COLOURS: Partial<Record<BacktestMethod, number>> = { delta: 1, listed: 2, fit: 0 };
const WORST_SHOWN = 10;
/** More would only make a page slow to open. */
const MOST_DOTS = 1500;

export function outcomesSection({ hedges, methods, currency }: StoredBacktest): Section {
  const drawn = methods.flatMap(({ method, name }) =>
    COLOURS[method] === undefined ? [] : [{ method, name, colour: COLOURS[method] }],
  );
  const byDate = [...Map.groupBy(hedges, (hedge) => hedge.date)];
  const y = 'P&L, bp of the strike';
  const bp = (hedge: HedgeOutcome, method: BacktestMethod): number =>
    inBasisPoints(hedge, hedge.errors[method]);
  const overTime: Chart = {
    title: 'Mean error of the hedges opened on each date',
    x: { name: 'Opened on', scale: 'date' },
    y,
    series: drawn.map(({ method, name, colour }) => ({
      name,
      colour,
      shape: 'line',
      points: byDate.map(([date, all]) => [date, sumOf(all, (hedge) => bp(hedge, method)) / all.length]),
    })),
  };
  const byMove: Chart = {
    title: `${hedges.length > MOST_DOTS ? `Errors of ${formatAmount(MOST_DOTS)} evenly spread hedges` : "Each hedge's error"} against the move in spot`,
    x: { name: 'Move in spot while it was held, %', scale: 'number' },
    y,
    series: drawn.map(({ method, name, colour }) => ({
      name,
      colour,
      shape: 'dots',
      points: evenSample(hedges, MOST_DOTS).map((hedge) => [100 * hedge.spotReturn, bp(hedge, method)]),
    })),
  };
  // Its column follows the premium's, so that a script finds the others where it expects them.
  const isSkewDelta = ({ method }: MethodResult): boolean => method === 'mv-delta';
  const others = methods.filter((one) => !isSkewDelta(one));
  const columns = [...HEDGE_TERMS, ...errorColumns(others, UNITS.percent)];
  const worstBy = (error: (hedge: HedgeOutcome) => number): HedgeOutcome[] =>
    hedges.toSorted((a, b) => error(a) - error(b)).slice(0, WORST_SHOWN);
  return {
    title: 'Outcomes',
    blocks: [
      ...charts(overTime),
      ...charts(byMove),
      ...table(
        {
          name: 'Worst of fit',
          title: "Fit's worst hedges, in basis points of the strike",
          note: 'The workbook and the CSV list every hedge.',
        },
        worstBy((hedge) => bp(hedge, 'fit')),
        [...HEDGE_TERMS, ...errorColumns(drawn, { ...UNITS.bp, digits: 0 })],
      ),
      ...table(
        {
          name: 'Worst',
          title: 'The worst hedges of the listed method, in percent of premium',
          dataOnly: true,
        },
        worstBy((hedge) => hedge.errors.listed),
        columns,
      ),
      ...table({ name: 'Hedges', title: 'Every hedge, in percent of premium', dataOnly: true }, hedges, [
        ...columns,
        [`Premium, ${currency}`, DECIMAL, (hedge) => hedge.premium],
        ...errorColumns(methods.filter(isSkewDelta), UNITS.percent),
        [`Notional, ${currency}`, DECIMAL, (hedge) => hedge.notional],
        ...methods
          .filter(({ band }) => band)
          .flatMap(({ method, name }): ColumnOf<HedgeOutcome>[] => [
            [`${name}, band from`, SIGNED, (hedge) => hedge.bands[method]?.[0]],
            [`${name}, band to`, SIGNED, (hedge) => hedge.bands[method]?.[1]],
          ]),
      ]),
    ],
  };
}
