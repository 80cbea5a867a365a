import type { FillRef } from '#core/import/positions/fill-ref.ts';
import type { Book } from '#core/instruments/holding.ts';
import type { Fill } from '#core/tracking/ledger/ledger.ts';

/** A fill as it is being typed. */
export interface FillLine {
  /** Null leaves it to the desk: the target's for a contract that only the target holds, and else the hedge's. */
  book: Book | null;
  type: FillRef['type'];
  strike: number | null;
  expiry: string;
  root: string;
  multiplier: number | null;
  quantity: number | null;
  price: number | null;
  fee: number | null;
}

export function blankLine(book: Book | null, expiry = ''): FillLine {
  return {
    book,
    type: 'call',
    strike: null,
    expiry,
    root: '',
    multiplier: null,
    quantity: null,
    price: null,
    fee: null,
  };
}

/** One that closes a position. */
export function closingLine({
  book,
  contract,
  quantity,
}: Pick<Fill, 'book' | 'contract' | 'quantity'>): FillLine {
  const { type = 'underlying', strike = null, expiry = '', root = '' } = contract ?? {};
  return { ...blankLine(book), type, strike, expiry, root: root ?? 'OTC', quantity: -quantity };
}

export function lineOf(ref: FillRef): FillLine {
  const given = Object.entries(ref).filter(([, value]) => value !== undefined);
  const line = {
    ...blankLine(ref.type === 'call' || ref.type === 'put' ? 'target' : 'hedge'),
    ...Object.fromEntries(given),
  };
  return ref.type === 'future' && ref.month ? { ...line, expiry: '' } : line;
}

/** Null until the line names a contract. A missing quantity stands as one, so that the mark can be shown. */
export function refOf({
  type,
  strike,
  expiry,
  root,
  multiplier,
  ...line
}: FillLine & { month?: string }): FillRef | null {
  const traded = {
    book: line.book ?? undefined,
    quantity: line.quantity ?? 1,
    price: line.price ?? undefined,
    fee: line.fee ?? undefined,
  };
  if (type === 'underlying') return { type, ...traded };
  const named = { ...traded, root: root.trim() || undefined, multiplier: multiplier ?? undefined };
  if (type === 'future') return { type, ...named, expiry: expiry || undefined, month: line.month };
  return strike === null || expiry === '' ? null : { type, ...named, strike, expiry };
}
