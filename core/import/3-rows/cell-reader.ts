import type { Conventions } from './conventions.ts';
import { findColumn } from '../2-columns/mapping.ts';
import type { Cells } from '../layouts/layout.ts';
import { memoized } from '../../memo.ts';
import { quoted, type Row } from '../1-table/table.ts';
import { isBlank, isSpreadsheetError, parseNumber } from '../cells/numbers.ts';
import { parseExpiryMonth, parseStamp, type Stamp } from '../cells/stamps.ts';

/** Reads the cells of one row after another. An unreadable cell reads as blank and leaves a `fault`. */
export class CellReader implements Cells {
  fault: string | null = null;
  /** Where spreadsheet errors and remarks were passed over. */
  readonly errors: { count: number; first: string } = { count: 0, first: '' };
  private row: Row = { line: 0, cells: [] };
  private readonly labels: readonly string[];
  private readonly conventions: Conventions;
  private readonly columnOf: (header: string) => number;
  private readonly stampOf: (text: string) => Stamp | null;
  private readonly expiryOf = memoized((text) => {
    // A note may follow, as in "Jun 20 '25 (109d)".
    const date = (this.stampOf(text) ?? this.stampOf(text.replace(/ *\(.*\)$/, '')))?.date;
    return date && this.conventions.datesMonths ? date.slice(0, 7) : (date ?? parseExpiryMonth(text));
  });

  constructor(labels: readonly string[], conventions: Conventions) {
    this.labels = labels;
    this.conventions = conventions;
    this.columnOf = memoized((header) => findColumn(labels, header));
    this.stampOf = memoized((text) => parseStamp(text, conventions.orderFor(text, this.row.line)));
  }

  moveTo(row: Row): void {
    this.row = row;
    this.fault = null;
  }

  textAt(index: number | undefined): string {
    return index === undefined || index < 0 ? '' : (this.row.cells[index]?.trim() ?? '');
  }

  numberAt(index: number | undefined): number | null {
    if (index === undefined) return null;
    const value = parseNumber(this.textAt(index), this.conventions.decimalMark);
    return Number.isNaN(value) ? (this.refuse(index, 'a number') ?? null) : value;
  }

  /** For a figure that a contract can do without, so that a spreadsheet's error in it does not cost the row. */
  spareNumberAt(index: number | undefined): number | null {
    if (index === undefined) return null;
    const text = this.textAt(index);
    return text.length < 3 || !isSpreadsheetError(text) ? this.numberAt(index) : this.passOver(index);
  }

  /** For a count, or a last price beside a bid and an ask, where a remark such as "No trades" does not cost the row either. */
  asideAt(index: number | undefined): number | null {
    const text = this.textAt(index);
    if (text < 'A') return this.spareNumberAt(index);
    const value = parseNumber(text, this.conventions.decimalMark);
    return Number.isNaN(value) ? this.passOver(index!) : value;
  }

  /** A date, or a month. */
  expiryAt(index: number | undefined): string | undefined {
    return this.parsedAt(index, this.expiryOf, 'a date');
  }

  zonedStampAt(index: number | undefined): Stamp | undefined {
    const text = this.textAt(index);
    const stamp = text.length < 10 ? null : this.stampOf(text);
    return stamp && stamp.zone !== null ? stamp : undefined;
  }

  stampAt(index: number | undefined): Stamp | undefined {
    return this.parsedAt(index, this.stampOf, 'a date');
  }

  parsedAt<T>(index: number | undefined, parse: (text: string) => T | null, expected: string): T | undefined {
    const text = this.textAt(index);
    if (index === undefined || text === '') return undefined;
    return parse(text) ?? (isBlank(text) ? undefined : this.refuse(index, expected));
  }

  text(header: string): string {
    return this.textAt(this.columnOf(header));
  }

  number(header: string): number | null {
    return this.spareNumberAt(this.columnOf(header));
  }

  stamp(header: string): Stamp | undefined {
    return this.stampAt(this.columnOf(header));
  }

  private passOver(index: number): null {
    const text = this.textAt(index);
    if (this.errors.count++ === 0)
      this.errors.first = `${text.startsWith('#') ? `${quoted(text)} ` : ''}under ${quoted(this.labels[index])} on line ${this.row.line}`;
    return null;
  }

  private refuse(index: number, expected: string): undefined {
    this.fault ??= `${quoted(this.textAt(index))} under ${quoted(this.labels[index])} is not ${expected}`;
    return undefined;
  }
}
