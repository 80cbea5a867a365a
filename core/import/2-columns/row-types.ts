// Calls and puts where no column spells them out.
import type { OptionType } from '../../units.ts';
import { headOf, type Row, textOf } from '../1-table/table.ts';
import { parseName } from '../cells/contract-names.ts';
import { type ColumnMap, columnsOf, headerKey, isSideBySide } from '../cells/fields.ts';
import { isFuture, parseOptionType } from '../cells/symbols.ts';
import { type ImportOptions, Unanswered } from '../settings/settings.ts';
import { cellOf, cellsOf, MIN_STEPS, mostly, priceColumn, stepsOf, typeBySteps } from './evidence.ts';
import { wordsOf } from './header-words.ts';
import type { Header } from './header.ts';

export interface RowTypes {
  /** Of every row. */
  readonly only?: OptionType;
  /** What the type column's codes, such as 0 and 1, stand for. */
  readonly codes?: ReadonlyMap<string, OptionType>;
  readonly note?: string;
}

/** A file of calls with its puts below them shows that only further down than a sample reaches. */
const MAX_ROWS = 50_000;
/** A code on fewer of the rows than this is a footer or a slip. */
const STRAY_SHARE = 0.05;

/** Null where the rows are of both types and nothing tells which is which. */
export function rowTypes(
  { layout, page, line }: Header,
  columns: ColumnMap,
  options: ImportOptions,
): RowTypes | null {
  const body = (): Row[] => headOf(page.table, MAX_ROWS).filter((row) => row.line > line);
  if (isSideBySide(columns) || columnsOf(columns, ['symbol']).length > 0) return {};
  if (columns.type !== undefined) {
    const cells = cellsOf(page.below, columns.type);
    const unknown = cells.filter((cell) => !parseOptionType(cell) && !isFuture(cell));
    // One of two codes may happen to be known, as the C of C and V is.
    const isCoded = layout.isUnknown && unknown.length > cells.length / 4;
    return isCoded ? decoded(body(), columns, page.header[columns.type]) : {};
  }
  if (
    columns.name !== undefined &&
    mostly(cellsOf(page.below, columns.name), (cell) => parseName(cell)?.type)
  )
    return {};
  if (layout.isUnknown && [...page.above, ...page.below].some((row) => layout.heading?.(textOf(row))?.type))
    return {};
  if (options.type) return { only: options.type };
  if (layout.isUnknown && layout.facts?.(page, () => undefined).type) return {};

  const steps = stepsOf(body(), columns, priceColumn(columns));
  const only = typeBySteps(steps);
  if (only) {
    const way = only === 'call' ? 'fall' : 'rise';
    return {
      only,
      note: `No column tells calls from puts. All are taken as ${only}s, as prices ${way} with the strike.`,
    };
  }
  if (Math.min(steps.call, steps.put) >= MIN_STEPS / 2) return null;
  throw new Unanswered({
    topic: 'type',
    message: `${page.table.name} does not say whether its options are calls or puts.`,
    likely: steps.call === steps.put ? null : steps.call > steps.put ? 'call' : 'put',
    choices: ['call', 'put'],
  });
}

/** By how each code's prices run with the strike, or else by a word in it or a header such as `is_call`. */
function decoded(rows: readonly Row[], columns: ColumnMap, header: string): RowTypes | null {
  const flagged = /^is(call|put)$/.exec(headerKey(header))?.[1];
  const byHeader = (code: string): OptionType | undefined =>
    flagged === undefined ? undefined : /^(1|true)/i.test(code) === (flagged === 'call') ? 'call' : 'put';
  const codes = new Map<string, OptionType>();
  for (const [code, own] of Map.groupBy(rows, (row) => cellOf(row, columns.type))) {
    if (own.length < rows.length * STRAY_SHARE || !code || code === header || isFuture(code)) continue;
    const type =
      parseOptionType(code) ??
      typeBySteps(stepsOf(own, columns, priceColumn(columns))) ??
      wordsOf(code).map(parseOptionType).find(Boolean) ??
      byHeader(code);
    if (!type) return null;
    codes.set(code, type);
  }
  const meanings = [...codes].map(([code, type]) => `${code} as ${type}`).join(' and ');
  return { codes, note: `The column "${header}" is read with ${meanings}.` };
}
