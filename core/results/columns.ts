// A result's columns are declared once, in this folder, for the terminal, the reports and the screen.
// Scripts read a report's tables by their titles and order, so change neither.
import { formatNumber, formatSigned, UNKNOWN } from '../format.ts';

export type Cell = string | number | null;

export interface NumberStyle {
  readonly digits: number;
  /** More decimals, for the values that need them. */
  readonly maxDigits?: number;
  /** Gives up those as the value grows: all but two from 1, and all from 100. */
  readonly tapers?: boolean;
  readonly signed?: boolean;
  /** The value is a decimal: 0.2 reads 20%. */
  readonly percent?: boolean;
}

/** A `code`, such as a hash, is set small and never broken across lines. */
export type Style = 'text' | 'code' | 'date' | NumberStyle;

/** `unit` is for a title that names none; `hint` explains the title on hover. */
export type ColumnOf<Row> = readonly [
  title: string,
  style: Style,
  value: (row: Row) => Cell | undefined,
  notes?: { readonly unit?: string; readonly hint?: string },
];

export const WHOLE: NumberStyle = { digits: 0 };
export const AMOUNT: NumberStyle = { digits: 0, maxDigits: 4 };
export const DECIMAL: NumberStyle = { digits: 2 };
export const SIGNED: NumberStyle = { digits: 2, signed: true };
export const SIGNED_WHOLE: NumberStyle = { digits: 0, signed: true };
export const PERCENT: NumberStyle = { digits: 1, percent: true };
export const MOVE: NumberStyle = { digits: 1, percent: true, signed: true };

export const isNumeric = (style: Style): style is NumberStyle => typeof style === 'object';

export function cellText(cell: Cell, style: Style): string {
  if (cell === null) return style === 'text' ? '' : UNKNOWN;
  if (typeof cell === 'string' || !isNumeric(style)) return String(cell);
  const { digits, maxDigits = digits, tapers, signed, percent } = style;
  const most = !tapers || Math.abs(cell) < 1 ? maxDigits : Math.abs(cell) < 100 ? 2 : digits;
  return (
    (signed ? formatSigned : formatNumber)(percent ? cell * 100 : cell, digits, most) + (percent ? '%' : '')
  );
}

/** The columns of a part of each row. */
export function within<Row, Part>(
  partOf: (row: Row) => Part,
  columns: readonly ColumnOf<Part>[],
): ColumnOf<Row>[] {
  return columns.map(([title, style, value, notes]) => [title, style, (row) => value(partOf(row)), notes]);
}

export function inUnit<Row>(unit: string, columns: readonly ColumnOf<Row>[]): ColumnOf<Row>[] {
  return columns.map(([title, style, value, notes]) => [title, style, value, { ...notes, unit }]);
}

export function only<Row>(isWanted: unknown, ...columns: ColumnOf<Row>[]): ColumnOf<Row>[] {
  return isWanted ? columns : [];
}
