import type { LineSeriesOption } from 'echarts';
import { formatCompact, formatSigned } from '#core/format.ts';
import type { Histogram, StrategyResult } from '#core/simulation/result.ts';
import type { JudgedRun } from '#core/tracking/outcomes/judge.ts';
import { type ChartOption, colour, valueAxis, verticalLine } from '../components/chart.ts';
import { histogramChart } from '../simulation/charts.ts';

export type Side = 'hedge' | 'delta';

const DAYS_PER_YEAR = 365;
const COLOUR_INDEX = { hedge: 0, delta: 3 };
/** The share of the axis left beyond an outcome that lies outside the bars. */
const MARGIN = 0.05;

export function strategyOn({ run: { strategies } }: JudgedRun, side: Side): StrategyResult {
  return side === 'hedge' ? strategies[0] : strategies.find(({ method }) => method === 'delta')!;
}

export function placeChart(
  histogram: Histogram,
  outcome: number | null,
  side: Side,
  unit: string,
): ChartOption {
  const bars = histogramChart(histogram, unit, COLOUR_INDEX[side], false);
  const xAxis = { ...(bars.xAxis as object), name: `P&L, ${unit}` };
  if (outcome === null) return { ...bars, xAxis };
  const { from, binWidth, shares } = histogram;
  const width = binWidth * shares.length;
  const [min, max] = [
    Math.min(from, outcome - MARGIN * width),
    Math.max(from + width, outcome + MARGIN * width),
  ];
  const line = verticalLine(outcome, `Outcome ${formatSigned(outcome, 0)}`);
  const isRight = outcome > (min + max) / 2;
  const markLine = {
    ...line,
    lineStyle: { color: colour('text'), type: 'solid', width: 1.5 },
    label: {
      ...line.label,
      color: colour('text'),
      ...(isRight && { align: 'right', padding: [12, 4, 0, 0] }),
    },
  };
  const series = [...(bars.series as object[]), { type: 'line', data: [], markLine }];
  return { ...bars, xAxis: { ...xAxis, min, max }, series };
}

export function pathChart(judged: JudgedRun, side: Side): ChartOption {
  const { run, path } = judged;
  const { exposure } = strategyOn(judged, side);
  const edges = (['p95', 'p5'] as const).map((edge): LineSeriesOption => ({
    type: 'line',
    name: 'Forecast, 5% to 95%',
    color: colour('muted'),
    lineStyle: { type: 'dashed', width: 1.25 },
    symbol: 'none',
    data: exposure.times.map((time, i) => [time * DAYS_PER_YEAR, exposure[edge][i]]),
  }));
  const expiries = run.horizons.slice(0, -1).map(({ time }) => ({ xAxis: time * DAYS_PER_YEAR }));
  return {
    xAxis: {
      ...valueAxis(`Days from ${run.date}`),
      min: 0,
      max: 'dataMax',
      axisLabel: { formatter: formatCompact, showMaxLabel: false },
    },
    yAxis: valueAxis(`Discounted P&L, ${run.currency}`),
    series: [
      {
        type: 'line',
        name: 'Outcome',
        color: colour(`series-${COLOUR_INDEX[side] + 1}`),
        showSymbol: path.length < 15,
        symbol: 'circle',
        data: path.map((day) => [day.time * DAYS_PER_YEAR, day[side]]),
        markLine: { ...verticalLine(0, 'Expiry'), data: expiries },
      },
      ...edges,
    ],
  };
}
