import type { OptionLine } from '#core/instruments/contracts.ts';
import { type ChartOption, priceAxis, valueAxis, verticalLine } from '../components/chart.ts';

/** What a book pays its holder at expiry, before premium, with a line for each expiry in it. */
export function payoffChart(
  lines: readonly Omit<OptionLine, 'root' | 'expiresAt'>[],
  spot: number,
  currency: string,
): ChartOption {
  const strikes = [spot, ...lines.map(({ strike }) => strike)].sort((a, b) => a - b);
  const spots = [0.85 * strikes[0], ...strikes, 1.15 * strikes[strikes.length - 1]];
  const expiries = [...new Set(lines.map(({ expiry }) => expiry))].sort();
  const payoff = (expiry: string, at: number): number =>
    lines
      .filter((line) => line.expiry === expiry)
      .reduce(
        (sum, { type, strike, quantity, multiplier }) =>
          sum + quantity * multiplier * Math.max(0, type === 'call' ? at - strike : strike - at),
        0,
      );
  return {
    xAxis: priceAxis('Spot at expiry'),
    yAxis: valueAxis(`Payoff, ${currency}`),
    series: expiries.map((expiry, i) => ({
      type: 'line',
      name: expiry,
      data: spots.map((at) => [at, payoff(expiry, at)]),
      markLine: i === 0 ? verticalLine(spot, 'now') : undefined,
    })),
  };
}
