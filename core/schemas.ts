import { z } from 'zod';
import { isIsoDate } from './dates.ts';
import { DeskError, type Fault, faultsText, pathText } from './errors.ts';
import { formatNumber } from './format.ts';
import type { IsoDate, OptionType } from './units.ts';

/** A schema that accepts and yields the same type. */
export type Schema<T> = z.ZodType<T, T>;

type DeepReadonly<T> = T extends ArrayBufferView ? T : { readonly [Key in keyof T]: DeepReadonly<T[Key]> };

/** The type of what is stored. Its schema is its one declaration, and checks it when it comes in from a file. */
export type Shape<S extends z.ZodType> = DeepReadonly<z.output<S>>;

export const instantSchema = z.number().min(0).max(1e13);

export const idSchema: Schema<number> = z.number().int().positive();

export const optionTypeSchema: Schema<OptionType> = z.enum(['call', 'put'], 'must be call or put');

export const dateSchema: Schema<IsoDate> = z.string().refine(isIsoDate, {
  error: (issue) => `"${String(issue.input)}" is not a date; write it as YYYY-MM-DD`,
});

export const nameSchema: Schema<string> = z
  .string()
  .trim()
  .min(1, 'must not be empty')
  .max(120, 'must be at most 120 characters');

/**
 * A rate, vol, cost or move: a decimal that a screen may take in percent. `isOpen` leaves out the ends, and an
 * `example` serves where a wrong figure is as likely to be in basis points as in percent.
 */
export function decimalSchema(min: number, max: number, { isOpen = false, example = '' } = {}): z.ZodNumber {
  const fits = (value: number): boolean =>
    isOpen ? value > min && value < max : value >= min && value <= max;
  const text = (value: number): string => formatNumber(value, 0, 8);
  const range = `must be a decimal between ${text(min)} and ${text(max)}${example && `: ${example}`}`;
  return z.number().superRefine((given, context) => {
    if (fits(given)) return;
    const guess = `${text(given)} would be ${text(given * 100)}%. Did you mean ${text(given / 100)}? It`;
    const message = !example && fits(given / 100) ? `${guess} ${range}` : range;
    context.addIssue({ code: 'custom', message, params: { decimal: { given, min, max } } });
  });
}

export const rateSchema = decimalSchema(-1, 1, { isOpen: true });

/** An interest rate that a user types. Outside this range it is far more likely a percentage. */
export const interestRateSchema = decimalSchema(-0.1, 0.5);

export const volatilitySchema = decimalSchema(0.001, 4);

/** For a schema that has no words of its own. */
const plainWords: z.core.$ZodErrorMap = (issue) => {
  if (issue.code === 'invalid_type' && issue.expected === 'int') return 'must be a whole number';
  if ((issue.code !== 'too_big' && issue.code !== 'too_small') || !['number', 'array'].includes(issue.origin))
    return undefined;
  const [limit, open, closed] =
    issue.code === 'too_big' ? [issue.maximum, 'below', 'at most'] : [issue.minimum, 'above', 'at least'];
  const bound = `${issue.inclusive ? closed : open} ${formatNumber(Number(limit), 0, 8)}`;
  return issue.origin === 'array' ? `must list ${bound}` : `must be ${bound}`;
};

/** Validates `input`, or throws one error with a fault for each wrong field. */
export function parseInput<S extends z.ZodType>(schema: S, input: unknown): z.output<S> {
  const result = schema.safeParse(input, { error: plainWords });
  if (result.success) return result.data;
  const faults = result.error.issues.slice(0, 5).map((issue): Fault => ({
    field: issue.path as Fault['field'],
    problem: issue.message,
    decimal: issue.code === 'custom' ? (issue.params?.decimal as Fault['decimal']) : undefined,
  }));
  const message = faultsText(faults, (field) => ({ name: pathText(field) }));
  throw new DeskError('bad-input', message, { faults });
}

/** Rows of `width` numbers, end to end. From a file or another process they come as their bytes. */
export function rowsSchema(width: number): z.ZodType<Float64Array, Uint8Array | Float64Array> {
  return z
    .union([z.instanceof(Uint8Array), z.instanceof(Float64Array)])
    .refine(({ byteLength }) => byteLength % (width * Float64Array.BYTES_PER_ELEMENT) === 0, {
      error: 'are cut short',
      abort: true,
    })
    .transform((rows) => (rows instanceof Uint8Array ? new Float64Array(new Uint8Array(rows).buffer) : rows));
}
