import { z } from 'zod';
import { EXPIRY_RULE_NAMES } from '../../instruments/exchanges/expiry-rules.ts';
import { productTermsSchema, settlesAtSchema } from '../../instruments/exchanges/terms.ts';
import { dateSchema, optionTypeSchema, type Shape } from '../../schemas.ts';
import { ENCODINGS, parseEncoding } from '../1-table/encoding.ts';
import type { Row } from '../1-table/table.ts';
import { FIELD_NAMES, type Mapping, parseFieldKey } from '../cells/fields.ts';

/** `settlesAt` is for every series. */
export const termsSchema = productTermsSchema
  .extend({ multiplier: z.number().positive('must be above zero').max(1e7), settlesAt: settlesAtSchema })
  .partial();
export type TermEdits = Shape<typeof termsSchema>;

/** How any file is written, where it leaves that open. */
const spellingSchema = z.object({
  encoding: z
    .string()
    .max(40)
    .transform(parseEncoding)
    .pipe(z.enum(ENCODINGS, `must be one of ${ENCODINGS.join(', ')}`))
    .optional(),
  dateOrder: z.enum(['day-first', 'month-first'], 'must be day-first or month-first').optional(),
  decimalMark: z.enum(['point', 'comma'], 'must be point or comma').optional(),
});

const columnSchema = z.string().trim().max(200);
const columnsSchema = z.record(z.string(), columnSchema);

/** For a book, positions or fills. */
export const recordOptionsSchema = spellingSchema.extend({
  mapping: columnsSchema.optional(),
  /** Columns that nothing is to be taken from. */
  ignore: z.array(columnSchema).optional(),
});
export type RecordOptions = z.output<typeof recordOptionsSchema>;

export const mappingSchema = columnsSchema.transform((given, context): Mapping => {
  for (const name of Object.keys(given).filter((one) => !parseFieldKey(one))) {
    const message = `"${name}" is not a field. The fields are ${FIELD_NAMES.join(', ')}; put call. or put. before one for a side`;
    context.addIssue({ code: 'custom', message });
  }
  return Object.fromEntries(
    Object.entries(given).map(([name, column]) => [parseFieldKey(name) ?? name, column]),
  );
});

const quoteDateSchema = dateSchema.refine(
  (date) => date > '1973' && date < '2100',
  'must lie between 1973 and 2099',
);

/** The user's word on chains, which wins over the file's. */
export const importOptionsSchema = spellingSchema.extend({
  underlying: z.string().trim().min(1, 'must not be empty').max(40).optional(),
  date: quoteDateSchema.optional(),
  spot: z.number().positive('must be above zero').max(1e12).optional(),
  terms: termsSchema.optional(),
  /** Each table takes the last one whose columns it has. */
  mappings: z.array(mappingSchema).optional(),
  /** Asks for a mapping even where the columns are recognised. */
  remap: z.boolean().optional(),
  /** The rest apply only to files that leave them open. */
  expiry: quoteDateSchema.optional(),
  /** For expiries given as a month. */
  expiryDay: z.enum(EXPIRY_RULE_NAMES, `must be one of ${EXPIRY_RULE_NAMES.join(', ')}`).optional(),
  type: optionTypeSchema.optional(),
  /** Dates each file by its name, or by its latest trade. */
  datesFrom: z.enum(['names', 'trades'], 'must be names or trades').optional(),
});
export type ImportOptions = Shape<typeof importOptionsSchema>;

/** What earlier imports taught. */
export interface Remembered {
  /** By the signature of a header. */
  readonly mappings: ReadonlyMap<string, Mapping>;
  /** By underlying, for products that are not in the table. */
  readonly terms: ReadonlyMap<string, TermEdits>;
}

export interface ImportSettings extends ImportOptions {
  readonly remembered: Remembered;
}

export interface ValueQuestion {
  /** The option, or the term, that answers it. */
  readonly topic: Exclude<keyof ImportOptions, 'spot' | 'terms' | 'mappings' | 'remap'> | 'multiplier';
  readonly message: string;
  readonly likely: string | null;
  /** For a date: by how many days the likely one may be out. */
  readonly slack?: number;
  /** Empty where the answer is free. */
  readonly choices: readonly string[];
}

export interface MappingQuestion {
  readonly topic: 'mapping';
  readonly message: string;
  readonly missing: readonly string[];
  readonly file: string;
  /** A distinct name for each column. */
  readonly columns: readonly string[];
  readonly likely: Readonly<Record<string, string>>;
  /** The part of `likely` that rests on the columns' values alone. */
  readonly offered: Readonly<Record<string, string>>;
  /** The file's first rows, for a preview, and the line of its header. */
  readonly head: readonly Row[];
  readonly headerLine: number;
}

export type Question = ValueQuestion | MappingQuestion;

/** Stops the reading of a file until the user has answered. */
export class Unanswered extends Error {
  readonly question: Question;

  constructor(question: Question) {
    super(question.message);
    this.question = question;
  }
}
