// The rows of a book, of positions or of fills. One that cannot be read is reported by itself.
import { badInput } from '../../errors.ts';
import { sumOf } from '../../math/arrays.ts';
import { parseInput } from '../../schemas.ts';
import type { IsoDate } from '../../units.ts';
import { quoted } from '../1-table/table.ts';
import type { CellReader } from '../3-rows/cell-reader.ts';
import { englishMonth, MONTH_CODES } from '../cells/months.ts';
import { roughNumber } from '../cells/numbers.ts';
import { dateOf } from '../cells/stamps.ts';
import { parseOptionType, parseSymbol } from '../cells/symbols.ts';
import { type FillRef, fillRefSchema } from './fill-ref.ts';
import { parseSide, type Request, type Wanted } from './headings.ts';
import { AT, type FieldRecord, needed, readerFor, recordsOf } from './records.ts';
import type { FoundSection } from './sections.ts';

type Kind = 'option' | 'future' | 'underlying' | 'other';

export interface FileFill {
  readonly line: number;
  /** The contract as the file writes it. */
  readonly label: string;
  /** What the file calls its underlying, or its root; empty if it does not say. */
  readonly names: readonly string[];
  readonly kind: Kind;
  readonly reading:
    | { fill: FillRef; date: IsoDate | null; id: string | null; currency: string }
    /** Not a fill, and why. */
    | { passed: string }
    | { fault: string };
}

export interface FillFile extends Pick<FoundSection, 'name' | 'layout'> {
  readonly rows: readonly FileFill[];
}

export interface FillsRequest extends Request {
  /** Dates a future's one-digit year where a row has no date of its own. */
  readonly today: IsoDate;
}

export function fillsIn(section: FoundSection, request: FillsRequest): FillFile {
  const { wanted, today } = request;
  const isBroker = section.layout !== 'plain';
  const records = finestOf(recordsOf(section.parts), wanted);
  const read = readerFor(section, records, request);
  const instruments = new Map<string, FieldRecord>();
  for (const one of recordsOf(section.instruments))
    instruments.set(one.symbol, one).set(one.description, one);
  const cancelled = cancellations(records);

  const rows = records.map((own): FileFill => {
    const record = withInstrument(own, instruments.get(own.symbol));
    const symbol = symbolOf(record);
    const kind = kindOf(record, symbol);
    const label = own.symbol || [own.type, own.strike, own.expiry].filter(Boolean).join(' ');
    const names = [record.underlying, symbol?.root ?? (kind === 'option' ? '' : record.symbol)].filter(
      Boolean,
    );
    const about = { line: record.line, label, names, kind };
    if (cancelled.has(own)) return { ...about, reading: { passed: 'Cancelled by the broker.' } };
    const passed = isBroker && brokersOwn(record, kind, wanted);
    if (passed) return { ...about, reading: { passed } };

    const reading = read(record, (cells) => {
      if (isCancel(record))
        throw badInput('It cancels a fill that is not in this file. Correct that fill in the ledger.');
      const date = wanted === 'fills' ? (cells.stampAt(AT.date)?.date ?? null) : null;
      const contract = contractIn(record, cells, kind, symbol, date ?? today);
      const fill = parseInput(fillRefSchema, { ...contract, ...figuresIn(record, cells, isBroker, wanted) });
      return { fill, date, id: idOf(record), currency: record.currency.toUpperCase() };
    });
    return { ...about, reading };
  });
  return { name: section.name, layout: section.layout, rows };
}

function idOf(record: FieldRecord): string | null {
  const field = record.execution ? 'execution' : 'id';
  return record[field] ? `${field} ${record[field].slice(0, 80)}` : null;
}

/** A report may give each trade several times: by execution, by order, in a summary and by the lots that it closed. */
function finestOf(records: readonly FieldRecord[], wanted: Wanted): FieldRecord[] {
  const levels = wanted === 'fills' ? [/^(execution|trade|)$/i, /^order$/i] : [/^(summary|)$/i, /^lot$/i];
  const size = (some: FieldRecord[]): number =>
    sumOf(some, (one) => Math.abs(roughNumber(one.quantity) || 0));
  const kept = [...Map.groupBy(records, ({ symbol }) => symbol).values()].flatMap((same) => {
    const [preferred, other] = levels.map((level) => same.filter((one) => level.test(one.level)));
    // Some orders may come without their executions.
    return size(other) > size(preferred) ? other : preferred;
  });
  return kept.sort((a, b) => a.line - b.line);
}

const hasCode = ({ codes }: FieldRecord, ...wanted: string[]): boolean =>
  codes.split(/[; ]+/).some((code) => wanted.includes(code));

function isCancel(record: FieldRecord): boolean {
  return /cancel/i.test(record.transaction) || record.side.includes('(Ca') || hasCode(record, 'Ca');
}

/** Each cancellation, with the fill that it takes back. */
function cancellations(records: readonly FieldRecord[]): Set<FieldRecord> {
  const cancelled = new Set<FieldRecord>();
  for (const cancel of records.filter(isCancel)) {
    const isUndone = (one: FieldRecord): boolean =>
      one.symbol === cancel.symbol &&
      one.date === cancel.date &&
      roughNumber(one.price) === roughNumber(cancel.price) &&
      roughNumber(one.quantity) === -roughNumber(cancel.quantity);
    const original = records.find((one) => isUndone(one) && !cancelled.has(one));
    if (original && !cancelled.has(cancel)) cancelled.add(cancel).add(original);
  }
  return cancelled;
}

