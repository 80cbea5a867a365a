import { formatAmount, formatContract, formatCount, formatPercent } from '../../format.ts';
import { POOR_QUALITY } from '../../import/4-snapshots/quality.ts';
import { isTradingDay, tradingDayUpTo } from '../../instruments/calendar.ts';
import { isOption } from '../../instruments/contracts.ts';
import { describeStep, isInSteps } from '../../instruments/lots.ts';
import { productWith } from '../../instruments/products.ts';
import { listingOfFuture } from '../../market/futures.ts';
import type { Market } from '../../market/market.ts';
import { markContract } from '../../market/marks.ts';
import { setByHandNotes } from '../../market/set-by-hand.ts';
import { sumOf } from '../../math/arrays.ts';
import { dividendFactor } from '../../models/carry.ts';
import type { Position } from '../../models/position.ts';
import type { FutureLeg, Ticket } from '../ticket.ts';
import { seriesOn } from './contracts.ts';
import type { PlannedOrder } from './listed-order.ts';
import type { Setup } from './setup.ts';

const THIN_COVER = 0.6;

/** The share of the targets' gamma that `listed` could place on strikes; 1 where that has no plain meaning. */
function coverOf({ request, problem, held }: Setup, { unrounded }: PlannedOrder): number {
  const signs = new Set(problem.targets.map((target) => Math.sign(target.weight)));
  if (request.method !== 'listed' || !unrounded || held.length > 0 || signs.size > 1) return 1;
  const mass = (positions: readonly Position[]): number =>
    sumOf(positions, ({ weight, maturity }) => weight * dividendFactor(problem.model.carry, 0, maturity));
  return mass(unrounded.options) / mass(problem.targets);
}

export function warningsOf(setup: Setup, order: PlannedOrder, ticket: Ticket): string[] {
  const { market } = setup;
  const cover = coverOf(setup, order);
  const warnings = [
    // What may spoil the whole ticket comes first, since a long list is folded.
    ...setByHandNotes(market),
    ...market.warnings.filter((warning) => warning.startsWith(POOR_QUALITY)),
    cover < THIN_COVER &&
      `These strikes span only ${formatPercent(cover, 0)} of the target's gamma. Wider strikes, or the fit method, will hedge more of it.`,
    order.share !== undefined &&
      `This hedges only ${formatPercent(order.share, 0)} of the position. The listed strikes follow it so roughly that more would swing further, on usual days, than the position itself.`,
    ...targetWarnings(setup),
    ...legWarnings(setup, ticket),
    ...market.warnings,
  ];
  return [...new Set(warnings.filter((warning) => warning !== false))];
}

function targetWarnings({ market, targets, unspanned, lotStep }: Setup): (string | false)[] {
  const lastQuoted = market.series.findLast((series) => series.atmVol !== null)?.expiry ?? market.date;
  const product = productWith(market.underlying, market.terms);
  return targets.flatMap((target, i) => {
    const { expiry, root, quantity } = target;
    const name = formatContract(target);
    return [
      unspanned.includes(i) &&
        `${name} expires too soon to be spanned, and is hedged in delta alone. Take that delta off on ${expiry}.`,
      target.mark.doubt ?? false,
      expiry > lastQuoted &&
        `${name} expires after the last quoted expiry, ${lastQuoted}; its value is extrapolated.`,
      seriesOn(market, expiry).length === 0 &&
        !isTradingDay(product, expiry) &&
        `${name} expires on a day when the exchange is shut. Check the date: the trading day before is ${tradingDayUpTo(product, expiry)}.`,
      root !== null &&
        !isInSteps(quantity, lotStep) &&
        `${name} is listed, and trades in ${describeStep(lotStep)}. Check the quantity, ${formatAmount(quantity)}, or give it the root OTC.`,
    ];
  });
}

function legWarnings({ market, held }: Setup, ticket: Ticket): (string | false)[] {
  const legs = ticket.legs.filter(isOption);
  const unfirm = legs.filter((leg) => leg.priceSource !== 'bid' && leg.priceSource !== 'ask');
  const oversize = legs.filter(({ quantity, quotedSize = Infinity }) => Math.abs(quantity) > quotedSize);
  return [
    legs.length === 0 &&
      held.length === 0 &&
      'No whole contract improves this hedge: the position is too small, or too far from the listed strikes.',
    unfirm.length > 0 &&
      `${formatCount(unfirm.length, 'leg has', 'legs have')} no bid or ask here and ${unfirm.length === 1 ? 'is' : 'are'} priced at the mark, so the spread is not in the cost.`,
    ...legs.map((leg) => markContract(market, leg).doubt ?? false),
    oversize.length > 0 &&
      `${formatCount(oversize.length, 'leg is', 'legs are')} larger than the size quoted, so the price may slip.`,
    ...ticket.legs.map((leg) => leg.type === 'future' && futureWarning(market, leg)),
  ];
}

function futureWarning(market: Market, leg: FutureLeg): string | false {
  const listing = listingOfFuture(market, leg);
  if (!listing)
    return `${formatContract(leg)} of ${formatAmount(leg.multiplier)} units is not a contract that Spandesk knows. Check its expiry and size with the exchange.`;
  return (
    !!listing.priceScale &&
    `${formatContract(leg)} is shown in ${market.underlying}'s points. The exchange quotes ${listing.priceScale} times that, as the basket does.`
  );
}
