// Interactive Brokers' reports, each of which has many sections. Each finder gives null for any other file.
import { Parser } from 'saxen';
import { badInput } from '../../errors.ts';
import { decodeText } from '../1-table/decode.ts';
import { encodingOf } from '../1-table/encoding.ts';
import type { Row } from '../1-table/table.ts';
import { columnsIn, lackedBy, type Part, partUnder, type Request } from './headings.ts';

export interface Section {
  readonly layout: 'plain' | 'activity-statement' | 'flex';
  readonly parts: readonly Part[];
  /** An activity statement names its contracts in full only in a section of their own. */
  readonly instruments?: readonly Part[];
}

/** Here a row's "line" is its place among those of its kind. */
export function flexXml(name: string, bytes: Uint8Array, request: Request): Section | null {
  const { encoding } = encodingOf(bytes);
  if (!/^\s*<.*FlexQueryResponse/s.test(decodeText(bytes.subarray(0, 2000), encoding))) return null;
  const elements = request.wanted === 'fills' ? ['Trade', 'TradeConfirm'] : ['OpenPosition'];
  const parts: Part[] = [];
  let count = 0;
  const parser = new Parser();
  parser.on('openTag', (element, attributesOf, decode) => {
    if (!elements.includes(element)) return;
    const attributes = attributesOf();
    const names = Object.keys(attributes);
    if (names.join() !== parts.at(-1)?.labels.join()) parts.push(partUnder(names, request));
    parts.at(-1)?.rows.push({ line: ++count, cells: Object.values(attributes).map((text) => decode(text)) });
  });
  parser.on('error', ({ message }) => {
    throw badInput(`${name} is cut short or damaged (${message}). Download it again, as CSV or XML.`);
  });
  parser.parse(decodeText(bytes, encoding));
  return { layout: 'flex', parts };
}

/** Each row begins with its section's title, and then says whether it is a header or data. */
export function activityStatement(rows: readonly Row[], request: Request): Section | null {
  const says = ({ cells }: Row, index: number, word: string): boolean => cells[index]?.toLowerCase() === word;
  if (!rows.some((row) => says(row, 1, 'header'))) return null;
  const partsOf = (title: string, reading: Request): Part[] => {
    const parts: Part[] = [];
    for (const row of rows.filter((one) => says(one, 0, title))) {
      if (says(row, 1, 'header')) parts.push(partUnder(row.cells, reading));
      if (says(row, 1, 'data')) parts.at(-1)?.rows.push(row);
    }
    return parts;
  };
  return {
    layout: 'activity-statement',
    parts: partsOf(request.wanted === 'fills' ? 'trades' : 'open positions', request),
    instruments: partsOf('financial instrument information', { wanted: request.wanted }),
  };
}

/** A Flex report may frame each section with these. */
const FRAMES = /^(BO[FAS]|EO[FAS])$/;
const FLEX_HEADER = /ClientAccountID|CurrencyPrimary|IBCommission|IBExecID|AssetClass.*Buy\/Sell/i;

/** A Flex report has a header for each of its sections, and repeats them for each account. So may a plain table. */
export function headedSections(rows: readonly Row[], request: Request): Section | null {
  const parts: Part[] = [];
  for (const row of rows.filter(({ cells }) => !FRAMES.test(cells[0]))) {
    if (isHeader(row)) parts.push(partUnder(row.cells, request));
    else parts.at(-1)?.rows.push(row);
  }
  const isFlex = parts.some(({ labels }) => FLEX_HEADER.test(labels.join()));
  const complete = parts.filter(({ columns }) => lackedBy(columns, request.wanted).length === 0);
  if (complete.length === 0 && !isFlex) return null;

  const wantsFills = request.wanted === 'fills';
  const fitting = complete.filter(({ labels, columns }) =>
    wantsFills ? !/costbasisprice/i.test(labels.join()) : columns.execution === undefined,
  );
  const best = fitting.find(({ columns }) => 'commission' in columns === wantsFills) ?? fitting.at(0);
  const own = parts.filter(({ labels }) => labels.join() === best?.labels.join());
  return { layout: isFlex ? 'flex' : 'plain', parts: own };
}

function isHeader({ cells }: Row): boolean {
  if (cells.some((cell) => /^\s*-?\d/.test(cell))) return false;
  const known = columnsIn(cells, { wanted: 'fills' });
  return 'account' in known || Object.keys(known).length >= 2;
}
