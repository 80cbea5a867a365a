import { formatCompact, formatNumber, formatPercent } from '#core/format.ts';
import type { Histogram, StrategyResult } from '#core/simulation/result.ts';
import { type ChartOption, colour, valueAxis, verticalLine } from '../components/chart.ts';

export interface TimeAxis {
  /** With its unit. */
  readonly name: string;
  readonly perYear: number;
}

const LEAST_SHARE = 1e-5;

export function seriesColour(index: number): string {
  return colour(`series-${(index % 8) + 1}`);
}

/** A strategy's two curves share its name, so that the legend shows or hides them together. */
export function exposureChart(
  strategies: readonly StrategyResult[],
  unit: string,
  time: TimeAxis,
): ChartOption {
  const series = strategies.flatMap(({ label, exposure }, i) =>
    (['p95', 'p5'] as const).map((side) => ({
      type: 'line' as const,
      name: label,
      color: seriesColour(i),
      lineStyle: { type: side === 'p5' ? ('dashed' as const) : ('solid' as const) },
      data: exposure.times.map((years, j) => [years * time.perYear, exposure[side][j]]),
    })),
  );
  const expiries = strategies[0].errors.slice(0, -1).map((errors) => ({ xAxis: errors.time * time.perYear }));
  const dwarfing = strategies.filter(({ method }) => method === 'unhedged');
  return {
    legend: { selected: Object.fromEntries(dwarfing.map(({ label }) => [label, false])) },
    xAxis: {
      ...valueAxis(time.name),
      min: 0,
      max: 'dataMax',
      axisLabel: { formatter: formatCompact, showMaxLabel: false },
    },
    yAxis: valueAxis(`Discounted error, ${unit}`),
    series: [
      ...series,
      { type: 'line', data: [], markLine: { ...verticalLine(0, 'Expiry'), precision: 6, data: expiries } },
    ],
  };
}

export function histogramChart(
  { from, binWidth, shares }: Histogram,
  unit: string,
  index: number,
  logarithmic: boolean,
): ChartOption {
  const shareAxis = valueAxis('Share of paths', (share) => `${formatNumber(100 * share, 0, 3)}%`);
  return {
    tooltip: { valueFormatter: (share) => formatPercent(Number(share), 2) },
    xAxis: {
      ...valueAxis(`Error, ${unit}`),
      min: from,
      max: from + binWidth * shares.length,
      axisLabel: { formatter: formatCompact, showMinLabel: false, showMaxLabel: false },
    },
    yAxis: logarithmic
      ? { ...shareAxis, type: 'log', min: LEAST_SHARE, startValue: LEAST_SHARE }
      : { ...shareAxis, min: 0 },
    grid: { top: 12 },
    series: [
      {
        type: 'bar',
        color: seriesColour(index),
        barWidth: '85%',
        data: shares.map((share, i) => [from + binWidth * (i + 0.5), share > LEAST_SHARE ? share : null]),
      },
    ],
  };
}
