// One report, as plain data. Every format is written from this and from nothing else.
import type { Cell, NumberStyle, Style } from '#core/results/columns.ts';
import type { Instant, IsoDate } from '#core/units.ts';

export const REPORT_FORMATS = ['pdf', 'xlsx', 'csv', 'html'] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

export interface Column {
  readonly title: string;
  readonly style: Style;
}

export interface Table {
  readonly kind: 'table';
  /** Its sheet's name, and what `--table` takes. Never a user's text. */
  readonly name: string;
  readonly title: string;
  readonly note?: string;
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
  /** Shades each cell of a `signed` column from `from` on, most deeply at `scale`. */
  readonly heat?: { readonly from: number; readonly scale: number };
  /** The title of a column that comes last in a sheet, because scripts count on the places of the others. */
  readonly appended?: string;
  /** Its sheet follows all the others, whose places scripts count on too. */
  readonly isLate?: boolean;
  /** Detail for a spreadsheet, too long or too wide for a page. */
  readonly dataOnly?: boolean;
}

export interface Figure {
  readonly label: string;
  readonly value: number | null;
  readonly style: NumberStyle;
  readonly unit: string;
}

export type Point = readonly [x: number | IsoDate, y: number];

export interface Series {
  readonly name: string;
  readonly points: readonly Point[];
  readonly shape: 'line' | 'dashed' | 'bars' | 'dots';
  /** An index into the palette. */
  readonly colour: number;
}

export interface Band {
  readonly name: string;
  readonly low: readonly Point[];
  readonly high: readonly Point[];
  readonly colour: number;
}

export interface Chart {
  readonly title: string;
  /** Axis names carry their units. With `names`, each x is a label and its bar runs across the page. */
  readonly x: { readonly name: string; readonly scale: 'number' | 'date' | 'names' };
  readonly y: string;
  readonly series: readonly Series[];
  readonly bands?: readonly Band[];
  readonly marker?: { readonly x: number; readonly label: string };
}

export type Fact = readonly [label: string, text: string];

export type Block =
  | Table
  | { readonly kind: 'figures'; readonly figures: readonly Figure[] }
  | { readonly kind: 'facts'; readonly facts: readonly Fact[] }
  | { readonly kind: 'text' | 'warning'; readonly text: string }
  /** One across the page, or two side by side. */
  | { readonly kind: 'charts'; readonly charts: readonly Chart[] };

export interface Section {
  readonly title: string;
  readonly blocks: readonly Block[];
}

export interface Report {
  /** What kind of report it is. */
  readonly kind: string;
  readonly title: string;
  readonly subtitle: string;
  /** Before it is made safe, and without an extension. */
  readonly fileName: string;
  readonly synthetic: boolean;
  /** The first is the summary, and needs no heading. */
  readonly sections: readonly Section[];
}

/** Without the tables that are for spreadsheets, and the sections that hold nothing else. */
export function forPages(report: Report): Report {
  const sections = report.sections.map((section) => ({
    ...section,
    blocks: section.blocks.filter((block) => block.kind !== 'table' || !block.dataOnly),
  }));
  return { ...report, sections: sections.filter(({ blocks }) => blocks.length > 0) };
}

export interface Imprint {
  readonly version: string;
  readonly writtenAt: Instant;
}
