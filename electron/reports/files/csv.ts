import Papa from 'papaparse';
import type { OutgoingFile } from '#core/files.ts';
import type { Cell } from '#core/results/columns.ts';
import { safeFileName } from './file-name.ts';

/** Text that a spreadsheet would run as a formula gets a leading apostrophe; numbers stay numbers. */
export function csvFile(name: string, rows: Cell[][]): OutgoingFile {
  const text = Papa.unparse(rows, { escapeFormulae: /^[=+\-@\t\r]/ }) + '\r\n';
  // Excel reads UTF-8 only after a byte-order mark; plain ASCII is better off without one.
  const mark = /[^\p{ASCII}]/u.test(text) ? '\uFEFF' : '';
  return {
    name: safeFileName(name, 'csv'),
    mediaType: 'text/csv',
    bytes: new TextEncoder().encode(mark + text),
  };
}
