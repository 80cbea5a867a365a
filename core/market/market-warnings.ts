import { formatCount, formatNumber, formatPercent } from '../format.ts';
import { type Forwards, isVolatilityIndex } from './forwards.ts';
import type { MarketSeries, PriceBasis } from './market.ts';
import type { Series, Snapshot } from './snapshot.ts';

/** What a trader should know before trusting figures from this market. */
export function marketWarnings(
  { statedSpot, terms, underlying }: Snapshot,
  live: readonly Series[],
  { spot, spotSource, series }: Forwards,
  basis: PriceBasis,
): string[] {
  const assumed = series.findLast(({ discountSource }) => discountSource === 'assumed');
  const refuted = live.flatMap(({ expiry, statedForward }, i) =>
    statedForward && series[i].forwardSource === 'parity' ? { expiry, statedForward, ...series[i] } : [],
  );
  return [
    spotSource === 'parity' &&
      (statedSpot === null
        ? `The file gives no spot. ${formatNumber(spot)} is inferred from put-call parity.`
        : `The stated spot, ${formatNumber(statedSpot)}, looks stale: it is ${formatPercent(Math.abs(statedSpot / spot - 1))} ${statedSpot > spot ? 'above' : 'below'} the ${formatNumber(spot)} that the quotes imply, which is used instead.`),
    refuted.length > 0 &&
      `The bids and asks rule out the file's forward for ${formatCount(refuted.length, 'expiry', 'expiries')}, so put-call parity's is used: for ${refuted[0].expiry}, ${formatNumber(refuted[0].forward)} and not ${formatNumber(refuted[0].statedForward)}.`,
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

export function strayMarkWarnings(series: readonly MarketSeries[]): string[] {
  const strays = series.flatMap(({ expiry, quotes }) =>
    quotes
      .filter(({ markSource, fault }) => markSource === 'mark-vol' && fault === 'off-smile')
      .map(({ type, strike }) => `the ${formatNumber(strike, 0, 4)} ${type} of ${expiry}`),
  );
  return strays.length === 0
    ? []
    : [
        `The exchange's mark is far from the smile, with no quote to bear it out, for ${formatCount(strays.length, 'contract')}, first ${strays[0]}. The smile prices them instead.`,
      ];
}
