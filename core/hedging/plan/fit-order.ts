import { badInput } from '../../errors.ts';
import { formatContract, formatCount } from '../../format.ts';
import { type OptionLine, positionOf } from '../../instruments/contracts.ts';
import { inSteps } from '../../instruments/lots.ts';
import { riskModelOf } from '../../market/dynamics/from-market.ts';
import { atmVol } from '../../market/dynamics/risk-model.ts';
import type { MarketQuote } from '../../market/market.ts';
import { markContract } from '../../market/marks.ts';
import { outOfTheMoneyType } from '../../models/black.ts';
import type { HeldOption } from '../../risk/outlook.ts';
import type { Price, Years } from '../../units.ts';
import { spreadOn } from '../costs.ts';
import { distinctStrikes, sidesOf, strikesWithGamma } from '../fit/candidates.ts';
import { type Candidate, fitLegs, positionsOf } from '../fit/fit-legs.ts';
import type { CostedLot } from '../fit/market-form.ts';
import { withoutWiderSwings } from '../fit/swing-guard.ts';
import { listedContract, refersTo } from './contracts.ts';
import type { PlannedOrder } from './listed-order.ts';
import { namedLeg, priceOption, roundUnderlying } from './pricing.ts';
import type { Setup } from './setup.ts';

interface ListedCandidate extends Candidate, CostedLot {
  /** The least that can be traded, bought or sold. */
  readonly lot: OptionLine;
}

/** Moves of the surface blur any finer choice. */
const STRIKES_PER_DEVIATION = 6;
/**
 * Beyond this many standard deviations an option is traded only with the targets' gamma. Few scenarios reach so far,
 * so a search would sell it for its premium and leave a crash uncovered.
 */
const CALENDAR_DEVIATIONS = 3;
/** A leg that lowers the squared error by less than this share is not worth its line on the ticket. */
const LEAST_GAIN = 0.001;

/** The best order for each limit on the number of options, up to the request's. */
export function fitOrders(setup: Setup): (PlannedOrder & { maxLegs: number })[] {
  const { market, request, problem, rungs, lotStep } = setup;
  checkPins(setup);
  const fixed = request.pinned.flatMap((pin) =>
    pin.quantity === undefined ? [] : [namedLeg(market, pin, pin.quantity)],
  );
  const fixedPositions = fixed.map((line) => positionOf(line, market.asOf));
  const held = [
    ...setup.spanned,
    ...setup.held,
    ...fixed.map((line) => ({ ...line, mark: markContract(market, line) })),
  ].map((line): HeldOption => ({ ...positionOf(line, market.asOf), mark: line.mark }));
  const candidates = candidatesOf(setup);
  const { optionsOnly, allowShorts } = request;
  const inMarket = {
    market: { spot: market.spot, carry: market.carry, riskModel: riskModelOf(market) },
    candidates,
    held,
    heldDelta: setup.heldDelta,
    deltaMaturity: Math.max(...problem.targets.map((target) => target.maturity)),
    optionsOnly,
    allowShorts,
    horizons: horizonsOf(setup),
    longestRung: problem.rungs[0].maturity,
  };
  const search = {
    candidates,
    maxLegs: request.maxLegs - fixed.length,
    wholeLots: true,
    leastGain: LEAST_GAIN,
    optionsOnly,
    // Spreads, and delta found among the legs, come in pairs that only the wide search finds.
    narrow: !optionsOnly && !allowShorts,
    monitor: problem.monitor,
  };
  const fits = withoutWiderSwings(inMarket, (form) => fitLegs(form, search));
  return fits.map(({ maxLegs, legs, underlying, unrounded, share }) => ({
    maxLegs: maxLegs + fixed.length,
    share,
    options: [
      ...fixed,
      ...legs.map(({ candidate: { lot }, lots }) => ({
        ...lot,
        quantity: inSteps(lot.quantity * lots, lotStep),
      })),
    ].sort((a, b) => b.expiresAt - a.expiresAt || a.strike - b.strike),
    underlying: roundUnderlying(underlying, rungs[0].series.multiplier),
    unrounded: { options: [...fixedPositions, ...positionsOf(unrounded)], underlying: unrounded.underlying },
  }));
}

