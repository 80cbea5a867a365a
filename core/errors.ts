// Below the hosts, an error's words cite no flag, command or button. It carries its fields and cures as data, and
// each host words them: electron/cli/text/failure.ts and renderer/api/failure.ts.
import { formatNumber } from './format.ts';

/** A `question` stored nothing, and the same request goes through once the user has confirmed it. */
export type ErrorCode =
  | 'bad-input'
  | 'not-found'
  | 'conflict'
  | 'question'
  | 'numerical'
  | 'cancelled'
  | 'storage'
  | 'worker'
  | 'internal';

/** Where a value lies in a use case's input, such as ['request', 'targets', 0, 'strike']. */
export type FieldPath = readonly (string | number)[];

export interface Fault {
  readonly field: FieldPath;
  /** Follows the field's name: "must not be zero". */
  readonly problem: string;
  /** For a decimal out of range, which a host may show in percent. */
  readonly decimal?: { readonly given: number; readonly min: number; readonly max: number };
}

export type Cure =
  /** Give this input, perhaps as the likely `value`. Every one is needed, but for those that would do `instead`. */
  | { readonly kind: 'set'; readonly field: FieldPath; readonly value?: string; readonly instead?: boolean }
  | {
      readonly kind: 'list';
      readonly of: 'snapshots' | 'portfolios' | 'simulations' | 'backtests' | 'labRuns';
    }
  | { readonly kind: 'restore'; readonly database: string };

interface Advice {
  /** Where these are given, the message only spells them out, and a host words them anew. */
  readonly faults?: readonly Fault[];
  /** A host adds these after the message. */
  readonly cures?: readonly Cure[];
}

/** An error as it crosses a thread, process or socket. */
export interface ErrorRecord extends Advice {
  readonly code: ErrorCode;
  readonly message: string;
  readonly stack?: string;
}

/** A failure whose message is fit for the user: it names the cause and the cure. */
export class DeskError extends Error implements ErrorRecord {
  readonly code: ErrorCode;
  readonly faults?: readonly Fault[];
  readonly cures?: readonly Cure[];

  constructor(code: ErrorCode, message: string, options: ErrorOptions & Advice = {}) {
    super(message, options);
    this.name = 'DeskError';
    this.code = code;
    this.faults = options.faults;
    this.cures = options.cures;
  }
}

/** As in `badInput('Give the first day of trading.', toSet('date'))`. */
export function badInput(message: string, ...cures: Cure[]): DeskError {
  return new DeskError('bad-input', message, { cures: cures.length > 0 ? cures : undefined });
}

export function toSet(field: string, value?: string): Cure & { kind: 'set' } {
  return { kind: 'set', field: [field], value };
}

export function notStored(what: string, of: (Cure & { kind: 'list' })['of']): DeskError {
  return new DeskError('not-found', `There is no ${what}.`, { cures: [{ kind: 'list', of }] });
}

/** Whether different input would have gone through. */
export function isRefusal(error: unknown): error is DeskError {
  return error instanceof DeskError && error.code === 'bad-input';
}

/** For one of many items, whose refusal must not stop the rest. */
export function unlessRefused<T, U>(work: () => T, instead: (refusal: DeskError) => U): T | U {
  try {
    return work();
  } catch (error) {
    if (isRefusal(error)) return instead(error);
    throw error;
  }
}

export function orFault<T>(work: () => T): T | { fault: string } {
  return unlessRefused(work, ({ message }) => ({ fault: message }));
}

export function cancelled(): DeskError {
  return new DeskError('cancelled', 'Cancelled.');
}

/** Whether different input would cure the failure. */
export function isUsersToMend(code: ErrorCode): boolean {
  return code === 'bad-input' || code === 'not-found' || code === 'conflict' || code === 'question';
}

export function toErrorRecord(error: unknown): ErrorRecord {
  if (error instanceof DeskError) {
    const { code, message, faults, cures, stack } = error;
    return { code, message, faults, cures, stack };
  }
  const cause = error instanceof Error ? error : new Error(String(error));
  return { code: 'internal', message: `Unexpected failure: ${cause.message}`, stack: cause.stack };
}

export function fromErrorRecord(record: ErrorRecord): DeskError {
  const error = new DeskError(record.code, record.message, record);
  if (record.stack) error.stack = record.stack;
  return error;
}

export interface FieldName {
  readonly name: string;
  /** Its user types 20 for 0.2. */
  readonly isPercent?: boolean;
}

export function pathText(field: FieldPath): string {
  return field.map((key, i) => (typeof key === 'number' ? `[${key}]` : i > 0 ? `.${key}` : key)).join('');
}

/** One sentence, with each field in a host's name and unit for it. */
export function faultsText(faults: readonly Fault[], nameOf: (field: FieldPath) => FieldName): string {
  const percent = (value: number): string => formatNumber(value * 100, 0, 6);
  const parts = faults.map(({ field, problem, decimal }) => {
    if (field.length === 0) return problem;
    const { name, isPercent } = nameOf(field);
    if (!decimal || !isPercent) return `${name}: ${problem}`;
    return `${name}: must be between ${percent(decimal.min)} and ${percent(decimal.max)}`;
  });
  return parts.join('; ').replace(/\.?$/, '.');
}
