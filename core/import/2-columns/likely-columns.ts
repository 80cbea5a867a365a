// Columns that only their values speak for. They are offered to the user, and not acted on unseen.
import { daysBetween } from '../../dates.ts';
import { minBy, sumOf } from '../../math/arrays.ts';
import { median } from '../../math/robust.ts';
import type { Row } from '../1-table/table.ts';
import { type ColumnMap, columnsOf, type Field, isSideBySide, PRICE_FIELDS } from '../cells/fields.ts';
import { isNumber, roughNumber } from '../cells/numbers.ts';
import { parseMonth } from '../cells/stamps.ts';
import { parseSymbol } from '../cells/symbols.ts';
import {
  cellOf,
  cellsOf,
  dayOf,
  keepsParity,
  looksLikeLastTrades,
  looksLikeSpot,
  mostly,
  stepsOf,
  typeBySteps,
  typesRisingWith,
} from './evidence.ts';
import { wordsOf } from './header-words.ts';

/** These run with the strike as prices do, or stand near the spot, and are something else. */
const OTHER =
  /^(open|high|low|prev|previous|prior|pre|change|chg|iv|vol|volatility|delta|gamma|vega|theta|rho|size|qty|intrinsic|extrinsic|theo|theoretical|model|bs|moneyness|vwap|average|avg|week|atm|id|token)$/;
/** Dates in a contract's life, and not of its quote. */
const LIFE =
  /^(list|listing|listed|first|issue|issued|start|begin|launch|creation|activation|prev|previous)$/;
const LONGEST_DAYS = 3650;

function unusedColumns(labels: readonly string[], columns: ColumnMap): number[] {
  const used = new Set(Object.values(columns));
  return [...labels.keys()].filter((index) => !used.has(index));
}

/** For the fields that `known` lacks. */
export function likelyColumns(labels: readonly string[], rows: readonly Row[], known: ColumnMap): ColumnMap {
  const offered: ColumnMap = {};
  const columns = (): ColumnMap => ({ ...known, ...offered });
  const lacks = (...fields: Field[]): boolean => columnsOf(columns(), fields).length === 0;
  const spare = (test: (cell: string) => unknown): number[] =>
    unusedColumns(labels, columns()).filter((index) => mostly(cellsOf(rows, index), test));
  const figures = (): number[] =>
    spare((cell) => isNumber(cell) && !dayOf(cell)).filter(
      (index) => !wordsOf(labels[index]).some((word) => OTHER.test(word)),
    );
  const offer = (field: Field, index: number | undefined): void => {
    if (index !== undefined) offered[field] = index;
  };
  const typicalDay = (index: number): string =>
    cellsOf(rows, index)
      .flatMap((cell) => dayOf(cell) ?? parseMonth(cell) ?? [])
      .sort()
      .at(-1) ?? '';

  if (lacks('expiry', 'symbol', 'name', 'daysLeft', 'yearsLeft')) {
    const quoted = known.date === undefined ? '' : typicalDay(known.date);
    const later = spare((cell) => dayOf(cell) ?? parseMonth(cell)).filter(
      (index) => typicalDay(index) > quoted,
    );
    offer(
      'expiry',
      minBy(later, (index) => -Date.parse(typicalDay(index).slice(0, 10))),
    );
  }
  if (lacks('type', 'symbol', 'name') && !isSideBySide(known)) {
    const isTwoValued = (index: number): boolean => new Set(cellsOf(rows, index)).size === 2;
    offer(
      'type',
      spare((cell) => !dayOf(cell))
        .filter(isTwoValued)
        .find((type) => {
          const typed = { ...columns(), type };
          const strike = typed.strike ?? likelyStrike(rows, typed, figures());
          return [...columnsOf(known, PRICE_FIELDS), ...figures()].some(
            (price) => price !== strike && runsLikePrice(rows, { ...typed, strike }, price),
          );
        }),
    );
  }
  if (lacks('strike', 'symbol', 'name')) offer('strike', likelyStrike(rows, columns(), figures()));
  if (lacks('expiry', 'symbol', 'name', 'daysLeft', 'yearsLeft'))
    offer('expiry', likelyMaturity(rows, columns(), figures()));
  if (lacks('date'))
    offer(
      'date',
      minBy(
        spare(dayOf).filter(
          (index) =>
            isQuoteDate(rows, columns(), index) && !wordsOf(labels[index]).some((word) => LIFE.test(word)),
        ),
        (index) => -Date.parse(typicalDay(index)),
      ),
    );
  if (lacks('spot'))
    offer(
      'spot',
      figures().find((index) => looksLikeSpot(rows, columns(), index)),
    );
  if (isSideBySide(known)) return offered;

  const prices = figures().filter((index) => runsLikePrice(rows, columns(), index));
  const sides = lacks('type', 'symbol', 'name') ? likelySides(rows, columns(), prices) : null;
  if (sides) return { ...offered, ...sides };
  if (lacks('bid') || lacks('ask')) {
    const [bids, asks] = [known.bid, known.ask].map((index) => (index === undefined ? prices : [index]));
    const pair = likelySpread(rows, bids, asks);
    if (lacks('bid')) offer('bid', pair?.bid);
    if (lacks('ask')) offer('ask', pair?.ask);
  }
  if (lacks(...PRICE_FIELDS, 'markVol')) offer('mid', prices[0]);
  const isUnpriced = columnsOf(columns(), PRICE_FIELDS).every((index) => cellsOf(rows, index).length === 0);
  if (isUnpriced && lacks('markVol')) offer('markVol', known.vendorVol);
  return offered;
}

