import type { LineSeriesOption } from 'echarts';
import type { DayMark } from '#core/tracking/marks/history.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { type ChartOption, colour, dateAxis, valueAxis } from '../components/chart.ts';

function line(
  marks: readonly DayMark[],
  name: string,
  tint: string,
  value: (mark: DayMark) => number,
): LineSeriesOption {
  return {
    type: 'line',
    name,
    color: colour(tint),
    showSymbol: marks.length < 15,
    symbol: 'circle',
    data: marks.map((mark) => [mark.date, value(mark)]),
  };
}

function overTime(currency: string, series: LineSeriesOption[]): ChartOption {
  return { xAxis: dateAxis(), yAxis: { ...valueAxis(`P&L, ${currency}`), scale: false }, series };
}

export function pnlChart({ marks, currency }: PortfolioView): ChartOption {
  return overTime(currency, [
    line(marks, 'Target', 'series-2', (mark) => mark.targetPnl),
    line(marks, 'Hedge', 'series-3', (mark) => mark.hedgePnl),
    line(marks, 'Net', 'series-1', (mark) => mark.pnl),
  ]);
}

export function bandChart({ marks, bands, currency }: PortfolioView): ChartOption {
  type Edge = 'p5' | 'p95' | 'wideP5' | 'wideP95';
  const edges = (name: string, type: 'dashed' | 'dotted', sides: Edge[]): LineSeriesOption[] =>
    bands.flatMap((band) =>
      sides.map((side) => ({
        type: 'line',
        name,
        color: colour('muted'),
        lineStyle: { type, width: 1.25 },
        symbol: 'none',
        tooltip: { show: false },
        data: band.map((point) => [point.date, point[side]]),
      })),
    );
  return overTime(currency, [
    line(marks, 'Net', 'series-1', (mark) => mark.pnl),
    line(marks, 'Daily delta', 'series-4', (mark) => mark.deltaHedgePnl),
    ...edges('From spot alone', 'dotted', ['p5', 'p95']),
    ...edges('5–95% band', 'dashed', ['wideP5', 'wideP95']),
  ]);
}
