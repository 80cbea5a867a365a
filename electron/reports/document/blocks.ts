// What the reports build their blocks with.
import { formatSigned } from '#core/format.ts';
import { type ColumnOf, DECIMAL, MOVE, SIGNED_WHOLE } from '#core/results/columns.ts';
import type { Shifted } from '#core/risk/totals/shift.ts';
import type { Exposure } from '#core/simulation/result.ts';
import type { Band, Block, Chart, Fact, Point, Table } from './model.ts';

/** Nothing at all when there are no rows. */
export function table<Row>(
  about: Omit<Table, 'kind' | 'columns' | 'rows'>,
  rows: readonly Row[],
  columns: readonly ColumnOf<Row>[],
): Table[] {
  if (rows.length === 0) return [];
  return [
    {
      ...about,
      kind: 'table',
      columns: columns.map(([title, style]) => ({ title, style })),
      rows: rows.map((row) => columns.map(([, , value]) => value(row) ?? null)),
    },
  ];
}

type Optional<T> = T | false | null | undefined;

const present = <T>(items: readonly Optional<T>[]): T[] => items.filter((item): item is T => Boolean(item));

export const sentences = (...parts: Optional<string>[]): string => present(parts).join(' ');

export const lines = (...parts: Optional<string>[]): string => present(parts).join('\n');

export const paragraphs = (...parts: Optional<string>[]): string => present(parts).join('\n\n');

export const facts = (...given: Optional<Fact>[]): Block => ({ kind: 'facts', facts: present(given) });

export const paragraph = (text: string): Block => ({ kind: 'text', text });

export const warnings = (...texts: Optional<string>[]): Block[] =>
  present(texts).map((text) => ({ kind: 'warning', text }));

/** Side by side, two to a row. */
export function charts(...given: Optional<Chart>[]): Block[] {
  return present(given).flatMap((_, i, all) =>
    i % 2 === 0 ? { kind: 'charts', charts: all.slice(i, i + 2) } : [],
  );
}

export const pointsOf = (xs: readonly Point[0][], ys: readonly number[]): Point[] =>
  xs.map((x, i) => [x, ys[i]]);

/** `perYear` turns years into the axis's unit. */
export function exposureBand(name: string, { times, p5, p95 }: Exposure, colour: number, perYear = 1): Band {
  const xs = times.map((time) => time * perYear);
  return { name, colour, low: pointsOf(xs, p5), high: pointsOf(xs, p95) };
}

/** P&L over spot and vol, shaded most deeply at the largest of `scaledTo`. */
export function spotVolTable(
  about: Pick<Table, 'name' | 'title' | 'dataOnly'>,
  spot: number,
  { spotMoves, volShifts, pnl }: Shifted['grid'],
  scaledTo = pnl,
): Table[] {
  const heat = { from: 2, scale: Math.max(...scaledTo.flat().map(Math.abs)) };
  return table<number>(
    { ...about, heat },
    [...spotMoves.keys()],
    [
      ['Spot move', MOVE, (j) => spotMoves[j]],
      ['Spot', DECIMAL, (j) => spot * (1 + spotMoves[j])],
      ...volShifts.map((shift, i): ColumnOf<number> => [
        shift === 0 ? 'Vols as now' : `Vols ${formatSigned(shift * 100, 0, 1)} pt`,
        SIGNED_WHOLE,
        (j) => pnl[i][j],
      ]),
    ],
  );
}

export const labelled = (name: string, { synthetic }: { synthetic: boolean }): string =>
  synthetic ? `${name} (synthetic)` : name;

export const SYNTHETIC = 'Synthetic data: these prices were generated, and are not from any market.';
