import { formatNumber, formatPercent } from '../format.ts';
import { type Forwards, isVolatilityIndex } from './forwards.ts';
import type { PriceBasis } from './market.ts';
import type { Snapshot } from './snapshot.ts';

/** What a trader should know before trusting figures from this market. */
export function marketWarnings(
  { statedSpot, terms, underlying }: Snapshot,
  { spot, spotSource, series }: Forwards,
  basis: PriceBasis,
): string[] {
  const assumed = series.findLast(({ discountSource }) => discountSource === 'assumed');
  return [
    spotSource === 'parity' &&
      (statedSpot === null
        ? `The file gives no spot. ${formatNumber(spot)} is inferred from put-call parity.`
        : `The stated spot, ${formatNumber(statedSpot)}, looks stale: it is ${formatPercent(Math.abs(statedSpot / spot - 1))} ${statedSpot > spot ? 'above' : 'below'} the ${formatNumber(spot)} that the quotes imply, which is used instead.`),
    terms.exercise === 'american' &&
      'These options are American. The method assumes European exercise, so forwards, implied vols and hedges are approximate, most of all for in-the-money puts and around dividends.',
    isVolatilityIndex(underlying) &&
      `Each ${underlying} expiry settles on its own future, not on one tradable spot. That breaks the method's assumptions: a hedge across expiries is not reliable.`,
    series.every(({ forwardSource }) => forwardSource === 'interpolated') &&
      'No expiry has calls and puts quoted well enough to fix its forward, so every forward is an estimate. Set them by hand if you know them.',
    assumed &&
      `The quotes do not pin down an interest rate, so about ${formatPercent(-Math.log(assumed.discount) / assumed.years)} is assumed. Set the rate by hand if you know it.`,
    basis === 'trades' &&
      'The file has no bids, asks or settlement prices. Marks are last trades, which may be hours apart.',
  ].filter((warning) => typeof warning === 'string');
}
