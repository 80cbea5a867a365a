export type CellValue = string | number | null;

export interface Column<Row> {
  /** With its unit: "Cost, USD". */
  readonly label: string;
  /** What is exported, and shown unless `format` says otherwise. */
  readonly value: (row: Row) => CellValue;
  /** Makes it a column of figures, set to the right. */
  readonly format?: (value: number | null, row: Row) => string;
  /** CSS classes for a cell, such as `gain`, `loss` or `muted`. */
  readonly tone?: (row: Row) => string | undefined;
  /** The name of a slot that draws the cell instead. */
  readonly slot?: string;
  /** Explains the heading on hover. */
  readonly hint?: string;
  /** Holds only buttons, so it is left out of exports. */
  readonly controls?: boolean;
}

export function toneOf(value: number | null | undefined): string | undefined {
  if (!value) return undefined;
  return value > 0 ? 'gain' : 'loss';
}