/** A length of time under an unknown header, or a "date" that is the expiry: either way, prices rise with it. */
function likelyMaturity(
  rows: readonly Row[],
  columns: ColumnMap,
  figures: readonly number[],
): number | undefined {
  const { date } = columns;
  const isDateExpiry =
    typesRisingWith(rows, columns, (row) => Date.parse(dayOf(cellOf(row, date)) ?? '')) === 2;
  return isDateExpiry
    ? date
    : figures.find(
        (index) =>
          new Set(cellsOf(rows, index)).size < rows.length / 3 &&
          !looksLikeSpot(rows, columns, index) &&
          typesRisingWith(rows, columns, (row) => roughNumber(cellOf(row, index))) > 0,
      );
}

/** Calls beside puts, where the headers of one side or of both say nothing. */
function likelySides(rows: readonly Row[], columns: ColumnMap, spare: readonly number[]): ColumnMap | null {
  const prices = [...columnsOf(columns, PRICE_FIELDS), ...spare];
  const [calls, puts] = (['call', 'put'] as const).map((type) =>
    prices.filter((index) => typeBySteps(stepsOf(rows, columns, index)) === type),
  );
  const [call, put] = [calls, puts].map((own) => likelySpread(rows, own, own));
  if (call && put && keepsParity(rows, columns, call.ask, put.ask))
    return { 'call.bid': call.bid, 'call.ask': call.ask, 'put.bid': put.bid, 'put.ask': put.ask };
  return columns.bid === undefined &&
    calls.length > 0 &&
    puts.length > 0 &&
    keepsParity(rows, columns, calls[0], puts[0])
    ? { 'call.mid': calls[0], 'put.mid': puts[0] }
    : null;
}

function likelySpread(
  rows: readonly Row[],
  bids: readonly number[],
  asks: readonly number[],
): { bid: number; ask: number } | undefined {
  return minBy(
    bids
      .flatMap((bid) => asks.map((ask) => ({ bid, ask })))
      .filter(({ bid, ask }) => isSpread(rows, bid, ask)),
    ({ bid, ask }) => Math.abs(ask - bid - 1),
  );
}

/** Round figures, against which some other column runs as a price does. */
function likelyStrike(
  rows: readonly Row[],
  columns: ColumnMap,
  figures: readonly number[],
): number | undefined {
  const prices = [...columnsOf(columns, PRICE_FIELDS), ...figures];
  const roundness = (index: number): number => {
    const values = [...new Set(cellsOf(rows, index).map(roughNumber))].sort((a, b) => a - b);
    const gaps = values.slice(1).map((value, i) => (value - values[i]).toPrecision(6));
    // A row counter is even too, but starts at the bottom.
    const isCounter = values.length === rows.length && values[0] <= 1;
    return values.length > 2 && values[0] > 0 && !isCounter ? 1 - new Set(gaps).size / gaps.length : -1;
  };
  return figures
    .filter((strike) => roundness(strike) >= 0.4)
    .sort((a, b) => median(cellsOf(rows, b).map(roughNumber)) - median(cellsOf(rows, a).map(roughNumber)))
    .find((strike) =>
      prices.some((price) => price !== strike && runsLikePrice(rows, { ...columns, strike }, price)),
    );
}

/** Down with the strike for calls and up for puts, or one way throughout where the rows do not tell them apart. */
function runsLikePrice(rows: readonly Row[], columns: ColumnMap, index: number): boolean {
  const typeOf = (row: Row): string =>
    parseSymbol(cellOf(row, columns.symbol))?.type ?? cellOf(row, columns.type);
  const runs = [...Map.groupBy(rows, typeOf).values()].map((side) => stepsOf(side, columns, index));
  const agreed = sumOf(runs, ({ call, put }) => Math.max(call, put));
  const ways = new Set(runs.map(({ call, put }) => call > put));
  const isClear =
    typeBySteps({ call: agreed, put: sumOf(runs, ({ call, put }) => Math.min(call, put)) }) === 'call';
  return (
    isClear &&
    ways.size === Math.min(2, runs.length) &&
    cellsOf(rows, index).every((cell) => !(roughNumber(cell) < 0))
  );
}

function isSpread(rows: readonly Row[], bid: number, ask: number): boolean {
  const ratios = rows
    .map((row) => roughNumber(cellOf(row, bid)) / roughNumber(cellOf(row, ask)))
    .filter((ratio) => ratio > 0 && ratio < Infinity);
  return ratios.filter((ratio) => ratio < 1).length > 0.9 * ratios.length && median(ratios) > 0.6;
}

/** Not the expiry over again, nor each contract's last trade. */
function isQuoteDate(rows: readonly Row[], columns: ColumnMap, index: number): boolean {
  const [symbol] = columnsOf(columns, ['symbol']);
  const isBeforeExpiry = (row: Row): boolean => {
    const expiry = dayOf(cellOf(row, columns.expiry)) ?? parseSymbol(cellOf(row, symbol))?.expiry;
    const day = dayOf(cellOf(row, index));
    return (
      expiry === undefined ||
      (day !== undefined && daysBetween(day, expiry) > 1 && daysBetween(day, expiry) < LONGEST_DAYS)
    );
  };
  return rows.filter(isBeforeExpiry).length > rows.length / 4 && !looksLikeLastTrades(rows, columns, index);
}
