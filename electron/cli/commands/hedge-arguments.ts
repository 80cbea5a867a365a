import { InvalidArgumentError } from 'commander';
import { badInput } from '#core/errors.ts';
import { formatCount } from '#core/format.ts';
import type { HedgeRequestInput, HedgeSettings, RungRef } from '#core/hedging/request.ts';
import type { ContractRef, HoldingRef } from '#core/instruments/references.ts';
import type { ModelKind } from '#core/models/models.ts';
import type { OptionType } from '#core/units.ts';
import { listArgument, numberArgument, type Session } from '../session/command.ts';
import { readOne, type TableFlags, tableOptionsOf } from '../session/input-file.ts';

export interface HedgeFlags extends TableFlags {
  snapshot: number;
  type?: OptionType;
  strike?: number;
  expiry?: string;
  quantity?: number;
  root?: string;
  book?: string;
  rungs?: RungRef[];
  rungCount?: number;
  rungDays?: number[];
  model?: ModelKind;
  vol?: number;
  jumpIntensity?: number;
  jumpMean?: number;
  jumpStdev?: number;
  method?: HedgeSettings['method'];
  nodes?: number[];
  future?: string | true;
  futureRoot?: string;
  futureSize?: number;
  synthetic?: boolean;
  maxLegs?: number;
  optionsOnly?: boolean;
  allowShorts?: boolean;
  fee?: number;
  minOpenInterest?: number;
  minSize?: number;
  pin?: LegArgument[];
  ban?: LegArgument[];
  held?: LegArgument[];
  heldUnderlying?: number;
  frontier?: boolean;
  stress?: string | true;
  suggest?: string;
  save?: string;
  premium?: number;
}

/** `DATE[:ROOT][:MIN-MAX]`, separated by commas. */
export function rungsArgument(text: string): RungRef[] {
  return listArgument(text).map((item) => {
    const parts = /^([^:]+)(?::([A-Za-z]\w*))?(?::([\d.]*)-([\d.]*))?$/.exec(item);
    if (!parts)
      throw new InvalidArgumentError(
        'Write each rung as DATE, DATE:ROOT or DATE:MIN-MAX, such as 2026-06-18:5000-7500.',
      );
    const [, expiry, root, min, max] = parts;
    return {
      expiry,
      root,
      minStrike: min ? numberArgument(min) : undefined,
      maxStrike: max ? numberArgument(max) : undefined,
    };
  });
}

export type LegArgument = ContractRef & { quantity?: number };

/** `TYPE:STRIKE:DATE[:QUANTITY]`, repeatable. */
export function legArgument(text: string, earlier: LegArgument[] = []): LegArgument[] {
  const [type, strike, expiry, quantity, ...rest] = text.split(':');
  if ((type !== 'call' && type !== 'put') || !expiry || rest.length > 0) {
    throw new InvalidArgumentError(
      'Write it as TYPE:STRIKE:DATE or TYPE:STRIKE:DATE:QUANTITY, such as put:6000:2026-06-18:20.',
    );
  }
  return [
    ...earlier,
    {
      type,
      strike: numberArgument(strike),
      expiry,
      quantity: quantity ? numberArgument(quantity) : undefined,
    },
  ];
}

export async function targetsOf({ call }: Session, flags: HedgeFlags): Promise<HoldingRef[]> {
  const { book, type, strike, expiry, quantity, root } = flags;
  if (book !== undefined)
    return call('hedge/read-book', { ...tableOptionsOf(flags), ...(await readOne(book)) });
  if (type && strike !== undefined && expiry && quantity !== undefined)
    return [{ type, strike, expiry, quantity, root }];
  const missing = Object.entries({ type, strike, expiry, quantity }).flatMap(([name, value]) =>
    value === undefined ? [`--${name}`] : [],
  );
  throw badInput(`The target needs ${missing.join(', ')}. Or give a book with --book.`);
}

export function requestOf(flags: HedgeFlags, targets: HoldingRef[]): HedgeRequestInput {
  const { rungs, maxLegs, optionsOnly, allowShorts, minOpenInterest, minSize, heldUnderlying } = flags;
  const held = flags.held?.map(({ quantity, ...contract }) => {
    if (quantity === undefined) throw badInput('--held needs a quantity: TYPE:STRIKE:DATE:QUANTITY.');
    return { ...contract, quantity };
  });
  return {
    targets,
    rungs,
    rungDays: flags.rungDays,
    rungCount: rungCountOf(flags),
    nodes: flags.nodes,
    ...deltaOf(flags),
    maxLegs,
    optionsOnly,
    allowShorts,
    minOpenInterest,
    minSize,
    held,
    heldUnderlying,
    model: modelOf(flags),
    feePerContract: flags.fee,
    pinned: flags.pin,
    banned: flags.ban,
    method: flags.method ?? (flags.nodes ? 'gq' : maxLegs === undefined ? 'listed' : 'fit'),
  };
}

/** Several counts of nodes say how many rungs there are. */
function rungCountOf(flags: HedgeFlags): number | undefined {
  const { nodes = [], rungCount } = flags;
  const rungs = flags.rungs ?? flags.rungDays;
  if (nodes.length < 2) return rungCount;
  const count = rungs?.length ?? rungCount ?? nodes.length;
  if (count !== nodes.length)
    throw badInput(
      `--nodes gives ${nodes.length} counts for ${formatCount(count, 'rung')}. Give one a rung, or one for all.`,
    );
  return rungs ? undefined : count;
}

function deltaOf({
  future,
  futureRoot: root,
  futureSize: multiplier,
  synthetic,
  optionsOnly,
}: HedgeFlags): Pick<HedgeRequestInput, 'deltaIn' | 'future'> {
  if ((future ?? root ?? multiplier) === undefined)
    return { deltaIn: synthetic ? 'synthetic' : 'underlying' };
  if (synthetic || optionsOnly) throw badInput('Hold the delta in a future or in options, not both.');
  return { deltaIn: 'future', future: { expiry: future === true ? undefined : future, root, multiplier } };
}

function modelOf({
  model,
  vol: sigma,
  jumpIntensity,
  jumpMean,
  jumpStdev,
}: HedgeFlags): HedgeRequestInput['model'] {
  const hasJumps = (jumpIntensity ?? jumpMean ?? jumpStdev) !== undefined;
  if (!hasJumps && sigma === undefined) return model;
  if (!hasJumps && sigma !== undefined && model !== 'merton') return { kind: 'black-scholes', sigma };
  if (
    model === 'black-scholes' ||
    sigma === undefined ||
    jumpIntensity === undefined ||
    jumpMean === undefined ||
    jumpStdev === undefined
  ) {
    throw badInput(
      'To set Merton by hand, give --model merton with all of --vol, --jump-intensity, --jump-mean and --jump-stdev.',
    );
  }
  return { kind: 'merton', sigma, jumpIntensity, jumpMean, jumpStdev };
}