/** Expiry, exercise and assignment are booked by the broker as trades. */
function brokersOwn(record: FieldRecord, kind: Kind, wanted: Wanted): string | null {
  if (kind === 'other') return `Not an option, future or share: ${record.asset}.`;
  const isBooked = hasCode(record, 'Ep', 'Ex', 'A') || record.transaction === 'BookTrade';
  return wanted === 'fills' && isBooked
    ? 'An expiry, exercise or assignment. Settle the expiry, or record it as a trade.'
    : null;
}

/** What the record leaves empty is the instrument's, and so is the symbol where that one says more. */
function withInstrument(record: FieldRecord, instrument: FieldRecord | undefined): FieldRecord {
  if (!instrument) return record;
  const stated = Object.fromEntries(Object.entries(record).filter(([, text]) => text !== ''));
  const isFuller = parseSymbol(instrument.symbol) !== null;
  return { ...instrument, ...stated, ...(isFuller && { symbol: instrument.symbol }) };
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

function symbolOf({ symbol, description }: FieldRecord): Symbolised | null {
  for (const text of [symbol, description]) {
    const listed = parseSymbol(text);
    if (listed) return listed;
    // SPX 21JUN19 2800 C
    const words = /^(\S+) (\d\d)([A-Z]{3})(\d\d) ([\d.]+) ([CP])$/.exec(text);
    const expiry = words && dateOf(Number(words[4]), englishMonth(words[3]), Number(words[2]));
    if (expiry) return { root: words[1], expiry, strike: Number(words[5]), type: parseOptionType(words[6])! };
  }
  const [, root, code, digits] = FUTURE_SYMBOL.exec(symbol) ?? [];
  return root ? { root, type: 'future', delivery: { month: MONTH_CODES.indexOf(code) + 1, digits } } : null;
}

function kindOf({ asset, type, strike }: FieldRecord, symbol: Symbolised | null): Kind {
  const written = asset || type;
  if (parseOptionType(written) || /^(opt|options?|equity and index options)$/i.test(written)) return 'option';
  if (/^(fut|futures?)$/i.test(written)) return 'future';
  if (/^(stk|stocks?|shares?|etf|underlying|units|spot|crypto)$/i.test(written)) return 'underlying';
  if (written) return 'other';
  if (symbol) return symbol.type === 'future' ? 'future' : 'option';
  return strike ? 'other' : 'underlying';
}

function contractIn(
  record: FieldRecord,
  cells: CellReader,
  kind: Kind,
  symbol: Symbolised | null,
  date: IsoDate,
): object {
  if (kind === 'other')
    throw badInput(`The type ${quoted(record.type)} must be call, put, future or underlying.`);
  if (kind === 'underlying') return { type: kind };
  const root = record.root.toUpperCase() || symbol?.root;
  const multiplier = cells.numberAt(AT.multiplier) ?? impliedMultiplier(cells);
  const expiryIn = (): IsoDate => needed(cells, 'expiry', cells.stampAt(AT.expiry)).date;
  if (kind === 'option') {
    const type =
      symbol?.type ?? needed(cells, 'type', cells.parsedAt(AT.type, parseOptionType, 'call or put'));
    const strike = symbol?.strike ?? needed(cells, 'strike', cells.numberAt(AT.strike));
    return { type, strike, expiry: symbol?.expiry ?? expiryIn(), root, multiplier };
  }
  const future = { type: kind, root: root ?? (record.symbol || undefined), multiplier };
  const month = /^(\d{4})-?(\d\d)$/.exec(record.expiry);
  if (month) return { ...future, month: `${month[1]}-${month[2]}` };
  if (record.expiry || !symbol?.delivery) return { ...future, expiry: expiryIn() };
  const { digits, month: number } = symbol.delivery;
  let year = Number(date.slice(0, 4));
  while (!String(year).endsWith(digits)) year++;
  return { ...future, month: `${year}-${String(number).padStart(2, '0')}` };
}

function impliedMultiplier(cells: CellReader): number | undefined {
  const [proceeds, price, quantity] = [AT.proceeds, AT.price, AT.quantity].map((at) => cells.numberAt(at));
  if (!proceeds || !price || !quantity) return undefined;
  return Number(Math.abs(proceeds / price / quantity).toPrecision(3));
}

function figuresIn(record: FieldRecord, cells: CellReader, isBroker: boolean, wanted: Wanted): object {
  const price = cells.numberAt(AT.price) ?? undefined;
  if (wanted === 'fills') needed(cells, 'price', price);
  const charges = (cells.numberAt(AT.commission) ?? 0) + (cells.numberAt(AT.fee) ?? 0);
  const { currency, commissionCurrency: charged } = record;
  if (charges !== 0 && currency && charged && charged !== currency)
    throw badInput(
      `Its commission is in ${charged}, and its price in ${currency}. Record it as a trade, with the fee converted.`,
    );
  // The broker signs a charge as cash going out.
  const fee = isBroker ? 0 - charges : charges;
  return { quantity: quantityIn(record, cells), price, fee, book: record.book.toLowerCase() || undefined };
}

/** Signed as written, unless the side says otherwise. */
function quantityIn({ side }: FieldRecord, cells: CellReader): number {
  const [quantity, sign] = [needed(cells, 'quantity', cells.numberAt(AT.quantity)), parseSide(side)];
  if (side && !sign) throw badInput(`The side ${quoted(side)} must be long or short, or buy or sell.`);
  if (sign === 1 && quantity < 0)
    throw badInput(`The side ${quoted(side)} contradicts the negative quantity. Mend one of them.`);
  return sign ? sign * Math.abs(quantity) : quantity;
}
