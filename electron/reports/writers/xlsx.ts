import writeXlsxFile, { type Cell as WorkbookCell } from 'write-excel-file/node';
import { type Cell, cellText, isNumeric, type NumberStyle, type Style } from '#core/results/columns.ts';
import type { Imprint, Report } from '../document/model.ts';
import { INK } from './cells.ts';
import { type Sheet, sheetsOf } from './sheets.ts';

/** In characters. Longer text wraps. */
const WIDEST = 100;
const NARROWEST = 11;

export async function writeXlsx(report: Report, imprint: Imprint): Promise<Uint8Array> {
  const sheets = sheetsOf(report, imprint).map((sheet) => ({
    sheet: sheet.name,
    stickyRowsCount: 1,
    columns: sheet.columns.map((_, column) => ({ width: widthOf(sheet, column) })),
    data: [
      sheet.columns.map(({ title, style }): WorkbookCell => {
        return {
          value: title,
          fontWeight: 'bold',
          backgroundColor: INK.wash,
          align: isNumeric(style) ? 'right' : 'left',
        };
      }),
      ...sheet.rows.map((cells, row) =>
        cells.map((cell, column) => cellOf(cell, styleOf(sheet, row, column))),
      ),
    ],
  }));
  return new Uint8Array(await writeXlsxFile(sheets, { fontFamily: 'Calibri', fontSize: 11 }).toBuffer());
}

const styleOf = (sheet: Sheet, row: number, column: number): Style =>
  sheet.styleAt?.(row, column) ?? sheet.columns[column].style;

function widthOf(sheet: Sheet, column: number): number {
  const longest = sheet.rows.reduce(
    (most, cells, row) => Math.max(most, cellText(cells[column], styleOf(sheet, row, column)).length),
    sheet.columns[column].title.length,
  );
  return Math.min(WIDEST, Math.max(NARROWEST, longest + 3));
}

function cellOf(cell: Cell, style: Style): WorkbookCell {
  if (cell === null) return null;
  if (typeof cell === 'number')
    return { value: cell, type: Number, format: isNumeric(style) ? numberFormat(style, cell) : undefined };
  // An ISO date parses as UTC midnight, which the workbook stores as a whole day in every zone.
  if (style === 'date') return { value: new Date(cell), type: Date, format: 'yyyy-mm-dd', align: 'left' };
  // Formatted as text, so that it stays text even when the cell is edited.
  return cell.length > WIDEST || cell.includes('\n')
    ? { value: cell, type: String, wrap: true }
    : { value: cell, type: String, format: '@' };
}

/** Excel would show a bare point after a whole number whose decimals are optional, so each cell gets those it needs. */
function numberFormat(style: NumberStyle, value: number): string {
  const digits = /\.(\d+)/.exec(cellText(value, style))?.[1].length ?? 0;
  const plain = `#,##0${digits > 0 ? `.${'0'.repeat(digits)}` : ''}${style.percent ? '%' : ''}`;
  return style.signed ? `+${plain};[Red]-${plain};${plain}` : plain;
}