/** Each rung's expiry and, in a roll, that of the legs still held. A book is hedged afresh once a line expires. */
function horizonsOf({ problem, held }: Setup): Years[] {
  const firstTarget = Math.min(...problem.targets.map((target) => target.maturity));
  const later = held.map((line) => line.mark.years).filter((years) => years > problem.rungs[0].maturity);
  const horizons = new Set([...problem.rungs.map((rung) => rung.maturity), ...later]);
  return [...horizons].filter((years) => years < firstTarget);
}

function checkPins({ market, request: { pinned, banned, maxLegs } }: Setup): void {
  if (pinned.length > maxLegs) {
    throw badInput(
      `The limit of ${formatCount(maxLegs, 'leg')} is below the ${pinned.length} that are pinned. Raise it, or unpin some.`,
    );
  }
  pinned.forEach((pin, i) => {
    const leg = namedLeg(market, pin, 1);
    if (banned.some((ban) => refersTo(ban, leg)))
      throw badInput(`${formatContract(leg)} is both pinned and banned. Remove one of the two.`);
    if (pinned.slice(0, i).some((other) => refersTo(other, leg)))
      throw badInput(`${formatContract(leg)} is pinned twice. Remove one.`);
  });
}

function candidatesOf(setup: Setup): ListedCandidate[] {
  const { market, request, problem, rungs, lotStep } = setup;
  // A strike with no gamma behind it has a use only to bring delta, or to offset a leg that is already decided.
  const needsEveryStrike = request.optionsOnly || setup.held.length + request.pinned.length > 0;
  const free = rungs.flatMap(({ series, quotes, strikes }, i) => {
    const byStrike = Map.groupBy(quotes, (quote) => quote.strike);
    const quoteOf = (type: string, strike: number): MarketQuote | undefined =>
      byStrike.get(strike)?.find((quote) => quote.type === type);
    const deviation = atmVol(riskModelOf(market), series.years) * Math.sqrt(series.years);
    const distinct = distinctStrikes(strikes, series.forward, deviation, STRIKES_PER_DEVIATION, (strike) =>
      relativeSpread(quoteOf(outOfTheMoneyType(strike, series.forward), strike)),
    );
    const useful = needsEveryStrike ? distinct : strikesWithGamma(problem, problem.rungs[i], distinct);
    const eitherSign = (strike: Price): boolean =>
      request.allowShorts && Math.abs(Math.log(strike / series.forward)) < CALENDAR_DEVIATIONS * deviation;
    return (
      sidesOf(problem, problem.rungs[i], useful, eitherSign)
        .filter(({ type, strike }) => quoteOf(type, strike))
        .map(({ type, strike, sign }) => ({
          ...listedContract(series, type, strike),
          quantity: sign * lotStep,
        }))
        .filter((lot) => !request.pinned.some((pin) => refersTo(pin, lot)))
        // The search moves legs to their neighbours in this order.
        .sort((a, b) => b.quantity - a.quantity)
    );
  });
  const pinned = request.pinned
    .filter((pin) => pin.quantity === undefined)
    .map((pin) => {
      const rung = problem.rungs.find((_, i) => rungs[i].expiry === pin.expiry) ?? problem.rungs[0];
      return namedLeg(market, pin, lotStep * sidesOf(problem, rung, [pin.strike])[0].sign);
    });
  return [
    ...free.map((lot) => candidateOf(setup, lot, false)),
    ...pinned.map((lot) => candidateOf(setup, lot, true)),
  ];
}

function candidateOf(
  { market, request, assumedSpread }: Setup,
  lot: OptionLine,
  pinned: boolean,
): ListedCandidate {
  const leg = priceOption(market, lot, request.feePerContract);
  const { type, strike, maturity, weight } = positionOf(lot, market.asOf);
  // A quote on the good side of the mark is no free lunch to be loaded up on.
  const cost = Math.abs(spreadOn(market, leg, assumedSpread) * weight) + leg.fee;
  return { type, strike, maturity, weight, mark: { vol: leg.vol }, cost, lot, pinned };
}

/** Among neighbouring strikes of much the same spread, the one with more open interest wins. */
function relativeSpread(quote: MarketQuote | undefined): number {
  if (!quote) return Infinity;
  const { bid, ask, openInterest } = quote;
  const spread = bid !== null && ask !== null ? (ask - bid) / (ask + bid) : 1;
  return (spread + 1e-3) / Math.log10(10 + (openInterest ?? 0));
}
