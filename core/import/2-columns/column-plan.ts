import { ENCODINGS } from '../1-table/encoding.ts';
import { headOf, quoted, type Table } from '../1-table/table.ts';
import { parseName } from '../cells/contract-names.ts';
import {
  type ColumnMap,
  columnsOf,
  type Field,
  type FieldKey,
  headerKey,
  isSideBySide,
  type Mapping,
  PRICE_FIELDS,
} from '../cells/fields.ts';
import {
  type ImportSettings,
  type MappingQuestion,
  Unanswered,
  type ValueQuestion,
} from '../settings/settings.ts';
import { cellsOf, dayOf, mostly } from './evidence.ts';
import { bodyOf, guessColumns } from './guess-columns.ts';
import { findHeader, type Header } from './header.ts';
import { likelyColumns } from './likely-columns.ts';
import { columnLabels, findColumn, mappingOf, withMapping } from './mapping.ts';
import { otherShape } from './other-shapes.ts';
import { type RowTypes, rowTypes } from './row-types.ts';
import { hasOpenSpan, withSpans } from './spans.ts';

const HEAD_ROWS = 300;
const PREVIEW_ROWS = 100;

/** Which layout a table has, and where each field is. */
export interface Plan extends Header {
  readonly labels: readonly string[];
  readonly columns: ColumnMap;
  /** For fields that `columns` lacks, unless the user has said that there is no such column. */
  readonly offered: ColumnMap;
  readonly types: RowTypes;
  /** The user's mapping, where one was given for this table now. */
  readonly taught: Mapping | undefined;
  readonly isFromMemory: boolean;
}

/** Tells one export's header from another's, so that its mapping can be used again. */
export function signatureOf(labels: readonly string[]): string {
  return labels.map(headerKey).join('|');
}

/** Says why where the table is nothing like a chain. Asks for a mapping if columns are missing. */
export function planTable(table: Table, settings: ImportSettings): Plan | string {
  const { mappings = [], remap, remembered } = settings;
  const head = headOf(table, HEAD_ROWS);
  const header = findHeader(table, head);
  if (!header)
    return (
      otherShape(table.name, head) ??
      `${table.name} is not an option chain: it has no table of strikes and prices.`
    );
  const { layout, page } = header;
  const labels = columnLabels(page.header);
  const guessed = withMapping(
    guessColumns(page.header, page.above, page.below),
    layout.columns ?? {},
    labels,
  );
  const given = mappings.findLast((mapping) => missingColumn(mapping, labels) === undefined);
  const learnt = remembered.mappings.get(signatureOf(labels));
  const rows = bodyOf(page.header, page.below);
  const columns = withSpans(
    withMapping(withMapping(guessed, learnt ?? {}, labels), given ?? {}, labels),
    labels,
    rows,
  );
  const likely = layout.isUnknown || remap ? likelyColumns(labels, rows, columns) : {};
  const declined = { ...learnt, ...given };
  const plan: Plan = {
    ...header,
    labels,
    columns,
    offered: Object.fromEntries(Object.entries(likely).filter(([key]) => declined[key as FieldKey] !== '')),
    types: {},
    taught: given && declined,
    isFromMemory: Boolean(learnt && !given),
  };
  if (page.below.length === 0) return plan;

  const missing = missingFields(plan, settings);
  const types = missing.length === 0 && !remap ? rowTypes(header, columns, settings) : {};
  if (!types) missing.push('type (call or put; if there is none, save the calls and the puts as two files)');
  else if (missing.length === 0 && !remap) return { ...plan, types };

  const shape = given ? null : otherShape(table.name, head);
  if (shape) return shape;
  if (table.guessedEncoding && /[^\0-\x7f]/.test(labels.join()))
    throw new Unanswered(encodingQuestion(table, labels.join(', ')));
  const wrong = mappings.length === 1 ? missingColumn(mappings[0], labels) : undefined;
  const message =
    missing.length === 0
      ? `Choose the columns of ${table.name}.`
      : wrong === undefined
        ? `${table.name} is not recognised as an option chain: no column was found for ${missing.join(', ')}.`
        : `${table.name} has no column "${wrong}".`;
  throw new Unanswered(mappingQuestion(plan, message, missing));
}

export function encodingQuestion({ name, guessedEncoding }: Table, sample: string): ValueQuestion {
  return {
    topic: 'encoding',
    message: `${name} is not in Unicode, and its code page is not certain. As ${guessedEncoding}, it reads ${quoted(sample)}.`,
    likely: guessedEncoding ?? null,
    choices: ENCODINGS.filter((encoding) => !encoding.startsWith('utf')),
  };
}

export function mappingQuestion(plan: Plan, message: string, missing: readonly string[]): MappingQuestion {
  const { page, labels, columns, offered } = plan;
  const head = headOf(page.table, page.above.length + PREVIEW_ROWS);
  return {
    topic: 'mapping',
    message,
    missing,
    file: page.table.name,
    columns: labels,
    likely: mappingOf(labels, { ...columns, ...offered }),
    offered: mappingOf(labels, offered),
    head,
    headerLine: plan.line,
  };
}

function missingColumn(mapping: Mapping, labels: readonly string[]): string | undefined {
  return Object.values(mapping).find((name) => name && findColumn(labels, name) < 0);
}

function missingFields({ page, columns, offered }: Plan, { expiry, date }: ImportSettings): string[] {
  const has = (...fields: Field[]): boolean => columnsOf(columns, fields).length > 0;
  const distinct = (index: number | undefined, parse: (cell: string) => unknown): number =>
    index === undefined ? 0 : new Set(cellsOf(page.below, index).map(parse).filter(Boolean)).size;
  const isNamed =
    columns.name !== undefined &&
    mostly(cellsOf(page.below, columns.name), (cell) => parseName(cell)?.expiry);
  const hasExpiry = has('expiry', 'symbol', 'daysLeft', 'yearsLeft') || isNamed;
  return [
    has('strike', 'symbol', 'name') ? [] : 'strike',
    hasOpenSpan(columns, page.below) ? 'expiry (map a length of time as daysLeft or yearsLeft)' : [],
    // One date from the user cannot stand in for a column of several.
    !hasExpiry && distinct(offered.expiry, String) > (expiry ? 1 : 0) ? 'expiry' : [],
    date && distinct(offered.date, dayOf) > 1 ? 'the quote date, though one holds several days' : [],
    has(...PRICE_FIELDS, 'markVol') ? [] : 'price (bid and ask, settlement or last)',
    isSideBySide(offered) && has(...PRICE_FIELDS)
      ? 'the other side, though calls seem to stand beside puts'
      : [],
    has('bid') === has('ask') ? [] : has('bid') ? 'ask' : 'bid',
  ].flat();
}
