import type { FrontierPoint } from '#core/hedging/plan/frontier.ts';
import type { Horizon } from '#core/risk/analysis.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import { type ChartOption, priceAxis, valueAxis, verticalLine } from '../components/chart.ts';
import { horizonName } from '../positions/format.ts';
import { isOptionLeg } from '../positions/legs.ts';

export function weightsChart({ ticket, rungs, spot }: BuiltHedge): ChartOption {
  const options = ticket.legs.filter(isOptionLeg);
  const strikes = [spot, ...options.map((leg) => leg.strike)];
  const margin = (Math.max(...strikes) - Math.min(...strikes)) * 0.05 + spot * 0.005;
  const series = rungs.map(({ expiry }, i) => ({
    type: 'bar' as const,
    name: horizonName({ expiry, label: `u${i + 1}` }),
    barWidth: ticket.legs.length > 30 ? 3 : 7,
    barGap: '0%',
    data: options.filter((leg) => leg.expiry === expiry).map((leg) => [leg.strike, leg.quantity]),
    markLine: i === 0 ? verticalLine(spot, 'now') : undefined,
  }));
  return {
    xAxis: {
      ...priceAxis('Strike'),
      containShape: false,
      min: Math.min(...strikes) - margin,
      max: Math.max(...strikes) + margin,
    },
    yAxis: { ...valueAxis('Contracts'), scale: false, minInterval: 1 },
    // Earliest first, so that each expiry has the colour that it has in the chart beside this one.
    series: series.reverse(),
  };
}

export function frontierChart(
  points: readonly FrontierPoint[],
  horizons: readonly Horizon[],
  x: { name: string; of: (point: FrontierPoint) => number; joined: boolean },
  currency: string,
  chosen: FrontierPoint | undefined,
): ChartOption {
  return {
    tooltip: { trigger: x.joined ? 'axis' : 'item' },
    xAxis: { ...valueAxis(x.name), minInterval: 1 },
    yAxis: { ...valueAxis(`Typical error, ${currency}`), scale: false },
    series: horizons.map((horizon, h) => ({
      type: x.joined ? 'line' : 'scatter',
      name: horizonName(horizon),
      showSymbol: true,
      symbol: 'circle',
      data: points.map((point) => ({
        value: [x.of(point), point.errors[h]],
        symbolSize: point === chosen ? 15 : 8,
      })),
    })),
  };
}
