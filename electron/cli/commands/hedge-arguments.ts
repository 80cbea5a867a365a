import { InvalidArgumentError } from 'commander';
import { badInput } from '#core/errors.ts';
import { formatCount } from '#core/format.ts';
import { GQ_ORDERS, type HedgeRequestInput, type RungRef } from '#core/hedging/request.ts';
import type { ContractRef, LineRef } from '#core/instruments/references.ts';
import type { ModelKind } from '#core/models/models.ts';
import { listArgument, numberArgument, type Session } from '../session/command.ts';
import { readOne, type TableFlags, tableOptionsOf } from '../session/input-file.ts';

/** These go into the request under their own names. */
type RequestFlags = Omit<HedgeRequestInput, 'targets' | 'model' | 'future' | 'held'>;

export interface HedgeFlags extends RequestFlags, Partial<Omit<LineRef, 'multiplier'>>, TableFlags {
  snapshot: number;
  book?: string;
  model?: ModelKind;
  vol?: number;
  jumpIntensity?: number;
  jumpMean?: number;
  jumpStdev?: number;
  future?: string | true;
  futureRoot?: string;
  futureSize?: number;
  synthetic?: boolean;
  fee?: number;
  pin?: LegArgument[];
  ban?: LegArgument[];
  held?: LegArgument[];
  frontier?: boolean;
  stress?: string | true;
  compare?: boolean;
  curves?: boolean;
  suggest?: string;
  holdU1?: boolean;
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

export async function targetsOf({ call }: Session, flags: HedgeFlags): Promise<LineRef[]> {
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

export function requestOf(flags: HedgeFlags, targets: LineRef[]): HedgeRequestInput {
  const held = flags.held?.map(({ quantity, ...contract }) => {
    if (quantity === undefined) throw badInput('--held needs a quantity: TYPE:STRIKE:DATE:QUANTITY.');
    return { ...contract, quantity };
  });
  const [rungCount, future] = [rungCountOf(flags), futureOf(flags)];
  return {
    ...flags,
    targets,
    rungCount,
    future,
    deltaIn: future ? 'future' : flags.synthetic ? 'synthetic' : 'underlying',
    held,
    model: modelOf(flags),
    feePerContract: flags.fee,
    pinned: flags.pin,
    banned: flags.ban,
    method: flags.method ?? (flags.nodes ? 'gq' : flags.maxLegs === undefined ? 'listed' : 'fit'),
  };
}

/** Several counts of nodes say how many rungs there are, and so does GQ's order. */
function rungCountOf(flags: HedgeFlags): number | undefined {
  const { nodes = [], method } = flags;
  const rungs = flags.rungs ?? flags.rungDays;
  const order = GQ_ORDERS.findIndex((name) => name === method) + 1;
  const rungCount = flags.rungCount ?? (rungs || order === 0 ? undefined : Math.max(order, nodes.length));
  if (order > (rungs?.length ?? rungCount ?? 0))
    throw badInput(`--method ${method} needs ${order} rungs. Give more, or use --method gq.`);
  if (nodes.length < 2) return rungCount;
  const count = rungs?.length ?? rungCount ?? nodes.length;
  if (count !== nodes.length)
    throw badInput(
      `--nodes gives ${nodes.length} counts for ${formatCount(count, 'rung')}. Give one a rung, or one for all.`,
    );
  return rungs ? undefined : count;
}

function futureOf(flags: HedgeFlags): HedgeRequestInput['future'] {
  const { future, futureRoot: root, futureSize: multiplier } = flags;
  if ((future ?? root ?? multiplier) === undefined) return undefined;
  if (flags.synthetic || flags.optionsOnly)
    throw badInput('Hold the delta in a future or in options, not both.');
  return { expiry: future === true ? undefined : future, root, multiplier };
}

function modelOf(flags: HedgeFlags): HedgeRequestInput['model'] {
  const { model, vol: sigma, jumpIntensity, jumpMean, jumpStdev } = flags;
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
