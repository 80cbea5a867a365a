import type { MethodResult } from '#core/backtest/summary.ts';
import { formatWithInterval } from '#core/format.ts';
import { BAND_HELD, MEAN_LEGS, METHOD, methodColumns, type Unit } from '#core/results/backtest.ts';
import { only } from '#core/results/columns.ts';
import { type Column, onScreen, shown } from '../components/table.ts';

export function errorsByMethod(
  methods: readonly MethodResult[],
  unit: Unit,
  costs: string,
): Column<MethodResult>[] {
  const [before, after, ...others] = onScreen(methodColumns(unit), {
    Mean: { hint: costs },
    Worst: { hint: costs },
  });
  const againstDelta: Column<MethodResult> = {
    label: '× daily delta, in bp',
    hint: `Of RMSEs in bp of the strike, ${costs}, with a 95% interval from a block bootstrap`,
    value: (one) => one.ratios.delta?.ratio ?? null,
    format: (ratio, one) =>
      one.method === 'delta' ? '' : formatWithInterval(ratio, one.ratios.delta?.interval),
  };
  const last = onScreen([
    ...only(
      methods.some(({ band }) => band),
      BAND_HELD,
    ),
    MEAN_LEGS,
  ]);
  return [shown(METHOD), before, after, againstDelta, ...others, ...last];
}
