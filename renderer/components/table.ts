import { type Cell, cellText, type ColumnOf, isNumeric } from '#core/results/columns.ts';

export interface Column<Row> {
  /** With its unit: "Cost, USD". */
  readonly label: string;
  /** Where the label names none. An export, which has no note above it, adds it to the label. */
  readonly unit?: string;
  /** What is exported, and shown unless `format` says otherwise. */
  readonly value: (row: Row) => Cell;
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

export const MUTED = { tone: (): string => 'muted' };

/** A column that core/results declares, with what only the screen adds to it. */
export function shown<Row>(
  [label, style, value, notes]: ColumnOf<Row>,
  extra?: Partial<Column<Row>>,
): Column<Row> {
  return {
    label,
    unit: isNumeric(style) && style.percent ? 'decimal' : undefined,
    ...notes,
    // An empty text is blank on screen too, as it is on a page.
    value: (row) => value(row) ?? (style === 'text' ? '' : null),
    format: isNumeric(style) ? (figure) => cellText(figure, style) : undefined,
    ...extra,
  };
}

/** `extras` go by title. `signed` colours a column's gains and losses. */
export function onScreen<Row>(
  declared: readonly ColumnOf<Row>[],
  extras: Readonly<Record<string, Partial<Column<Row>> | 'signed'>> = {},
): Column<Row>[] {
  return declared.map((column) => {
    const [title, , value] = column;
    const extra = extras[title];
    return shown(column, extra === 'signed' ? { tone: (row) => toneOf(Number(value(row))) } : extra);
  });
}
