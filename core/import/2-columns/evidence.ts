// What a table's values show of its columns, whatever their headers say.
import { median } from '../../math/robust.ts';
import type { IsoDate, OptionType } from '../../units.ts';
import { commonest, type Row } from '../1-table/table.ts';
import { parseName } from '../cells/contract-names.ts';
import { type ColumnMap, columnsOf, type Field } from '../cells/fields.ts';
import { isBlank, roughNumber } from '../cells/numbers.ts';
import { parseStamp } from '../cells/stamps.ts';
import { parseOptionType, parseSymbol } from '../cells/symbols.ts';

/** Fewer steps from strike to strike than this show nothing. */
export const MIN_STEPS = 4;
const PRICE_ORDER: readonly Field[] = ['ask', 'settlement', 'mid', 'last', 'bid'];

export const cellOf = ({ cells }: Row, index: number | undefined): string => cells[index ?? -1]?.trim() ?? '';

export function cellsOf(rows: readonly Row[], index: number): string[] {
  return rows.map((row) => cellOf(row, index)).filter((cell) => !isBlank(cell));
}

export function mostly(cells: readonly string[], test: (cell: string) => unknown): boolean {
  return cells.filter(test).length > cells.length / 2;
}

/** Of a cell that is surely a date: a spreadsheet's serial could as well be a strike, and nine digits an identifier. */
export function dayOf(cell: string): IsoDate | undefined {
  if (/^(\d{5}|\d{9})([.,]\d+)?$/.test(cell)) return undefined;
  return (parseStamp(cell, 'month-first') ?? parseStamp(cell, 'day-first'))?.date;
}

function strikeOf(row: Row, columns: ColumnMap): number {
  const [strike, symbol, name] = (['strike', 'symbol', 'name'] as const).map((field) =>
    cellOf(row, columnsOf(columns, [field])[0]),
  );
  return strike ? roughNumber(strike) : ((parseSymbol(symbol) ?? parseName(name))?.strike ?? NaN);
}

/** Tells a row's series and type from the others'. */
function seriesOf(row: Row, columns: ColumnMap, fields: readonly Field[]): string {
  const named =
    parseSymbol(cellOf(row, columnsOf(columns, ['symbol'])[0])) ?? parseName(cellOf(row, columns.name));
  return [named?.expiry, named?.type, ...columnsOf(columns, fields).map((index) => cellOf(row, index))].join(
    '|',
  );
}

const OF_SERIES: readonly Field[] = ['underlying', 'root', 'expiry', 'daysLeft', 'yearsLeft', 'type'];

export function priceColumn(columns: ColumnMap, side?: OptionType): number | undefined {
  return PRICE_ORDER.map((field) => columns[side ? (`${side}.${field}` as const) : field]).find(
    (index) => index !== undefined,
  );
}

/** How often a price falls from one strike to the next, as a call's does, and how often it rises. */
export function stepsOf(
  rows: readonly Row[],
  columns: ColumnMap,
  price: number | undefined,
): Record<OptionType, number> {
  const steps = { call: 0, put: 0 };
  const dayKey = (row: Row): string => cellOf(row, columns.date).slice(0, 10);
  for (const series of Map.groupBy(rows, (row) => dayKey(row) + seriesOf(row, columns, OF_SERIES)).values()) {
    const points = series
      .map((row) => ({ strike: strikeOf(row, columns), price: roughNumber(cellOf(row, price)) }))
      .filter((point) => point.strike > 0 && point.price > 0)
      .sort((a, b) => a.strike - b.strike);
    points.slice(1).forEach((point, i) => {
      if (point.price === points[i].price) return;
      // Two prices at one strike are a call and a put.
      const isPair = point.strike === points[i].strike;
      if (isPair || point.price < points[i].price) steps.call++;
      if (isPair || point.price > points[i].price) steps.put++;
    });
  }
  return steps;
}

/** The type that the steps leave no doubt of. */
export function typeBySteps({ call, put }: Record<OptionType, number>): OptionType | undefined {
  if (call + put < MIN_STEPS) return undefined;
  return call > 6 * put ? 'call' : put > 6 * call ? 'put' : undefined;
}

/** Whether the column has two values, one on rows priced as calls and the other on rows priced as puts. */
export function tellsTypes(rows: readonly Row[], columns: ColumnMap, index: number): boolean {
  const sides = [...Map.groupBy(rows, (row) => cellOf(row, index)).values()];
  const types =
    sides.length === 2 ? sides.map((own) => typeBySteps(stepsOf(own, columns, priceColumn(columns)))) : [];
  return types.includes('call') && types.includes('put');
}

