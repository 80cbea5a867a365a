import { minBy, sumOf } from '#core/math/arrays.ts';
import { cellText, isNumeric } from '#core/results/columns.ts';
import type { Table } from '../../document/model.ts';
import { INK, shadeOf } from '../cells.ts';
import { gap, PAGE, type Pen, type Piece, type Type } from './pen.ts';

const SIZE = 7.5;
const CODE_SCALE = 0.85;
const [PAD_X, PAD_Y] = [3.5, 1.8];
/** However crowded the table, a column of prose keeps this much, or its own width if that is less. */
const PROSE_WIDTH = 80;
/** Any room beyond gutters this wide goes to the widest column of prose. */
const WIDE_GUTTER = 36;
/** A table of so few rows moves to the next page whole; a longer one leaves no fewer than `ORPHANS` on either side. */
const SHORT_TABLE = 14;
const ORPHANS = 3;

export const CAPTION: Type = { size: 8.5, bold: true };
const NOTE: Type = { size: 7.5, colour: INK.muted };

interface Grid {
  readonly lefts: readonly number[];
  /** Inside the padding. */
  readonly widths: readonly number[];
  /** The space between two columns. */
  readonly gutter: number;
  /** Below 1 where the figures would not fit at full size. */
  readonly scale: number;
}

export function tablePieces(pen: Pen, table: Table): Piece[] {
  const { columns, rows, title, note } = table;
  const texts = rows.map((row) => row.map((cell, i) => cellText(cell, columns[i].style)));
  const grid = gridOf(pen, table, texts);
  const header = {
    ...rowPiece(
      pen,
      table,
      grid,
      columns.map((column) => column.title),
      null,
    ),
    keepsNext: true,
  };
  const reprise = [pen.paragraph(`${title} (continued)`, CAPTION, 3), header];
  const body = texts.map((cells, i) => ({
    ...rowPiece(pen, table, grid, cells, i),
    reprise,
    keepsNext:
      i < rows.length - 1 && (rows.length <= SHORT_TABLE || i < ORPHANS - 1 || i >= rows.length - ORPHANS),
  }));
  return [
    gap(4, true),
    pen.paragraph(title, CAPTION, 2, true),
    ...(note ? [pen.paragraph(note, NOTE, 2, true)] : []),
    gap(1, true),
    header,
    ...body,
    gap(8),
  ];
}

const typeOf = ({ columns }: Table, column: number, scale: number, isHeader: boolean): Type => ({
  size: SIZE * scale * (!isHeader && columns[column].style === 'code' ? CODE_SCALE : 1),
  bold: isHeader,
});

/** Figures never wrap. Headers and prose do, and if that is not enough the type shrinks. */
function gridOf(pen: Pen, table: Table, texts: readonly (readonly string[])[]): Grid {
  const needs = table.columns.map(({ title, style }, i) => {
    const widest = (all: readonly string[], isHeader: boolean): number =>
      all.reduce((most, text) => Math.max(most, pen.width(text, typeOf(table, i, 1, isHeader)) + 0.5), 0);
    const cells = widest(
      texts.map((row) => row[i]),
      false,
    );
    const word = widest(
      title.split(' ').map((each) => `${each} `),
      true,
    );
    const least = Math.max(word, style === 'text' ? Math.min(cells, PROSE_WIDTH) : cells);
    return { least, cells: Math.max(least, cells), all: Math.max(least, cells, widest([title], true)) };
  });
  const room = PAGE.inner - 2 * PAD_X * needs.length;
  const scale = Math.min(1, room / sumOf(needs, ({ least }) => least));
  let widths = needs.map(({ least }) => least * scale);
  // What is left goes to prose first, then to headers, then between the columns.
  for (const need of ['cells', 'all'] as const)
    widths = grown(
      widths,
      needs.map((one) => one[need]),
      room,
    );
  const [spare, gaps] = [room - sumOf(widths, (width) => width), Math.max(1, widths.length - 1)];
  const prose = minBy(
    [...widths.keys()].filter((i) => table.columns[i].style === 'text'),
    (i) => -widths[i],
  );
  const extra =
    prose !== undefined && widths[prose] > PROSE_WIDTH ? Math.min(spare / gaps, WIDE_GUTTER) : spare / gaps;
  if (prose !== undefined) widths[prose] += Math.max(0, spare - extra * gaps);
  const gutter = 2 * PAD_X + extra;
  const lefts = widths.map(
    (_, i) => PAGE.left + PAD_X + sumOf(widths.slice(0, i), (width) => width + gutter),
  );
  return { lefts, widths, gutter, scale };
}

/** Shares the spare room evenly; a column that needs less than its share leaves the rest to the others. */
function grown(widths: readonly number[], wanted: readonly number[], room: number): number[] {
  const result = [...widths];
  const lack = (i: number): number => Math.max(0, wanted[i] - widths[i]);
  let spare = Math.max(0, room - sumOf(widths, (width) => width));
  [...widths.keys()]
    .sort((a, b) => lack(a) - lack(b))
    .forEach((i, served) => {
      const share = Math.min(lack(i), spare / (widths.length - served));
      result[i] += share;
      spare -= share;
    });
  return result;
}

/** `row` is null for the header. */
function rowPiece(
  pen: Pen,
  table: Table,
  { lefts, widths, gutter, scale }: Grid,
  texts: readonly string[],
  row: number | null,
): Piece {
  const cells = texts.map((text, i) => {
    const type = typeOf(table, i, scale, row === null);
    const width = pen.width(text, type);
    const wraps = width > widths[i] || text.includes('\n');
    return {
      text,
      type,
      width,
      wraps,
      height: wraps ? pen.height(text, type, widths[i]) : 1.17 * SIZE * scale + 1,
    };
  });
  const height = Math.max(...cells.map((cell) => cell.height)) + 2 * PAD_Y - 1;
  const draw = (top: number): void => {
    if (row === null) pen.fill(PAGE.left, top, PAGE.inner, height, INK.wash);
    cells.forEach((cell, i) => {
      const shade = row === null ? null : shadeOf(table, i, table.rows[row][i]);
      if (shade) pen.fill(lefts[i] - gutter + PAD_X, top, widths[i] + gutter, height, shade);
      const isRight = isNumeric(table.columns[i].style);
      const y =
        row === null ? top + height - PAD_Y - cell.height + 1 : top + PAD_Y + (SIZE * scale - cell.type.size);
      if (cell.wraps) pen.write(cell.text, cell.type, lefts[i], y, widths[i], isRight ? 'right' : 'left');
      else pen.line(cell.text, cell.type, lefts[i] + (isRight ? widths[i] - cell.width : 0), y);
    });
    pen.rule(top + height);
  };
  return { height, draw };
}
