// Fills, or positions held, from a file. A row that cannot be read is reported by itself.
import { badInput, DeskError } from '../../errors.ts';
import type { IncomingFile } from '../../files.ts';
import { groupBy, sumOf } from '../../math/arrays.ts';
import { parseInput } from '../../schemas.ts';
import type { IsoDate } from '../../units.ts';
import { englishMonth, MONTH_CODES } from '../cells/months.ts';
import { parseNumber } from '../cells/numbers.ts';
import { dateOf } from '../cells/stamps.ts';
import { parseOptionType, parseSymbol } from '../cells/symbols.ts';
import { type FillRef, fillRefSchema } from './fill-ref.ts';
import { CellReader, provenConventions } from './records.ts';
import { type Field, type FillRecord, findSection, type Section, type Wanted } from './sections.ts';

export interface FileFill {
  readonly line: number;
  /** The contract as the file writes it. */
  readonly label: string;
  /** What the file calls its underlying, or its root; empty if it does not say. */
  readonly names: readonly string[];
  readonly kind: 'option' | 'future' | 'underlying' | 'other';
  readonly reading:
    | {
        readonly fill: FillRef;
        readonly date: IsoDate | null;
        readonly id: string | null;
        readonly currency: string;
      }
    /** Not a fill, and why. */
    | { readonly passed: string }
    | { readonly fault: string };
}

export interface FillFile {
  readonly layout: Section['layout'];
  readonly rows: readonly FileFill[];
}

const KINDS: readonly (readonly [RegExp, FileFill['kind']])[] = [
  [/^(opt|options?|equity and index options|c|ce|calls?|p|pe|puts?)$/i, 'option'],
  [/^(fut|futures?)$/i, 'future'],
  [/^(stk|stocks?|shares?|etf|underlying|units|spot|crypto)$/i, 'underlying'],
];

/** `today` dates a future's one-digit year where a row has no date of its own. */
export function readFills(file: IncomingFile, wanted: Wanted, today: IsoDate): FillFile {
  const { layout, records: all, instruments } = findSection(file, wanted);
  const records = finestOf(all, wanted);
  const isBroker = layout !== 'plain';
  const proven = provenConventions(
    records,
    ['strike', 'quantity', 'price', 'fee', 'commission'],
    ['date', 'expiry'],
  );
  const conventions = isBroker ? { ...proven, mark: 'point' as const } : proven;
  const known = new Map(
    instruments.flatMap((one) =>
      [one.text('symbol'), one.text('description')].map((name) => [name, one] as const),
    ),
  );
  const cancelled = cancellations(records);
  const rows = records.map((own): FileFill => {
    const record = withInstrument(own, known.get(own.text('symbol')));
    const symbol = symbolOf(record);
    const kind = kindOf(record, symbol);
    const label =
      own.text('symbol') || (['type', 'strike', 'expiry'] as const).map(own.text).filter(Boolean).join(' ');
    const names = [
      record.text('underlying'),
      symbol?.root ?? (kind === 'option' ? '' : record.text('symbol')),
    ].filter(Boolean);
    const about = { line: record.line, label, names, kind };
    const passed = cancelled.get(own) ?? (isBroker ? brokersOwn(record, kind, wanted) : null);
    if (passed) return { ...about, reading: { passed } };
    try {
      if (isCancel(record))
        throw badInput('It cancels a fill that is not in this file. Correct that fill in the ledger.');
      const cells = new CellReader(record, conventions, 'The');
      const date = wanted === 'fills' && record.text('date') ? cells.date('date') : null;
      const fill = parseInput(fillRefSchema, {
        ...contractIn(record, cells, kind, symbol, date ?? today),
        ...figuresIn(record, cells, isBroker, wanted),
      });
      const id = (['execution', 'id'] as const)
        .filter(record.text)
        .map((field) => `${field} ${record.text(field).slice(0, 80)}`);
      return {
        ...about,
        reading: { fill, date, id: id.at(0) ?? null, currency: record.text('currency').toUpperCase() },
      };
    } catch (error) {
      if (error instanceof DeskError) return { ...about, reading: { fault: error.message } };
      throw error;
    }
  });
  return { layout, rows };
}

/** A report may give each trade several times: by execution, by order, in a summary and by the lots that it closed. */
function finestOf(records: readonly FillRecord[], wanted: Wanted): FillRecord[] {
  const levels = wanted === 'fills' ? [/^(execution|trade|)$/i, /^order$/i] : [/^(summary|)$/i, /^lot$/i];
  const size = (some: readonly FillRecord[]): number =>
    sumOf(some, (one) => Math.abs(parseNumber(one.text('quantity'), 'point') || 0));
  const kept = [...groupBy(records, (one) => one.text('symbol')).values()].flatMap((same) => {
    const [preferred, other] = levels.map((level) => same.filter((one) => level.test(one.text('level'))));
    // Some orders may come without their executions.
    return size(other) > size(preferred) ? other : preferred;
  });
  return kept.sort((a, b) => a.line - b.line);
}

const codesOf = (record: FillRecord): string[] => record.text('codes').split(/[; ]+/);

