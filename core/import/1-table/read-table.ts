import type { Instant } from '../../units.ts';
import type { Table } from './table.ts';
import { decodeStart, looksBinary } from './decode.ts';
import { delimitedTable } from './delimited.ts';
import { type Encoding, encodingOf } from './encoding.ts';
import { jsonTable, looksLikeJson } from './json.ts';

/** A file, or one sheet of a workbook, out of any archive that held it. */
export interface Document {
  readonly name: string;
  readonly sha256: string;
  readonly content: Uint8Array | Table;
  /** Found in a folder, archive or workbook, where other things are to be expected. */
  readonly isAmongOthers: boolean;
  readonly savedAt?: Instant;
  /** The part of the whole import that reading it makes up, from 0 to 1. */
  readonly span: readonly [number, number];
}

/** What a file that is no table turns out to be, and what to do about it. */
const STRANGERS: readonly (readonly [RegExp, string])[] = [
  [/^\s*$/, 'is empty. Download or export it again.'],
  [/^%PDF/, 'is a PDF, not a table. Export it as CSV or xlsx.'],
  [/^ÐÏ.à/s, 'is an old .xls workbook, or one with a password. Save it as a plain xlsx or CSV file.'],
  [/^PAR1/, 'is a Parquet file. Save it as CSV.'],
  [/^(7z¼|Rar!|BZh|ý7zXZ)/, 'is an archive other than zip or gzip. Unpack it first.'],
  [
    /^\s*<(!doctype|html|\?xml|head|body|table)/i,
    'is a web page or XML, not a table. The download may have failed: fetch the CSV again.',
  ],
];

/** The table, or why the document is none. `given` and `sense` are for `encodingOf`. */
export function tableOf(
  { name, content }: Document,
  given?: Encoding,
  sense?: (text: string) => number,
): Table | string {
  if (!(content instanceof Uint8Array)) return content;
  const { encoding, isSure } = encodingOf(content, given, sense);
  const start = decodeStart(content, encoding);
  const signature = decodeStart(content.subarray(0, 8), 'windows-1252');
  const stranger = STRANGERS.find(([pattern]) => pattern.test(start) || pattern.test(`${signature}.`));
  if (stranger) return `${name} ${stranger[1]}`;
  if (looksBinary(start)) return `${name} is not a table: it is neither text, xlsx, zip nor gzip.`;
  const table = (looksLikeJson(start) ? jsonTable : delimitedTable)(name, content, encoding);
  return isSure ? table : { ...table, guessedEncoding: encoding };
}
