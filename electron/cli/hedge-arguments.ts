import { InvalidArgumentError } from 'commander';
import type { ContractRef, RungRef } from '#core/hedging/request.ts';
import { listArgument, numberArgument } from './command.ts';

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