function isCancel(record: FillRecord): boolean {
  return (
    /cancel/i.test(record.text('transaction')) ||
    /\(Ca/.test(record.text('side')) ||
    codesOf(record).includes('Ca')
  );
}

/** Each cancellation, with the fill that it takes back. */
function cancellations(records: readonly FillRecord[]): Map<FillRecord, string> {
  const passed = new Map<FillRecord, string>();
  for (const cancel of records.filter(isCancel)) {
    const quantity = cancel.text('quantity');
    const opposite = quantity.startsWith('-') ? quantity.slice(1) : `-${quantity}`;
    const original = records.find(
      (one) =>
        !passed.has(one) &&
        one.text('quantity') === opposite &&
        (['symbol', 'price', 'date'] as const).every((field) => one.text(field) === cancel.text(field)),
    );
    if (original && !passed.has(cancel))
      for (const one of [cancel, original]) passed.set(one, 'Cancelled by the broker.');
  }
  return passed;
}

/** Expiry, exercise and assignment are booked by the broker as trades. */
function brokersOwn(record: FillRecord, kind: FileFill['kind'], wanted: Wanted): string | null {
  if (kind === 'other') return `Not an option, future or share: ${record.text('asset')}.`;
  const isBooked =
    codesOf(record).some((code) => ['Ep', 'Ex', 'A'].includes(code)) ||
    record.text('transaction') === 'BookTrade';
  return wanted === 'fills' && isBooked
    ? 'An expiry, exercise or assignment. Settle the expiry, or record it as a trade.'
    : null;
}

function withInstrument(record: FillRecord, instrument: FillRecord | undefined): FillRecord {
  if (!instrument) return record;
  const isFuller = (field: Field): boolean =>
    field === 'symbol' && parseSymbol(instrument.text(field)) !== null;
  return {
    line: record.line,
    text: (field) => (isFuller(field) ? '' : record.text(field)) || instrument.text(field),
  };
}

interface Symbolised {
  readonly root: string;
  readonly type: FillRef['type'];
  readonly strike?: number;
  readonly expiry?: IsoDate;
  /** Of a future such as ESM9. */
  readonly delivery?: { readonly month: number; readonly digits: string };
}

const FUTURE_SYMBOL = new RegExp(`^(\\w{1,5}?)([${MONTH_CODES}])(\\d\\d?)$`);

function symbolOf(record: FillRecord): Symbolised | null {
  for (const text of [record.text('symbol'), record.text('description')]) {
    const listed = parseSymbol(text);
    if (listed) return listed;
    // SPX 21JUN19 2800 C
    const words = /^(\S+) (\d\d)([A-Z]{3})(\d\d) ([\d.]+) ([CP])$/.exec(text);
    const expiry = words && dateOf(Number(words[4]), englishMonth(words[3]), Number(words[2]));
    if (expiry) return { root: words[1], expiry, strike: Number(words[5]), type: parseOptionType(words[6])! };
  }
  const future = FUTURE_SYMBOL.exec(record.text('symbol'));
  if (!future) return null;
  return {
    root: future[1],
    type: 'future',
    delivery: { month: MONTH_CODES.indexOf(future[2]) + 1, digits: future[3] },
  };
}

function kindOf(record: FillRecord, symbol: Symbolised | null): FileFill['kind'] {
  const written = record.text('asset') || record.text('type');
  if (written) return KINDS.find(([pattern]) => pattern.test(written))?.[1] ?? 'other';
  return !symbol
    ? record.text('strike')
      ? 'other'
      : 'underlying'
    : symbol.type === 'future'
      ? 'future'
      : 'option';
}

function contractIn(
  record: FillRecord,
  cells: CellReader<Field>,
  kind: FileFill['kind'],
  symbol: Symbolised | null,
  date: IsoDate,
): object {
  if (kind === 'other') cells.refuse('type', 'must be call, put, future or underlying');
  if (kind === 'underlying') return { type: kind };
  const root = record.text('root').toUpperCase() || symbol?.root;
  const multiplier = cells.number('multiplier') ?? impliedMultiplier(cells);
  if (kind === 'option') {
    return {
      type:
        symbol?.type ?? parseOptionType(record.text('type')) ?? cells.refuse('type', 'must be call or put'),
      strike: symbol?.strike ?? cells.nonZero('strike'),
      expiry: symbol?.expiry ?? cells.date('expiry'),
      root,
      multiplier,
    };
  }
  const future = { type: kind, root: root ?? (record.text('symbol') || undefined), multiplier };
  const month = /^(\d{4})-?(\d\d)$/.exec(record.text('expiry'));
  if (month) return { ...future, month: `${month[1]}-${month[2]}` };
  if (record.text('expiry') || !symbol?.delivery) return { ...future, expiry: cells.date('expiry') };
  const { digits, month: number } = symbol.delivery;
  let year = Number(date.slice(0, 4));
  while (!String(year).endsWith(digits)) year++;
  return { ...future, month: `${year}-${String(number).padStart(2, '0')}` };
}

function impliedMultiplier(cells: CellReader<Field>): number | undefined {
  const [proceeds, price] = [cells.number('proceeds'), cells.number('price')];
  return proceeds && price
    ? Number(Math.abs(proceeds / price / cells.nonZero('quantity')).toPrecision(3))
    : undefined;
}

function figuresIn(record: FillRecord, cells: CellReader<Field>, isBroker: boolean, wanted: Wanted): object {
  const price = cells.number('price');
  if (price === undefined && wanted === 'fills') cells.refuse('price', 'is missing');
  const charges = (cells.number('commission') ?? 0) + (cells.number('fee') ?? 0);
  const [currency, charged] = [record.text('currency'), record.text('commissionCurrency')];
  if (charges !== 0 && currency && charged && charged !== currency)
    throw badInput(
      `Its commission is in ${charged}, and its price in ${currency}. Record it as a trade, with the fee converted.`,
    );
  return {
    quantity: cells.signed('quantity', 'side'),
    price,
    // The broker signs a charge as cash going out.
    fee: isBroker ? 0 - charges : charges,
    book: record.text('book').toLowerCase() || undefined,
  };
}
