// Finds the rows of a book, of positions or of fills, in a plain table or in a broker's report.
import { badInput } from '../../errors.ts';
import { type Document, tableOf } from '../1-table/read-table.ts';
import { headOf, type Row, type Table } from '../1-table/table.ts';
import { cellsOf } from '../2-columns/evidence.ts';
import { findHeader } from '../2-columns/header.ts';
import { findColumn, mappingOf } from '../2-columns/mapping.ts';
import { parseOptionType } from '../cells/symbols.ts';
import { Unanswered } from '../settings/settings.ts';
import {
  type Columns,
  type Field,
  lackedBy,
  offeredIn,
  type Part,
  partUnder,
  type Request,
} from './headings.ts';
import { activityStatement, flexXml, headedSections, type Section } from './interactive-brokers.ts';

export type FoundSection = Section & Pick<Table, 'name' | 'separator'>;

const MAX_ROWS = 200_000;
const SAMPLE_ROWS = 100;
const PLAIN_NEEDS = {
  book: 'is not a book. It needs a header row with type, strike, expiry and quantity, and options under it.',
  positions: `lists no positions. It needs a header row with type, strike, expiry and quantity, or must be an Interactive Brokers activity statement or Flex report.`,
  fills: `lists no fills. It needs a header row with date, type, strike, expiry, quantity and price, or must be an Interactive Brokers activity statement or Flex report.`,
};

/** Says why where the document lists nothing of what is wanted. Asks for a mapping if columns are missing. */
export function findSection(document: Document, request: Request): FoundSection | string {
  const section = sectionIn(document, request);
  if (typeof section === 'string') return section;
  const { name, layout, parts } = section;
  if (parts.some(({ rows }) => rows.length > 0)) return withColumnsChecked(section, request);
  if (layout === 'plain') return `${name} ${PLAIN_NEEDS[request.wanted]}`;
  return `${name} lists no ${request.wanted}. Run the report again with its ${request.wanted === 'fills' ? 'Trades' : 'Open Positions'} section, over days that have some.`;
}

function sectionIn(document: Document, request: Request): FoundSection | string {
  const { name, content } = document;
  const mayBeReport = request.wanted !== 'book';
  const xml = mayBeReport && content instanceof Uint8Array ? flexXml(name, content, request) : null;
  if (xml) return { ...xml, name, separator: null };
  const table = tableOf(document, request.encoding);
  if (typeof table === 'string') return table;
  const rows = headOf(table, MAX_ROWS + 1);
  if (rows.length > MAX_ROWS) throw badInput(`${name} has too many rows. Export a shorter period.`);
  const report = mayBeReport ? (activityStatement(rows, request) ?? headedSections(rows, request)) : null;
  return { ...(report ?? plainTable(table, rows, request)), name, separator: table.separator };
}

function plainTable(table: Table, rows: readonly Row[], request: Request): Section {
  const found = findHeader(table, rows.slice(0, SAMPLE_ROWS));
  const body = found ? rows.filter(({ line }) => line > found.line) : [];
  return { layout: 'plain', parts: found ? [partUnder(found.page.header, request, body)] : [] };
}

function withColumnsChecked(section: FoundSection, request: Request): FoundSection {
  const { name, layout, parts } = section;
  const part = parts.find(({ rows }) => rows.length > 0)!;
  const { labels, columns, rows } = part;
  const named = [...Object.values(request.mapping ?? {}), ...(request.ignore ?? [])].filter(Boolean);
  const absent = named.find((column) => parts.every((one) => findColumn(one.labels, column) < 0));
  const head = rows.slice(0, SAMPLE_ROWS);
  const likely = layout === 'plain' ? offeredIn({ ...part, rows: head }, request) : {};
  const missing = layout === 'plain' ? missingFields(part, request, 'date' in likely) : [];
  if (absent === undefined && missing.length === 0 && !request.remap) return section;
  const offered = worthOffering(likely, missing);
  throw new Unanswered({
    topic: 'mapping',
    message: `${name} has no column ${absent === undefined ? `for ${missing.join(', ')}` : `"${absent}"`}.`,
    missing,
    file: name,
    columns: labels,
    likely: mappingOf(labels, { ...columns, ...offered }),
    offered: mappingOf(labels, offered),
    head,
    headerLine: rows[0].line - 1,
  });
}

/** Also those that this table's own rows call for. */
function missingFields({ columns, rows }: Part, { wanted, date }: Request, seemsDated: boolean): Field[] {
  const hasOptions = cellsOf(rows, columns.type ?? -1).some(parseOptionType);
  const needed: Field[] =
    hasOptions && !('symbol' in columns || 'description' in columns) ? ['strike', 'expiry'] : [];
  if (wanted === 'fills' && !date && seemsDated) needed.push('date');
  return [...new Set([...lackedBy(columns, wanted), ...needed.filter((field) => !(field in columns))])];
}

/** Nothing, unless it makes the table readable. Where the contracts are already known, just the side and what is missing. */
function worthOffering(likely: Columns, missing: readonly Field[]): Columns {
  if (missing.some((field) => !(field in likely) && !(field === 'type' && 'symbol' in likely))) return {};
  if (missing.includes('type')) return likely;
  return Object.fromEntries(
    [...missing, 'side' as const].filter((one) => one in likely).map((one) => [one, likely[one]]),
  );
}
