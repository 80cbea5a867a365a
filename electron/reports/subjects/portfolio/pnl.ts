import { SIGNED, SIGNED_WHOLE, within } from '#core/results/columns.ts';
import { causeColumns, markColumns } from '#core/results/portfolio.ts';
import type { BandPoint } from '#core/tracking/portfolio/band.ts';
import type { DayMark } from '#core/tracking/marks/history.ts';
import type { PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import { charts, table } from '../../document/blocks.ts';
import type { Band, Chart, Section, Series } from '../../document/model.ts';

function lineOf(
  marks: readonly DayMark[],
  name: string,
  value: (mark: DayMark) => number,
  colour: number,
  shape: Series['shape'] = 'line',
): Series {
  return { name, colour, shape, points: marks.map((mark) => [mark.date, value(mark)]) };
}

export function pnlChart({ marks, bands, currency }: PortfolioView): Chart {
  type Edge = Exclude<keyof BandPoint, 'date'>;
  const bandsOf = (name: string, low: Edge, high: Edge, colour: number): Band[] =>
    bands.map((band) => ({
      name,
      colour,
      low: band.map((point) => [point.date, point[low]]),
      high: band.map((point) => [point.date, point[high]]),
    }));
  return {
    title:
      bands.length > 0
        ? 'Net P&L, and the band from 5% to 95% that was modelled when the hedge was built'
        : 'Net P&L',
    x: { name: '', scale: 'date' },
    y: `P&L, ${currency}`,
    series: [
      lineOf(marks, 'Net P&L', (mark) => mark.pnl, 0),
      lineOf(marks, 'If delta-hedged', (mark) => mark.deltaHedgePnl, 1, 'dashed'),
    ],
    bands: [...bandsOf('5–95% band', 'wideP5', 'wideP95', 5), ...bandsOf('From spot alone', 'p5', 'p95', 0)],
  };
}

export function pnlSection({ marks, currency, pnl }: PortfolioView): Section {
  const books: Chart = {
    title: 'P&L of the target and of the hedge',
    x: { name: '', scale: 'date' },
    y: `P&L, ${currency}`,
    series: [
      lineOf(marks, 'Target', (mark) => mark.targetPnl, 3),
      lineOf(marks, 'Hedge', (mark) => mark.hedgePnl, 2),
      lineOf(marks, 'Net', (mark) => mark.pnl, 0),
    ],
  };
  const explained = {
    name: 'P&L explained',
    appended: 'Basis',
    title: `P&L so far by cause, in ${currency}`,
    note: 'Modelled by repricing from mark to mark. Basis is forwards and futures moving against spot. Trading is fills against the marks, fees and cash adjustments.',
  };
  const history = {
    name: 'P&L',
    title: `Marks, in ${currency}`,
    note: 'P&L is cumulative. "If delta-hedged" is modelled: the same target, with its delta reset at every mark at no cost.',
  };
  const byDay = {
    name: 'P&L explained by day',
    appended: 'Basis',
    title: `Each change in P&L by cause, in ${currency}`,
    dataOnly: true,
  };
  return {
    title: 'P&L history',
    blocks: [
      ...charts(marks.length > 1 && books),
      ...table(
        explained,
        [marks],
        [...causeColumns(currency, SIGNED_WHOLE), ['Net P&L', SIGNED_WHOLE, () => pnl]],
      ),
      ...table(history, marks, markColumns(currency, SIGNED)),
      ...table(byDay, marks, [
        ['Date', 'date', (mark) => mark.date],
        ...within((mark: DayMark) => [mark], causeColumns(currency, SIGNED)),
        ['Change', SIGNED, (mark) => mark.dayPnl],
      ]),
    ],
  };
}
