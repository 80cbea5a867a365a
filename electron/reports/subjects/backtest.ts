import { type BacktestMethod, inSentence, RIVALS } from '#core/backtest/methods.ts';
import { type BacktestRule, HELD_UNTIL } from '#core/backtest/rule.ts';
import type { MethodResult } from '#core/backtest/summary.ts';
import { formatAmount, formatCount, formatInterval, formatNumber } from '#core/format.ts';
import { describeModel } from '#core/models/describe.ts';
import {
  BAND_HELD,
  FIT_BAND_HELD,
  groupColumns,
  MEAN_LEGS,
  METHOD,
  methodColumns,
  MONEYNESS,
  UNITS,
  YEAR,
} from '#core/results/backtest.ts';
import { type ColumnOf, DECIMAL, WHOLE } from '#core/results/columns.ts';
import type { StoredBacktest } from '#db/backtests.ts';
import { charts, facts, sentences, SYNTHETIC, table, warnings } from '../document/blocks.ts';
import type { Chart, Report, Section, Series, Table } from '../document/model.ts';
import { outcomesSection } from './backtest-outcomes.ts';

const HEADLINE: readonly BacktestMethod[] = ['fit', 'listed', 'delta', 'unhedged'];

export function backtestReport(backtest: StoredBacktest): Report {
  const { id, rule, count, hedges, synthetic } = backtest;
  return {
    kind: 'Backtest report',
    title: `${rule.underlying}: static hedges against daily delta`,
    subtitle: `Backtest ${id} · ${formatCount(count, 'hedge')} opened from ${hedges[0].date} to ${hedges[hedges.length - 1].date} · ${rule.costs ? 'after' : 'before'} costs`,
    fileName: `backtest ${id} ${rule.underlying}`,
    synthetic,
    sections: [summarySection(backtest), detailSection(backtest), outcomesSection(backtest)],
  };
}

function summarySection(backtest: StoredBacktest): Section {
  const { rule, methods, notes, synthetic } = backtest;
  const headline = HEADLINE.flatMap((method) => methods.filter((one) => one.method === method));
  const note = `The mean and the worst are ${rule.costs ? 'after' : 'before'} costs. A loss is negative.`;
  return {
    title: 'Summary',
    blocks: [
      ...warnings(synthetic && SYNTHETIC),
      {
        kind: 'figures',
        figures: headline.map(({ name, rmseBp }) => ({
          label: `${name}, RMSE in bp`,
          value: rmseBp,
          style: { digits: 1 },
          unit: 'of the strike',
        })),
      },
      facts(
        ['What was hedged', targetsOf(rule)],
        ['With what', hedgesOf(rule)],
        ['Costs', costsOf(backtest)],
        ['Bear in mind', notes.join(' ')],
      ),
      ...table({ name: 'Basis points', title: 'Errors in basis points of the strike', note }, methods, [
        METHOD,
        ...methodColumns(UNITS.bp),
        BAND_HELD,
      ]),
      {
        kind: 'figures',
        figures: headline.map(({ name, rmse }) => ({
          label: `${name}, RMSE`,
          value: rmse,
          style: DECIMAL,
          unit: '% of premium',
        })),
      },
      ...table({ name: 'Methods', title: "Errors in percent of the target's premium" }, methods, [
        METHOD,
        ...methodColumns(UNITS.percent),
        MEAN_LEGS,
      ]),
    ],
  };
}

function detailSection({ methods, byYear, byMoneyness, skipped, skippedCount }: StoredBacktest): Section {
  const bars = (name: string, colour: number, value: (method: MethodResult) => number): Series => {
    return { name, colour, shape: 'bars', points: methods.map((one) => [one.name, value(one)]) };
  };
  const chart: Chart = {
    title: 'Root mean square error of each method',
    x: { name: 'Method', scale: 'names' },
    y: 'RMSE, bp of the strike',
    series: [
      bars('Before costs', 5, (one) => one.rmseBpWithoutCosts),
      bars('After costs', 0, (one) => one.rmseBpWithCosts),
    ],
  };
  return {
    title: 'Comparisons',
    blocks: [
      ...ratiosTable(methods),
      ...table({ name: 'By year', title: 'RMSE by year opened, in basis points of the strike' }, byYear, [
        YEAR,
        ...groupColumns(methods, UNITS.bp),
        FIT_BAND_HELD,
      ]),
      ...table(
        { name: 'By strike in bp', title: 'RMSE by strike, in basis points of the strike' },
        byMoneyness,
        [MONEYNESS, ...groupColumns(methods, UNITS.bp)],
      ),
      ...table(
        { name: 'By strike', title: 'RMSE by strike, in percent of premium', dataOnly: true },
        byMoneyness,
        [MONEYNESS, ...groupColumns(methods, UNITS.percent)],
      ),
      ...charts(chart),
      ...table(
        { name: 'Skipped', title: `${formatCount(skippedCount, 'hedge was', 'hedges were')} skipped` },
        skipped,
        [
          ['Reason', 'text', (row) => row.reason],
          ['Hedges', WHOLE, (row) => row.count],
        ],
      ),
    ],
  };
}

function ratiosTable(methods: readonly MethodResult[]): Table[] {
  const about = {
    name: 'Ratios',
    title: "RMSE as a multiple of each rival's",
    note: 'In basis points of the strike, with 95% intervals from a block bootstrap. One that spans 1 leaves the winner open. Skew delta is daily delta, adjusted for how vol moves with spot.',
  };
  return table(about, methods, [
    METHOD,
    ...RIVALS.filter((rival) => methods[0].ratios[rival]).flatMap((rival): ColumnOf<MethodResult>[] => [
      [`× ${inSentence(rival)}`, DECIMAL, (one) => one.ratios[rival]?.ratio],
      [
        `Interval, ${inSentence(rival)}`,
        'text',
        (one) => (one.method === rival ? null : formatInterval(one.ratios[rival]?.interval)),
      ],
    ]),
  ]);
}

const listOf = (values: readonly (number | string)[]): string =>
  new Intl.ListFormat('en-GB').format(
    values.map((value) => (typeof value === 'string' ? value : formatAmount(value))),
  );

function targetsOf({ contracts, type, targetDays, moneyness }: BacktestRule): string {
  return `On each stored date, ${formatCount(contracts, type)} sold at the expiries nearest ${listOf(targetDays)} days and the strikes nearest ${listOf(moneyness)} times the forward.`;
}

function hedgesOf({ rungDays, rungRanges, nodes, until, maxLegs, allowShorts, model }: BacktestRule): string {
  return sentences(
    `Options of the expiries nearest ${listOf(rungDays)} days, ${HELD_UNTIL[until]}.`,
    rungRanges &&
      `Their strikes run over ${listOf(rungRanges.map((range) => range.map(formatAmount).join('–')))} times the forward.`,
    nodes && `GQ has ${listOf(nodes)} nodes a rung.`,
    `Fit takes at most ${formatCount(maxLegs, 'leg')}${allowShorts ? ', and may sell' : ''}.`,
    model && `Model: ${typeof model === 'string' ? model : describeModel(model)}.`,
  );
}

function costsOf({
  rule: { feePerContract, underlyingCost, assumedSpread },
  deltaIn,
}: StoredBacktest): string {
  return sentences(
    `Options trade at the bid or the ask, or ${formatAmount(assumedSpread * 100)} vol points from the mark where there is none, with a fee of ${formatNumber(feePerContract)} a contract.`,
    `The ${deltaIn} costs ${formatAmount(underlyingCost * 1e4)} bp a trade.`,
  );
}
