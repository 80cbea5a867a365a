import { badInput } from '../../errors.ts';
import { minBy, sumOf } from '../../math/arrays.ts';
import { decodeText } from './decode.ts';
import { LIMITS, tooLarge } from './limits.ts';
import { type Table, tableOfRows } from './table.ts';

type JsonObject = Record<string, unknown>;
type Values = Map<string, string>;

/** What holds for all records below a point: the keys that led there, and the values of the records around. */
type Context = readonly { readonly prefix: string; readonly values: Values }[];

interface List {
  /** Without any keys that are data, so that the lists of all strikes and expiries share one. */
  readonly path: string;
  readonly records: readonly Values[];
  readonly context: Context;
}

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): value is string | number | boolean =>
  typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
const isFlat = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.every((item) => item === null || isScalar(item));

/** OptionsDX's header also begins with a bracket. */
export function looksLikeJson(start: string): boolean {
  return /^\s*(\{|\[\s*[[\]{"\d])/.test(start);
}

/** The largest set of records, with any others of its kind; nested values become columns such as `CE.bid`. */
export function jsonTable(name: string, bytes: Uint8Array, encoding: string): Table {
  if (bytes.length > LIMITS.wholeFileBytes) throw tooLarge(`${name}, as JSON,`, LIMITS.wholeFileBytes);
  const { lists, notes } = gather(name, parseJson(name, decodeText(bytes, encoding)));
  const size = (kind: List[]): number => sumOf(kind, ({ records }) => records.length * records[0].size);
  const largest = minBy([...Map.groupBy(lists, ({ path }) => path).values()], (kind) => -size(kind)) ?? [];
  const keys = new Set<string>();
  for (const { records } of largest)
    for (const record of records) for (const key of record.keys()) keys.add(key);
  const isAlike = ({ records: [first] }: List): boolean =>
    [...first.keys()].filter((key) => keys.has(key)).length > 0.8 * first.size;

  const parts = lists.filter(isAlike).map(({ records, context }) => ({
    records,
    shared: new Map(
      context.flatMap(({ prefix, values }) => [...values].map(([key, text]) => [prefix + key, text])),
    ),
  }));
  const header = [...new Set([...keys, ...parts.flatMap(({ shared }) => [...shared.keys()])])].slice(
    0,
    LIMITS.columns,
  );
  const rows = parts
    .flatMap(({ records, shared }) =>
      records.map((record) => header.map((key) => record.get(key) ?? shared.get(key) ?? '')),
    )
    .map((cells, i) => ({ line: i + 1, cells }));
  return tableOfRows(name, [{ line: 0, cells: header }, ...rows], notes);
}

function gather(name: string, document: unknown): { lists: List[]; notes: Values } {
  const notes: Values = new Map();
  const lists: List[] = [];
  const given = (key: string, text: string): Context[number] => ({
    prefix: '',
    values: new Map([[key, text]]),
  });

  const addList = (items: readonly JsonObject[], path: string, depth: number, around: Context): void => {
    const side =
      /(?:^|\.)(call|put|[cp]e|[cp](?=$))(?:s|ExpDateMap|_?options|_?list|_?data)?(?:\.(?:strikes|data|rows|items))?$/i.exec(
        path,
      )?.[1];
    const context = side ? [...around, given('call or put', side)] : around;
    const prefix = `${path.slice(path.lastIndexOf('.') + 1) || 'data'}.`;
    const records = items.map((item) => {
      const values: Values = new Map();
      visit(item, '', depth + 1, values, [...context, { prefix, values }]);
      return values;
    });
    if (records.length > 0) lists.push({ path, records, context });
  };

  const visit = (value: unknown, path: string, depth: number, into: Values, context: Context): void => {
    if (depth > LIMITS.jsonDepth) throw badInput(`${name} nests deeper than ${LIMITS.jsonDepth} levels.`);
    if (isScalar(value)) return void into.set(into === notes ? path.toLowerCase() : path, String(value));
    if (Array.isArray(value)) {
      const best = into === notes ? undefined : bestLevel(path, value);
      if (best) return visit(best, path, depth + 1, into, context);
      const isGrid = value.length > 1 && value.every(isFlat);
      return addList(
        isGrid ? zipped(value[0], value.slice(1)) : value.filter(isObject),
        path,
        depth,
        context,
      );
    }
    if (!isObject(value)) return;
    // Yahoo gives a figure with its text beside it.
    if (isScalar(value.raw) && 'fmt' in value) return visit(value.raw, path, depth + 1, into, context);
    const framed = into === notes ? frameRecords(value) : null;
    if (framed) addList(framed, path, depth, context);
    for (const [key, item] of Object.entries(value)) {
      if (framed && !isScalar(item)) continue;
      const column = isScalar(item) ? null : keyColumn(key);
      const below = column ? [...context, given(...column)] : context;
      if (column && isObject(item) && !Object.keys(item).some(keyColumn)) addList([item], path, depth, below);
      else visit(item, column ? path : path ? `${path}.${key}` : key, depth + 1, into, below);
    }
  };
  visit(document, '', 0, notes, []);
  return { lists, notes };
}

/** A key that is data, as a column and its cell: chains are often maps by expiry, strike or symbol. */
function keyColumn(key: string): [column: string, text: string] | null {
  if (/^\d+(\.\d+)?$/.test(key) && !/^(19|20)\d{6}$/.test(key)) return ['strike key', key];
  if (/^\d{4}-?\d\d-?\d\d(:-?\d+)?$|^\d\d?-?[a-z]{3}-?\d{2,4}$/i.test(key))
    return ['expiry key', key.split(':')[0]];
  return key.replace(/\D/g, '').length >= 5 ? ['symbol key', key] : null;
}

/** The top of one side of a contract's order book, whose levels are pairs or records. */
function bestLevel(path: string, levels: readonly unknown[]): JsonObject | undefined {
  const side = /(?:^|\.)(?:(?<bid>bids?|buy)|asks?|offers?|sell)$/i.exec(path)?.groups;
  if (!side) return undefined;
  const priced = levels
    .map((level) => (isFlat(level) ? { price: level[0], size: level[1] } : level))
    .filter((level): level is JsonObject => isObject(level) && Number(level.price) > 0);
  return minBy(priced, ({ price }) => (side.bid ? -1 : 1) * Number(price));
}

function zipped(names: readonly unknown[], rows: readonly unknown[][]): JsonObject[] {
  return rows.map((row) => Object.fromEntries(names.map((name, i) => [String(name), row[i]])));
}

/** A data frame saved as its column names and rows, or column by column. */
function frameRecords(frame: JsonObject): JsonObject[] | null {
  const [names, rows] = [frame.columns ?? frame.fields, frame.data];
  if (isFlat(names) && Array.isArray(rows) && rows.every(isFlat)) return zipped(names, rows);
  const columns = Object.entries(frame).flatMap(([key, value]) => {
    const isIndexed = isObject(value) && Object.keys(value).every((index) => /^\d+$/.test(index));
    const cells = isIndexed ? Object.values(value) : value;
    return isFlat(cells) && cells.length > 0 ? { key, cells } : [];
  });
  if (columns.length < 3 || columns.some(({ cells }) => cells.length !== columns[0].cells.length))
    return null;
  return columns[0].cells.map((_, i) => Object.fromEntries(columns.map(({ key, cells }) => [key, cells[i]])));
}

function parseJson(name: string, text: string): unknown {
  // Python writes these, though JSON has no such values.
  const strict = text.replace(/(?<=:\s?)(NaN|-?Infinity)(?=\s*[,}])/g, 'null');
  try {
    return JSON.parse(strict);
  } catch (cause) {
    try {
      return strict
        .split(/[\r\n]+/)
        .filter((line) => line.trim() !== '')
        .map((line): unknown => JSON.parse(line));
    } catch {
      const reason = (cause as Error).message.replace(/\p{Cc}+/gu, ' ');
      throw badInput(`${name} is not valid JSON (${reason}). It may be cut short: download it again.`);
    }
  }
}
