import { badInput } from '#core/errors.ts';
import type { OutgoingFile } from '#core/files.ts';
import type { Cell } from '#core/results/columns.ts';
import type { Imprint, Report } from '../document/model.ts';
import { csvFile } from '../files/csv.ts';
import { type Sheet, sheetsOf } from './sheets.ts';

const keyOf = (name: string): string => name.toLowerCase().replace('&', 'n').replace(/\W+/g, '-');

const rowsOf = ({ columns, rows }: Sheet): Cell[][] => [
  columns.map(({ title }) => title),
  ...rows.map((row) => [...row]),
];

/** One table under its header, or else every table in turn, each under its title. */
export function reportCsv(report: Report, imprint: Imprint, table?: string): OutgoingFile {
  const sheets = sheetsOf(report, imprint);
  if (table !== undefined) {
    const sheet = sheets.find(({ name }) => keyOf(name) === keyOf(table));
    if (sheet) return csvFile(`${keyOf(sheet.name)} ${report.fileName}`, rowsOf(sheet));
    throw badInput(
      `This report has no table "${table}". Choose from: ${sheets.map(({ name }) => keyOf(name)).join(', ')}.`,
    );
  }
  const rows = sheets.flatMap((sheet, i) =>
    i === 0 ? rowsOf(sheet) : [[], [sheet.title], ...rowsOf(sheet)],
  );
  // Strict readers refuse rows of unequal length.
  const width = Math.max(...sheets.map(({ columns }) => columns.length));
  return csvFile(
    report.fileName,
    rows.map((row) => Array.from({ length: width }, (_, i) => row[i] ?? null)),
  );
}
