import type { BacktestResult } from '#core/backtest/summary.ts';
import { formatInterval, formatNumber, formatPercent } from '#core/format.ts';

interface Tile {
  readonly label: string;
  readonly value: string;
  readonly note: string;
}

/** How the highest GQ that was run would have done, or else `fit`. */
export function headlineOf({ methods, rule }: BacktestResult): Tile[] {
  const judged = methods.findLast(({ method }) => ['fit', 'gq1', 'gq2'].includes(method))!;
  const rivals = methods.flatMap(({ method, name }): Tile[] => {
    const against = Object.entries(judged.ratios).find(([rival]) => rival === method)?.[1];
    if (!against || method === judged.method) return [];
    const note = against.interval ? `95%: ${formatInterval(against.interval)}` : 'Too short for an interval';
    return [
      {
        label: `Against ${name.replace(/^[A-Z](?=[a-z])/, (letter) => letter.toLowerCase())}`,
        value: `${formatNumber(against.ratio)} ×`,
        note,
      },
    ];
  });
  const { band } = judged;
  return [
    {
      label: `${judged.name}'s RMSE`,
      value: `${formatNumber(judged.rmseBp, 1)} bp`,
      note: `of the strike, ${rule.costs ? 'after' : 'before'} costs`,
    },
    ...rivals,
    ...(band
      ? [
          {
            label: 'Its 5–95% band held',
            value: formatPercent(band.held),
            note: `${formatPercent(band.below)} below, ${formatPercent(band.above)} above`,
          },
        ]
      : []),
  ];
}
