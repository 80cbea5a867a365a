import type { LineSeriesOption } from 'echarts';
import type { Shifted } from '#core/risk/totals/shift.ts';
import type { Breaches } from '#core/tracking/risk/breaches.ts';
import {
  type ChartOption,
  colour,
  dateAxis,
  priceAxis,
  valueAxis,
  verticalLine,
} from '../components/chart.ts';

const fromZero = (name: string): object => ({ ...valueAxis(name), scale: false });

export function vegaChart(
  by: string,
  bars: readonly (readonly [label: string, vega: number])[],
  currency: string,
): ChartOption {
  const [long, short] = [colour('series-1'), colour('series-2')];
  return {
    grid: { top: 10 },
    legend: { show: false },
    xAxis: { type: 'category', name: by, data: bars.map(([label]) => label) },
    yAxis: fromZero(`Vega, ${currency}`),
    series: {
      type: 'bar',
      name: 'Vega',
      barMaxWidth: 36,
      data: bars.map(([, value]) => ({ value, itemStyle: { color: value < 0 ? short : long } })),
    },
  };
}

export interface Curve {
  readonly name: string;
  readonly shifted: Shifted;
  readonly colour: string;
  /** A line to compare with, which has no point of its own. */
  readonly isFaint?: boolean;
}

/** Over moves in spot of up to `reach` either way. */
export function curveChart(
  curves: readonly Curve[],
  spot: number,
  reach: number,
  currency: string,
): ChartOption {
  const lines = curves.map(({ name, shifted: { curve }, colour: color, isFaint }): LineSeriesOption => ({
    type: 'line',
    id: name,
    name,
    color,
    data: curve.spots
      .map((level, j) => [level, curve.pnl[j]])
      .filter(([level]) => Math.abs(level / spot - 1) < reach + 1e-9),
    z: isFaint ? 1 : 2,
    lineStyle: isFaint ? { type: 'dashed', width: 1.25 } : { width: 2.25 },
  }));
  const points = curves
    .filter(({ isFaint }) => !isFaint)
    .map(({ shifted: { point }, colour: color }) => ({
      value: [point.spot, point.pnl],
      itemStyle: { color },
    }));
  return {
    // Fixed margins keep the plot still under a slider, and save measuring its labels at every move.
    grid: { left: 70, bottom: 44, outerBoundsMode: 'none' },
    // Series that are updated in place keep the order in which they first came, so it is stated here.
    legend: { type: 'plain', data: curves.map(({ name }) => name) },
    xAxis: { ...priceAxis('Spot'), nameMoveOverlap: false },
    yAxis: { ...fromZero(`P&L, ${currency}`), nameGap: 52, nameMoveOverlap: false },
    series: [
      ...lines,
      {
        type: 'scatter',
        id: 'points',
        data: points,
        symbolSize: 10,
        z: 3,
        silent: true,
        tooltip: { show: false },
        markLine: verticalLine(spot, 'now'),
      },
    ],
  };
}

export function breachChart({ days }: Breaches, currency: string): ChartOption {
  const [plain, breach] = [colour('series-6'), colour('loss')];
  const bars = (name: string, color: string, isBreach: boolean): object => ({
    type: 'bar',
    name,
    color,
    stack: 'P&L',
    barMaxWidth: 10,
    barMinWidth: 1.5,
    data: days.map((day) => [day.date, day.isBreach === isBreach ? day.pnl : null]),
  });
  return {
    xAxis: dateAxis(),
    yAxis: fromZero(`P&L, ${currency}`),
    series: [
      bars("The day's P&L", plain, false),
      bars('Breach', breach, true),
      {
        type: 'line',
        name: 'Value at risk the day before',
        color: colour('series-1'),
        step: 'middle',
        data: days.map(({ date, var99 }) => [date, -var99]),
      },
    ],
  };
}
