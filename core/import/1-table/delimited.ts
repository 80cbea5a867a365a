import Papa from 'papaparse';
import { badInput } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { minBy } from '../../math/arrays.ts';
import { LIMITS } from './limits.ts';
import { commonest, hasContent, type Row, type Table } from './table.ts';
import { decodeChunks, decodeStart } from './decode.ts';

// Rarer marks come first and win ties: a comma may also be a decimal mark.
const SEPARATORS = ['\t', ';', '|', ','];
const LINE_BREAK = /\r\r?\n|\r|\n/g;
/** A quote left open for longer than this is a stray one, and must not swallow the rows below it. */
const MAX_RECORD_LINES = 40;

export function delimitedTable(name: string, bytes: Uint8Array, encoding: string): Table {
  const separator = separatorOf(decodeStart(bytes, encoding));
  return {
    name,
    separator,
    notes: new Map(),
    rows: (onProgress) => rowsOf(name, decodeChunks(bytes, encoding), separator, onProgress),
  };
}

/** The mark that cuts the most lines into one and the same number of cells. */
function separatorOf(start: string): string {
  const lines = start
    .replace(/"[^"\r\n]*"/g, '')
    .split(LINE_BREAK, 300)
    .filter((line) => line.trim() !== '');
  const agreement = (separator: string): number => {
    const widths = lines.map((line) => line.split(separator).length).filter((width) => width > 2);
    const usual = commonest(widths);
    return widths.filter((width) => width === usual).length;
  };
  const headed = SEPARATORS.filter((mark) =>
    lines.some((line) => line.split(mark).filter(isWord).length > 2),
  );
  if (headed.length === 0 && isSpaced(lines)) return ' ';
  return minBy(headed.length > 0 ? headed : SEPARATORS, (mark) => -agreement(mark)) ?? ',';
}

/** Columns set apart by spaces alone: a line of names, and below it nearly always as many values. */
function isSpaced(lines: readonly string[]): boolean {
  const rows = lines.map((line) => cut(line, ' '));
  const usual = commonest(rows.map(({ length }) => length)) ?? 0;
  const even = rows.filter(({ length }) => length === usual);
  return usual > 3 && even.length > Math.max(2, 0.9 * rows.length) && even[0].every(isWord);
}

const isWord = (cell: string): boolean => /^\D*\p{L}\D*$/u.test(cell.slice(0, 60));

/** As `split`, but faster. A run of spaces is one separator. */
function cut(line: string, separator: string): string[] {
  if (separator === ' ') return line.trim().split(/ +/);
  const cells: string[] = [];
  let start = 0;
  for (let end = line.indexOf(separator); end >= 0; end = line.indexOf(separator, start)) {
    cells.push(line.slice(start, end));
    start = end + 1;
  }
  cells.push(line.slice(start));
  return cells;
}

function* rowsOf(
  name: string,
  chunks: ReturnType<typeof decodeChunks>,
  separator: string,
  onProgress?: (fraction: number) => void,
): Generator<Row> {
  const parser = new Papa.Parser({ delimiter: separator, newline: '\n' });
  const parse = (text: string): Papa.ParseResult<string[]> =>
    parser.parse(text, 0, false) as Papa.ParseResult<string[]>;
  const paddedQuote = new RegExp(`([${separator}]|^) +"`, 'g');
  let line = 1;
  let rest = '';
  for (const { text, fraction } of chunks) {
    onProgress?.(fraction);
    const buffer = rest + text;
    // A CR at the end may be half of a CRLF.
    const held = fraction < 1 ? (/\r{1,2}$/.exec(buffer.slice(-2))?.[0] ?? '') : '';
    const whole = buffer.slice(0, buffer.length - held.length);
    const lines = cut(whole.includes('\r') ? whole.replace(LINE_BREAK, '\n') : whole, '\n');
    const end = fraction < 1 ? lines.length - 1 - MAX_RECORD_LINES : lines.length;
    let i = 0;
    while (i < end) {
      let used = 1;
      let cells: string[];
      if (separator !== ' ' && lines[i].includes('"')) {
        let parsed = parse(lines[i].replace(paddedQuote, '$1"'));
        const isOpen = (): boolean => parsed.errors.length === 1 && parsed.errors[0].code === 'MissingQuotes';
        while (isOpen() && used < MAX_RECORD_LINES && i + used < lines.length) {
          parsed = parse(lines.slice(i, i + ++used).join('\n'));
        }
        if (parsed.errors.length > 0) used = 1;
        cells = parsed.errors.length > 0 ? cut(lines[i], separator) : parsed.data[0];
      } else cells = cut(lines[i], separator);
      if (hasContent(cells)) yield { line, cells };
      line += used;
      i += used;
    }
    if (lines[lines.length - 1].length > LIMITS.lineLength) {
      throw badInput(
        `${name} is not a table: it has a line of more than ${formatNumber(LIMITS.lineLength, 0)} characters.`,
      );
    }
    rest = lines.slice(i).join('\n') + held;
  }
}
