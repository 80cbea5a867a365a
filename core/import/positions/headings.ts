// The columns of a book, of positions and of fills.
import { badInput } from '../../errors.ts';
import { minBy } from '../../math/arrays.ts';
import { median } from '../../math/robust.ts';
import type { Row } from '../1-table/table.ts';
import { cellsOf, dayOf } from '../2-columns/evidence.ts';
import { columnLabels, findColumn, withMapping } from '../2-columns/mapping.ts';
import { isNumber, roughNumber } from '../cells/numbers.ts';
import { parseOptionType, parseSymbol } from '../cells/symbols.ts';
import type { RecordOptions } from '../settings/settings.ts';

/** Each field's headings, in lower-case letters alone, the best first. */
const OF_BOOK = {
  type: 'putcall type right callput cp optiontype optionright optioncallput optionputcall optioncp instrument',
  strike: 'strike strikeprice',
  expiry: `expiry expirydate expiration expirationdate maturity maturitydate exp expdate lasttradingday
    lasttradingdayorcontractmonth`,
  quantity: 'quantity qty contracts position lots',
  side: 'buysell side action direction longshort',
  root: 'root tradingclass',
};
const HEADINGS = {
  ...OF_BOOK,
  date: 'tradedate date datetime filldate time timestamp',
  price: 'tradeprice tprice fillprice price avgprice averageprice costprice costbasisprice',
  commission: 'ibcommission commfee commission commissions comm',
  commissionCurrency: 'ibcommissioncurrency commissioncurrency',
  fee: 'fee fees taxes tax',
  book: 'book',
  symbol: 'symbol contract ticker localsymbol fininstrument',
  description: 'description',
  underlying: 'underlyingsymbol underlying',
  asset: 'assetclass assetcategory sectype securitytype',
  currency: 'currencyprimary currency',
  multiplier: 'multiplier mult',
  proceeds: 'proceeds notionalvalue',
  execution: 'ibexecid execid executionid',
  id: 'tradeid fillid id',
  level: 'levelofdetail datadiscriminator',
  transaction: 'transactiontype',
  codes: 'notescodes notes code',
  account: 'clientaccountid accountid',
};

export type Field = keyof typeof HEADINGS;
export type Columns = Partial<Record<Field, number>>;
export type Wanted = 'book' | 'positions' | 'fills';

export interface Request extends RecordOptions {
  readonly wanted: Wanted;
  /** The user's, for rows that have none. */
  readonly date?: string;
  /** Asks for a mapping even where the columns are recognised. */
  readonly remap?: boolean;
}

/** A header, with the rows under it. */
export interface Part {
  readonly labels: readonly string[];
  readonly columns: Columns;
  readonly rows: Row[];
}

export const FIELDS = Object.keys(HEADINGS) as Field[];
const keyOf = (heading: string): string => heading.toLowerCase().replace(/[^a-z]+/g, '');
const headingsOf = (field: Field): string[] => HEADINGS[field].split(/\s+/);
const fieldsOf = (wanted: Wanted): Field[] => FIELDS.filter((field) => wanted !== 'book' || field in OF_BOOK);

/** By their headings, less those that the user ignores, and then as the user maps them. */
export function columnsIn(
  labels: readonly string[],
  { wanted, mapping = {}, ignore = [] }: Request,
): Columns {
  const ignored = ignore.map((name) => findColumn(labels, name));
  const keys = labels.map((label, index) => (ignored.includes(index) ? '' : keyOf(label)));
  const guessed: Columns = {};
  for (const field of fieldsOf(wanted)) {
    const heading = headingsOf(field).find((one) => keys.includes(one));
    if (heading) guessed[field] = keys.indexOf(heading);
  }
  const chosen = Object.entries(mapping).map(([name, column]) => [fieldNamed(name, wanted), column] as const);
  return withMapping(guessed, Object.fromEntries(chosen), labels);
}

export function partUnder(header: readonly string[], request: Request, rows: Row[] = []): Part {
  const labels = columnLabels(header);
  return { labels, columns: columnsIn(labels, request), rows };
}

function fieldNamed(name: string, wanted: Wanted): Field {
  const [fields, key] = [fieldsOf(wanted), keyOf(name)];
  const field = fields.find((one) => keyOf(one) === key || headingsOf(one).includes(key));
  if (field) return field;
  throw badInput(`"${name}" is not a field. The fields are ${fields.join(', ')}.`);
}

/** The fields that no row can be read without. */
export function lackedBy(columns: Columns, wanted: Wanted): Field[] {
  const needed: Field[] = columns.symbol === undefined ? ['type', 'quantity'] : ['quantity'];
  if (wanted === 'book') needed.push('strike', 'expiry');
  if (wanted === 'fills') needed.push('price');
  return needed.filter((field) => columns[field] === undefined);
}

export function parseSide(text: string): 1 | -1 | null {
  return /^(s|short|sell|sold|sld)$/i.test(text) ? -1 : /^(l|long|b|buy|bought|bot)$/i.test(text) ? 1 : null;
}

const isPositive = (cell: string): boolean => roughNumber(cell) > 0;
const level = (cells: string[]): number => median(cells.map(roughNumber));
const day = (cells: string[]): number => Date.parse(dayOf(cells[0])!);

/** What each cell of a field's column looks like; of several such columns, the one that ranks lowest is offered. */
const LOOKS: readonly [Field, (cell: string) => unknown, rank?: (cells: string[]) => number][] = [
  ['symbol', parseSymbol],
  ['type', (cell) => parseOptionType(cell) ?? /^(futures?|underlying)$/i.test(cell)],
  ['side', parseSide],
  ['expiry', dayOf, (cells) => -day(cells)],
  ['date', dayOf, day],
  ['strike', isPositive, (cells) => -level(cells)],
  ['quantity', (cell) => isNumber(cell) && Number.isInteger(roughNumber(cell))],
  ['price', isPositive, (cells) => -level(cells)],
];

/** Columns that nothing is taken from, and that look like fields which have none. */
export function offeredIn({ labels, columns, rows }: Part, { wanted, ignore = [] }: Request): Columns {
  const taken = [...Object.values(columns), ...ignore.map((name) => findColumn(labels, name))];
  const free = new Set(labels.map((_, index) => index).filter((index) => !taken.includes(index)));
  const offered: Columns = {};
  for (const [field, looksRight, rank = () => 0] of LOOKS) {
    const isInSymbol = /type|expiry|strike/.test(field) && (columns.symbol ?? offered.symbol) !== undefined;
    if (isInSymbol || field in columns || !fieldsOf(wanted).includes(field)) continue;
    const fitting = [...free]
      .map((index) => ({ index, cells: cellsOf(rows, index) }))
      .filter(({ cells }) => cells.length > 0 && cells.every(looksRight));
    const best = minBy(fitting, ({ cells }) => rank(cells));
    if (best && free.delete(best.index)) offered[field] = best.index;
  }
  return offered;
}
