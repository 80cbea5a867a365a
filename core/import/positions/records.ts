// A section's rows by field, whichever columns each part keeps them in.
import { badInput, orFault } from '../../errors.ts';
import { quoted, type Row } from '../1-table/table.ts';
import { cellOf } from '../2-columns/evidence.ts';
import { CellReader } from '../3-rows/cell-reader.ts';
import { decimalMarkOr, tally, winner } from '../3-rows/conventions.ts';
import { isTotal } from '../3-rows/read-rows.ts';
import { decimalMarkOf } from '../cells/numbers.ts';
import { type DateOrder, dateOrderOf } from '../cells/stamps.ts';
import { type Field, FIELDS, type Part, type Request } from './headings.ts';
import type { FoundSection } from './sections.ts';

/** Each text is trimmed, and empty where there is no such column. */
export interface FieldRecord extends Readonly<Record<Field, string>> {
  readonly line: number;
  /** It has cells beyond its header, so the others may be under the wrong ones. */
  readonly spills: boolean;
}

type RecordReader = <T>(record: FieldRecord, read: (cells: CellReader) => T) => T | { fault: string };

/** Where a `RecordReader` has each field. */
export const AT = Object.fromEntries(FIELDS.map((field, index) => [field, index])) as Record<Field, number>;

export function recordsOf(parts: readonly Part[] = []): FieldRecord[] {
  return parts.flatMap(({ labels, columns, rows }) =>
    rows
      .filter((row) => !isTotal(row))
      .map((row) => {
        const texts = Object.fromEntries(FIELDS.map((field) => [field, cellOf(row, columns[field])]));
        const spills = row.cells.slice(labels.length).some(Boolean);
        return { ...(texts as Record<Field, string>), line: row.line, spills };
      }),
  );
}

function rowOf(record: FieldRecord): Row {
  const textOf = (field: Field): string =>
    field === 'date' || field === 'expiry' ? dayPart(record[field]) : record[field];
  return { line: record.line, cells: FIELDS.map(textOf) };
}

/** Brokers write the time after a semicolon or a comma. */
function dayPart(text: string): string {
  return text
    .replace(/^(\d{8}|[\d/.-]{8,10}|\d\d?-[a-z]{3}-\d+)[;, ]+\d.*$/i, '$1')
    .replace(/^(\d{8})\d{6}$/, '$1');
}

/** Reads figures and dates as the records show that they are written. Any cell that cannot be read costs its record. */
export function readerFor(section: FoundSection, records: FieldRecord[], request: Request): RecordReader {
  const isPlain = section.layout === 'plain';
  const rows = records.map(rowOf);
  // Only a table set apart by semicolons is likely to mean decimals by "1,200".
  const markOf: typeof decimalMarkOf = (text) =>
    section.separator !== ';' && /^-?[1-9]\d*,\d{3}$/.test(text) ? null : decimalMarkOf(text);
  const marks = tally(rows, [AT.strike, AT.quantity, AT.price, AT.fee, AT.commission], markOf);
  const decimalMark = decimalMarkOr(request.decimalMark ?? (isPlain ? undefined : 'point'), marks, section);
  const order = winner(tally(rows, [AT.date, AT.expiry], dateOrderOf)) ?? request.dateOrder;
  const cells = new CellReader(FIELDS, { decimalMark, orderFor: (text) => order ?? ownOrder(text) });
  return (record, read) =>
    orFault(() => {
      if (isPlain && record.spills)
        throw badInput('It has more cells than the header. Check its separators.');
      cells.moveTo(rowOf(record));
      const value = read(cells);
      if (cells.fault) throw badInput(`${cells.fault}.`);
      return value;
    });
}

function ownOrder(text: string): DateOrder {
  const order = dateOrderOf(text) ?? 'day-first';
  if (order !== 'either') return order;
  throw badInput(
    `${quoted(text)} could have day and month either way. Write it as YYYY-MM-DD, or give the order of dates.`,
  );
}

/** For a value that the record cannot do without. */
export function needed<T>(cells: CellReader, field: Field, value: T | null | undefined): T {
  if (value === null || value === undefined) throw badInput(`${cells.fault ?? `The ${field} is missing`}.`);
  return value;
}
