import { z } from 'zod';
import { instantAt } from '#core/dates.ts';
import { FIELD_NAMES, type Mapping, parseFieldKey } from '#core/import/fields.ts';
import { dateSchema } from '#core/schemas.ts';
import { incomingFileSchema } from '../use-case.ts';

function isZone(zone: string): boolean {
  try {
    return Number.isFinite(instantAt('2000-01-01', '12:00', zone)) && !/[\s[]/.test(zone);
  } catch {
    return false;
  }
}

export const termsSchema = z.object({
  multiplier: z.number().positive('must be above zero').max(1e7).optional(),
  currency: z
    .string()
    .trim()
    .toUpperCase()
    .regex(/^[A-Z]{3,4}$/, 'must be a code such as USD')
    .optional(),
  exercise: z.enum(['european', 'american'], 'must be european or american').optional(),
  settlesAt: z.enum(['open', 'close'], 'must be open or close').optional(),
  closeTime: z
    .string()
    .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a time such as 16:00')
    .optional(),
  zone: z.string().refine(isZone, 'must be a zone such as Europe/Berlin').optional(),
});

export const mappingSchema = z
  .record(z.string(), z.string().max(200))
  .transform((given, context): Mapping => {
    const entries = Object.entries(given).map(([name, column]) => {
      const key = parseFieldKey(name);
      if (!key) {
        const message = `"${name}" is not a field. The fields are ${FIELD_NAMES.join(', ')}; put call. or put. before one for a side`;
        context.addIssue({ code: 'custom', message });
      }
      return [key, column.trim()];
    });
    return Object.fromEntries(entries) as Mapping;
  });

const quoteDateSchema = dateSchema.refine(
  (date) => date > '1973' && date < '2100',
  'must lie between 1973 and 2099',
);

export const importSchema = z.object({
  files: z.array(incomingFileSchema.extend({ savedAt: z.number().min(0).max(4e12).optional() })),
  underlying: z.string().trim().min(1, 'must not be empty').max(40).optional(),
  date: quoteDateSchema.optional(),
  spot: z.number().positive('must be above zero').max(1e12).optional(),
  expiry: quoteDateSchema.optional(),
  dateOrder: z.enum(['day-first', 'month-first'], 'must be day-first or month-first').optional(),
  decimalMark: z.enum(['point', 'comma'], 'must be point or comma').optional(),
  mapping: mappingSchema.optional(),
  /** For files whose columns differ. */
  mappings: z.array(mappingSchema).optional(),
  remap: z.boolean().optional(),
  terms: termsSchema.optional(),
});

export type ImportInput = z.output<typeof importSchema>;
