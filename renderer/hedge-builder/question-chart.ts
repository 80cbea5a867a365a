import type { CurvePoint } from '#core/lab/chain-curves.ts';
import type { Question } from '#core/results/comparison.ts';
import { type ChartOption, dateAxis, valueAxis } from '../components/chart.ts';

export const MEASURES = ['Typical error', 'The paper’s EDL'] as const;
export type Measure = (typeof MEASURES)[number];

/** The trader's own choice is the large point. */
export function questionChart({ x, points }: Question, measure: Measure, currency: string): ChartOption {
  const [name, style, xOf] = x;
  const rungCount = points[0].errors.length;
  const line = (label: string, yOf: (point: CurvePoint) => number | null): object => ({
    type: 'line',
    name: label,
    showSymbol: true,
    showAllSymbol: true,
    symbol: 'circle',
    // An unseen rim makes a point easier to hit.
    itemStyle: { borderColor: 'transparent', borderWidth: 10 },
    data: points.map((point) => {
      const at = style === 'date' ? Date.parse(String(xOf(point))) : xOf(point);
      return { value: [at, yOf(point)], symbolSize: point.isCurrent ? 15 : 8 };
    }),
  });
  const isEdl = measure !== 'Typical error';
  return {
    xAxis:
      style === 'date' ? { ...dateAxis(), name: 'Expiry of u2' } : { ...valueAxis(name), minInterval: 1 },
    yAxis: { ...valueAxis(isEdl ? 'EDL, a unit' : `Typical error, ${currency}`), scale: false },
    series: isEdl
      ? [line(`GQ_${rungCount}`, (point) => point.edl)]
      : points[0].errors.map((_, i) => line(`At u${rungCount - i}`, (point) => point.errors[i])),
  };
}
