import { BarChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  GridComponent,
  LegendComponent,
  MarkLineComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import type { EChartsOption, MarkLineComponentOption } from 'echarts';
import { formatCompact, formatNumber } from '#core/format.ts';
import { useThemeStore } from '../stores/theme.ts';

use([BarChart, HeatmapChart, LineChart, ScatterChart, CanvasRenderer]);
use([GridComponent, LegendComponent, MarkLineComponent, TooltipComponent, VisualMapComponent]);

export type ChartOption = EChartsOption;

/** A colour from theme.css. Inside `computed`, it follows the theme. */
export function colour(name: string): string {
  void useThemeStore().dark;
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

interface Axis {
  type: 'value';
  name: string;
  scale: boolean;
  axisLabel: { formatter: (value: number) => string };
}

/** `name` carries the unit. */
export function valueAxis(name: string, formatter: (value: number) => string = formatCompact): Axis {
  return { type: 'value', name, scale: true, axisLabel: { formatter } };
}

/** For strikes and spots: whole prices, with the data filling the width. */
export function priceAxis(name: string): object {
  const axisLabel = {
    formatter: (value: number) => formatNumber(value, 0, 2),
    showMinLabel: false,
    showMaxLabel: false,
  };
  return { ...valueAxis(name), min: 'dataMin', max: 'dataMax', axisLabel };
}

export function dateAxis(): object {
  const formatter = (time: number): string => new Date(time).toISOString().slice(0, 10);
  return {
    type: 'time',
    minInterval: 86_400_000,
    splitNumber: 4,
    splitLine: { show: false },
    axisLabel: { formatter },
  };
}

/** A labelled vertical line, such as today's spot. */
export function verticalLine(x: number | string, label: string): MarkLineComponentOption {
  return {
    silent: true,
    symbol: 'none',
    lineStyle: { color: colour('muted'), type: 'dotted' },
    label: {
      formatter: label,
      color: colour('muted'),
      position: 'insideEndTop',
      rotate: 0,
      align: 'left',
      padding: [12, 0, 0, 4],
      verticalAlign: 'top',
    },
    data: [{ xAxis: x }],
  };
}

export function chartTheme(): object {
  const [text, muted, line] = [colour('text'), colour('muted'), colour('line')];
  const axis = {
    axisLine: { lineStyle: { color: line }, onZero: false },
    axisTick: { show: false },
    axisLabel: { color: muted, hideOverlap: true },
    splitLine: { lineStyle: { color: line, opacity: 0.6 } },
    nameLocation: 'middle',
    nameGap: 26,
    nameTextStyle: { color: muted },
  };
  return {
    color: [1, 2, 3, 4, 5, 6, 7, 8].map((index) => colour(`series-${index}`)),
    backgroundColor: colour('panel'),
    textStyle: { fontFamily: getComputedStyle(document.body).fontFamily, fontSize: 11 },
    legend: { textStyle: { color: text }, itemWidth: 16, itemHeight: 8, pageTextStyle: { color: muted } },
    tooltip: {
      backgroundColor: colour('raised'),
      borderColor: line,
      textStyle: { color: text, fontSize: 12 },
    },
    line: { showSymbol: false, lineStyle: { width: 1.75 } },
    valueAxis: axis,
    logAxis: axis,
    timeAxis: axis,
    categoryAxis: axis,
  };
}

export function withDefaults(option: ChartOption): ChartOption {
  return {
    animation: false,
    useUTC: true,
    ...option,
    grid: {
      left: 12,
      right: 20,
      top: 30,
      bottom: 8,
      outerBoundsMode: 'same',
      outerBoundsContain: 'all',
      ...option.grid,
    },
    legend: { top: 0, left: 8, type: 'scroll', ...option.legend },
    // Drawn on the canvas, so that a name in a tooltip can never become markup.
    tooltip: {
      trigger: 'axis',
      confine: true,
      valueFormatter: (value) =>
        typeof value === 'number'
          ? formatNumber(value, 0, Math.abs(value) < 100 ? 4 : 0)
          : String(value ?? ''),
      ...option.tooltip,
      renderMode: 'richText',
    },
  };
}
