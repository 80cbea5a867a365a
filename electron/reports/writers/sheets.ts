// A report as tables alone, for the formats that have no pages.
import type { Cell, Style } from '#core/results/columns.ts';
import type { Block, Chart, Imprint, Report, Table } from '../document/model.ts';
import { imprintText } from './cells.ts';

export interface Sheet extends Pick<Table, 'name' | 'title' | 'note' | 'columns' | 'rows'> {
  /** For a cell whose style is not its column's. */
  readonly styleAt?: (row: number, column: number) => Style | undefined;
}

interface Line {
  readonly cells: readonly Cell[];
  /** Of the first cell that holds a figure. */
  readonly style?: Style;
}

const FINE: Style = { digits: 2, maxDigits: 6 };

/** The summary, which gathers all that is not a table; each table; and the charts' points. */
export function sheetsOf(report: Report, imprint: Imprint): Sheet[] {
  const blocks = report.sections.flatMap((section) => section.blocks);
  const charts = blocks.flatMap((block) => (block.kind === 'charts' ? block.charts : []));
  const tables = blocks.filter((block) => block.kind === 'table');
  return [
    summarySheet(report, imprint),
    ...tables.filter(({ isLate }) => !isLate).map(tableSheet),
    ...(charts.length > 0 ? [chartSheet(charts)] : []),
    ...tables.filter(({ isLate }) => isLate).map(tableSheet),
  ];
}

function tableSheet(table: Table): Sheet {
  const at = table.columns.findIndex(({ title }) => title === table.appended);
  const moved = <T>(items: readonly T[]): readonly T[] =>
    at < 0 ? items : [...items.toSpliced(at, 1), items[at]];
  return { ...table, columns: moved(table.columns), rows: table.rows.map(moved) };
}

function summarySheet({ kind, title, subtitle, sections }: Report, imprint: Imprint): Sheet {
  const lines = [
    said('Report', kind, title),
    said('Report', 'About', subtitle),
    said('Report', 'Written by', imprintText(imprint)),
    ...sections.flatMap((section) => section.blocks.flatMap((block) => linesOf(section.title, block))),
  ];
  const titles = ['Section', 'Item', 'Value', 'Unit', 'Text'];
  return { name: 'Summary', title: 'Summary', ...gridOf(lines, titles, ['Value']) };
}

function gridOf(lines: readonly Line[], titles: string[], figures: string[]): Omit<Sheet, 'name' | 'title'> {
  return {
    columns: titles.map((title) => ({ title, style: figures.includes(title) ? FINE : 'text' })),
    rows: lines.map((line) => line.cells),
    styleAt: (row, column) => (titles[column] === figures[0] ? lines[row].style : undefined),
  };
}

const said = (section: string, item: string, text: string): Line => ({
  cells: [section, item, null, null, text],
});

function linesOf(section: string, block: Block): Line[] {
  switch (block.kind) {
    case 'figures':
      return block.figures.map(({ label, value, unit, style }) => ({
        cells: [section, label, value, unit, null],
        style,
      }));
    case 'facts':
      return block.facts.map(([label, text]) => said(section, label, text));
    case 'text':
      return [said(section, 'Note', block.text)];
    case 'warning':
      return [said(section, 'Warning', block.text)];
    case 'table':
      // A sheet starts with its header, so its title, with the units, and its note are kept here.
      return [said(section, `Table: ${block.name}`, [`${block.title}.`, block.note ?? ''].join(' ').trim())];
    case 'charts':
      return [];
  }
}

function chartSheet(charts: readonly Chart[]): Sheet {
  const points = charts.flatMap(({ title, x, y, series, bands = [] }) => {
    const edges = bands.flatMap(({ name, low, high }) => [
      { name: `${name}, low`, points: low },
      { name: `${name}, high`, points: high },
    ]);
    const style = ({ date: 'date', names: 'text', number: FINE } as const)[x.scale];
    return [...series, ...edges].flatMap((one) =>
      one.points.map(([at, value]) => ({ cells: [title, one.name, x.name, at, y, value], style })),
    );
  });
  const titles = ['Chart', 'Series', 'X axis', 'X', 'Y axis', 'Y'];
  return { name: 'Chart data', title: 'The points of each chart', ...gridOf(points, titles, ['X', 'Y']) };
}
