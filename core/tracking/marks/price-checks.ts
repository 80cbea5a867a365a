// Whether a price could be true, and whether it is likely to be.
import { DAYS_PER_YEAR } from '../../dates.ts';
import { formatContract, formatNumber, formatPercent } from '../../format.ts';
import { isOption } from '../../instruments/contracts.ts';
import type { Price, Volatility } from '../../units.ts';
import type { Fill } from '../ledger/ledger.ts';
import { priceUnder, type Terms } from './pricing.ts';

/** What a chain says of the prices of a day. */
export interface Yardstick {
  readonly spot: Price;
  /** At the money. */
  readonly vol: Volatility;
  /** From the chain to the day; 0 for its own. */
  readonly days: number;
}

/** A level this many times, or this small a part of, the nearest known spot is taken for a typing slip. */
const PLAUSIBLE_RATIO = 5;
/** A call is worth less than the underlying, which may have stood this much higher within the day. */
const DAY_RANGE = 1.25;
/** A fill is far if it needs spot to move by this many standard deviations, and its vol by this share. */
const [FAR_SPOT, FAR_VOL] = [2, 0.1];
/** Below this share of spot, a gap is a tick or two. */
const NEGLIGIBLE = 1e-4;

export function nameOfFill({ contract }: Pick<Fill, 'contract'>): string {
  return contract ? `the ${formatContract(contract)}` : 'the underlying';
}

export function isPlausibleLevel(level: Price, spot: Price): boolean {
  return Math.abs(Math.log(level / spot)) <= Math.log(PLAUSIBLE_RATIO);
}

/** How far spot may well have moved, as a log, over a day and `days` more. */
export function usualMove({ vol, days }: Yardstick): number {
  return FAR_SPOT * vol * Math.sqrt((1 + days) / DAYS_PER_YEAR);
}

/** Why no market could have given this price, or null. `isExact` says that `spot` is of the fill's own day. */
export function impossibility(
  fill: Pick<Fill, 'contract' | 'price'>,
  spot: Price,
  isExact: boolean,
): string | null {
  const { contract, price } = fill;
  const because = (reason: string): string =>
    `A price of ${formatNumber(price, 2, 4)} for ${nameOfFill(fill)} is impossible: ${reason}.`;
  if (!contract || !isOption(contract))
    return isPlausibleLevel(price, spot) ? null : because(`spot is about ${formatNumber(spot)}`);
  if (contract.type === 'put')
    return price > contract.strike ? because('a put cannot be worth more than its strike') : null;
  return price > spot * (isExact ? DAY_RANGE : PLAUSIBLE_RATIO)
    ? because(`a call cannot be worth more than the underlying, about ${formatNumber(spot)}`)
    : null;
}

/** What to ask about a price that is possible but far from `mark`, or null. */
export function farness(
  fill: Pick<Fill, 'contract' | 'price'>,
  mark: (Terms & { readonly price: Price }) | null,
  yardstick: Yardstick,
): string | null {
  const { contract, price } = fill;
  const { spot } = yardstick;
  const move = Math.exp(usualMove(yardstick));
  const reach = [move, 1 / move].flatMap((factor) =>
    contract && mark
      ? [1 - FAR_VOL, 1 + FAR_VOL].map((share) =>
          priceUnder(contract, { ...mark, forward: mark.forward * factor, vol: mark.vol * share }),
        )
      : [spot * factor],
  );
  const slack = NEGLIGIBLE * spot;
  if (price > 0 && price >= Math.min(...reach) - slack && price <= Math.max(...reach) + slack) return null;
  const fair = mark?.price ?? spot;
  if (Math.abs(price - fair) <= slack) return null;
  const gap =
    price > 3 * fair
      ? 'far above'
      : `${formatPercent(Math.abs(price / fair - 1), 0)} ${price > fair ? 'above' : 'below'}`;
  return `The price of ${formatNumber(price, 2, 4)} for ${nameOfFill(fill)} is ${gap} its ${yardstick.days > 0 ? 'last known ' : ''}mark, ${formatNumber(fair, 2, 4)}.`;
}
