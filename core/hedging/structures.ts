// What issuers sell, as books of plain options.
import { z } from 'zod';
import { badInput } from '../errors.ts';
import { inSteps } from '../instruments/lots.ts';
import { type LineRef, OTC, strikeSchema } from '../instruments/references.ts';
import { dateSchema } from '../schemas.ts';
import type { OptionType, Price } from '../units.ts';

interface Field {
  readonly label: string;
  /** A first value, as a multiple of spot. */
  readonly usual: number;
}

type Line = readonly [size: number, type: OptionType, strike: Price];

interface Structure {
  readonly name: string;
  /** What its buyer gets. */
  readonly about: string;
  readonly fields: readonly Field[];
  /** As its buyer holds them, for one contract of it. */
  lines(levels: readonly Price[]): Line[];
}

const spreadFields = (low: number, high: number): Field[] => [
  { label: 'Lower strike', usual: low },
  { label: 'Upper strike', usual: high },
];

const DIGITAL_FIELDS: Field[] = [
  { label: 'Strike', usual: 1 },
  { label: 'Width of the spread', usual: 0.04 },
  { label: 'Payout per unit', usual: 0.04 },
];

function rising(...levels: Price[]): void {
  if (levels.some((level, i) => i > 0 && level <= levels[i - 1]))
    throw badInput('Each level must be above the one before it.');
}

const STRUCTURES = {
  'call-spread': {
    name: 'Call spread',
    about: 'the rise from the lower strike to the upper.',
    fields: spreadFields(1, 1.1),
    lines(levels) {
      rising(...levels);
      return [
        [1, 'call', levels[0]],
        [-1, 'call', levels[1]],
      ];
    },
  },
  'put-spread': {
    name: 'Put spread',
    about: 'the fall from the upper strike to the lower.',
    fields: spreadFields(0.9, 1),
    lines(levels) {
      rising(...levels);
      return [
        [-1, 'put', levels[0]],
        [1, 'put', levels[1]],
      ];
    },
  },
  collar: {
    name: 'Collar',
    about: 'protection below the floor, paid for with the rise above the cap.',
    fields: [
      { label: 'Floor', usual: 0.9 },
      { label: 'Cap', usual: 1.1 },
    ],
    lines([floor, cap]) {
      rising(floor, cap);
      return [
        [1, 'put', floor],
        [-1, 'call', cap],
      ];
    },
  },
  straddle: {
    name: 'Straddle',
    about: 'the move from the strike, either way.',
    fields: [{ label: 'Strike', usual: 1 }],
    lines: ([strike]) => [
      [1, 'put', strike],
      [1, 'call', strike],
    ],
  },
  buffer: {
    name: 'Buffer with a cap',
    about: 'the rise from the start to the cap, and only the losses below the buffer.',
    fields: [
      { label: 'Buffer ends at', usual: 0.9 },
      { label: 'Start', usual: 1 },
      { label: 'Cap', usual: 1.15 },
    ],
    lines([buffer, start, cap]) {
      rising(buffer, start, cap);
      return [
        [-1, 'put', buffer],
        [1, 'call', start],
        [-1, 'call', cap],
      ];
    },
  },
  'digital-call': {
    name: 'Digital call',
    about:
      'the payout at or above the strike. The spread lies below it, so that it never pays less than the digital.',
    fields: DIGITAL_FIELDS,
    lines([strike, width, payout]) {
      if (width >= strike) throw badInput('The width must be less than the strike.');
      return [
        [payout / width, 'call', strike - width],
        [-payout / width, 'call', strike],
      ];
    },
  },
  'digital-put': {
    name: 'Digital put',
    about:
      'the payout at or below the strike. The spread lies above it, so that it never pays less than the digital.',
    fields: DIGITAL_FIELDS,
    lines: ([strike, width, payout]) => [
      [-payout / width, 'put', strike],
      [payout / width, 'put', strike + width],
    ],
  },
} satisfies Record<string, Structure>;

type Kind = keyof typeof STRUCTURES;
const KINDS = Object.keys(STRUCTURES) as Kind[];

export const structureSchema = z.object({
  kind: z.enum(KINDS),
  /** In the order of the structure's fields. */
  levels: z.array(strikeSchema),
  expiry: dateSchema,
  /** Negative where it is sold. */
  quantity: z.number().refine((quantity) => quantity !== 0, 'must not be zero; a sale is negative'),
});

export interface StructureChoice {
  readonly kind: Kind;
  readonly name: string;
  readonly about: string;
  readonly fields: readonly { readonly label: string; readonly value: Price }[];
}

/** With round levels that suit `spot`. */
export function structureChoices(spot: Price): StructureChoice[] {
  const unit = 10 ** Math.floor(Math.log10(spot / 100));
  const step = spot / unit >= 250 ? 5 * unit : unit;
  return KINDS.map((kind) => {
    const { name, about, fields } = STRUCTURES[kind];
    return {
      kind,
      name,
      about,
      fields: fields.map(({ label, usual }) => ({ label, value: inSteps(usual * spot, step) })),
    };
  });
}

export function bookOf({ kind, levels, expiry, quantity }: z.output<typeof structureSchema>): LineRef[] {
  const structure: Structure = STRUCTURES[kind];
  if (levels.length !== structure.fields.length)
    throw badInput(
      `${structure.name} takes these levels: ${structure.fields.map(({ label }) => label).join(', ')}.`,
    );
  const lines = structure.lines(levels).map(([size, type, strike]) => ({
    type,
    strike: inSteps(strike, 1e-8),
    expiry,
    quantity: inSteps(size * quantity, 1e-8),
  }));
  // A part of a contract is not a listed option, and both lines of a spread should be marked alike.
  return lines.every((line) => Number.isInteger(line.quantity))
    ? lines
    : lines.map((line) => ({ ...line, root: OTC }));
}