/** By parity, a call less the put beside it falls by about as much as the strike rises. */
export function keepsParity(rows: readonly Row[], columns: ColumnMap, call: number, put: number): boolean {
  const gap = (row: Row): number => roughNumber(cellOf(row, call)) - roughNumber(cellOf(row, put));
  const slopes = rows
    .slice(1)
    .map((row, i) => (gap(rows[i]) - gap(row)) / (strikeOf(row, columns) - strikeOf(rows[i], columns)))
    .filter(Number.isFinite);
  return slopes.length >= MIN_STEPS && Math.abs(median(slopes) - 0.95) < 0.2;
}

/** For how many of the two types a contract is dearer the higher its row's value, as it is with a later expiry. */
export function typesRisingWith(
  rows: readonly Row[],
  columns: ColumnMap,
  valueOf: (row: Row) => number,
): number {
  const sides = [undefined, 'call', 'put'] as const;
  const steps = sides.flatMap((side) =>
    [
      ...Map.groupBy(
        rows,
        (row) => `${strikeOf(row, columns)} ${seriesOf(row, columns, OF_SERIES)}`,
      ).values(),
    ].flatMap((same) => {
      const points = same
        .map((row) => ({ at: valueOf(row), price: roughNumber(cellOf(row, priceColumn(columns, side))) }))
        .filter(({ at, price }) => at > 0 && price > 0)
        .sort((a, b) => a.at - b.at);
      const type = side ?? parseOptionType(cellOf(same[0], columns.type));
      return points
        .slice(1)
        .map(({ at, price }, i) => ({ type, rises: at > points[i].at && price > points[i].price }));
    }),
  );
  const rising = steps.filter(({ rises }) => rises);
  return rising.length >= MIN_STEPS && rising.length > 0.85 * steps.length
    ? new Set(rising.map(({ type }) => type)).size
    : 0;
}

/** A spot is near the strikes, and is much the same on all of a day's rows. */
export function looksLikeSpot(rows: readonly Row[], columns: ColumnMap, index: number): boolean {
  const strikes = rows.map((row) => strikeOf(row, columns)).filter((strike) => strike > 0);
  const key = (row: Row): string => `${dayOf(cellOf(row, columns.date))} ${cellOf(row, columns.underlying)}`;
  const days = [...Map.groupBy(rows, key).values()]
    .map((day) =>
      cellsOf(day, index)
        .map(roughNumber)
        .filter((spot) => spot > 0),
    )
    .filter(({ length }) => length > 0);
  const isSteady = (spots: number[]): boolean => {
    const level = median(spots);
    const isNear = level > Math.min(...strikes) / 2.5 && level < Math.max(...strikes) * 2.5;
    return isNear && spots.filter((spot) => Math.abs(spot / level - 1) < 0.03).length > 0.9 * spots.length;
  };
  return days.length > 0 && days.every(isSteady);
}

/** Whether any contract has rows with different cells in this column. */
function repeatsContracts(rows: readonly Row[], columns: ColumnMap, index: number): boolean {
  const contracts = Map.groupBy(
    rows,
    (row) => `${strikeOf(row, columns)} ${seriesOf(row, columns, OF_SERIES)}`,
  );
  return [...contracts.values()].some((same) => new Set(cellsOf(same, index)).size > 1);
}

/** Dates that go back and forth down one chain, and are mostly its last, tell when each contract last traded. */
export function looksLikeLastTrades(rows: readonly Row[], columns: ColumnMap, index: number): boolean {
  const days = cellsOf(rows, index).flatMap((cell) => dayOf(cell) ?? []);
  const turns = new Set(days.slice(1).flatMap((day, i) => (day === days[i] ? [] : day > days[i])));
  const latest = days.toSorted().at(-1);
  const isMostlyLatest = days.filter((day) => day === latest).length > Math.max(2, days.length / 4);
  return (
    turns.size === 2 &&
    isMostlyLatest &&
    commonest(days) === latest &&
    !repeatsContracts(rows, columns, index)
  );
}

/** Tickers such as ABCD90, of which each has but one strike, name contracts and not their underlying. */
export function namesContracts(rows: readonly Row[], columns: ColumnMap, index: number): boolean {
  const tickers = [...Map.groupBy(rows, (row) => cellOf(row, index))];
  const isOneContract = ([ticker, own]: (typeof tickers)[number]): boolean =>
    /\d/.test(ticker) && new Set(own.map((row) => strikeOf(row, columns))).size === 1;
  return tickers.length > 2 && tickers.filter(isOneContract).length > 0.8 * tickers.length;
}
