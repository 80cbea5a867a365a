import { daysBetween, instantAt } from '../../dates.ts';
import { badInput, type DeskError, toSet, unlessRefused } from '../../errors.ts';
import { isOption } from '../../instruments/contracts.ts';
import type { Market, MarketSeries } from '../../market/market.ts';
import { minBy } from '../../math/arrays.ts';
import type { Monitor } from '../../monitor.ts';
import type { Instant, IsoDate, Money } from '../../units.ts';
import { tradingCost, typicalError } from '../analysis.ts';
import type { HedgeRequest, RungRef } from '../request.ts';
import { buildHedge } from './build-hedge.ts';
import { hedgeableSeries, thinness } from './hedgeable-series.ts';

export interface RungSearch {
  /** The hedge must last until then, and is judged then. */
  readonly horizon: IsoDate;
  /** Keeps the request's longest rung, and searches for u2 alone. */
  readonly holdU1?: boolean;
}

export interface RungSuggestion {
  /** With the request's ranges. */
  readonly rungs: readonly RungRef[];
  /** The request's, or more where that keeps the legs within their open interest. */
  readonly minOpenInterest: number;
  /** How many legs are still larger than their open interest. */
  readonly thinLegs: number;
  /** Root mean squared P&L at the horizon, before costs. */
  readonly error: Money;
  readonly tradingCost: Money;
}

const LONGER_CHOICES = 6;
const SHORTER_CHOICES = 5;
const SHOWN = 6;
/** A ticket that may not get filled ranks as if it were this many times worse. */
const THIN_PENALTY = 2;
const MOST_REBUILDS = 3;

/** Tries one rung and pairs of rungs whose longer expiry reaches the horizon; best first, by error and cost together. */
export function suggestRungs(
  market: Market,
  request: HedgeRequest,
  search: RungSearch,
  monitor: Monitor,
): RungSuggestion[] {
  if (daysBetween(market.date, search.horizon) < 1)
    throw badInput(`The horizon must be after this chain's date, ${market.date}.`);
  const sets = rungSets(market, request, search);
  const close = instantAt(search.horizon, market.terms.closeTime, market.terms.zone);
  let refusal: DeskError | undefined;
  const suggestions = sets.flatMap((rungs, i) => {
    monitor.progress(i / sets.length, `Trying ${sets.length} sets of expiries`);
    return unlessRefused(
      () => minBy(ticketsOn(market, { ...request, rungs, order: undefined }, close, monitor), scoreOf) ?? [],
      (error) => {
        refusal = error;
        return [];
      },
    );
  });
  if (refusal && suggestions.length === 0) throw refusal;
  return suggestions.sort((a, b) => scoreOf(a) - scoreOf(b)).slice(0, SHOWN);
}

function scoreOf({ error, tradingCost, thinLegs }: RungSuggestion): number {
  return Math.hypot(error, tradingCost) * (thinLegs > 0 ? THIN_PENALTY : 1);
}

/** The ticket as asked and, while a leg is larger than its open interest, those that demand more of it. */
function ticketsOn(
  market: Market,
  request: HedgeRequest & { rungs: RungRef[] },
  close: Instant,
  monitor: Monitor,
  rebuilds = MOST_REBUILDS,
): RungSuggestion[] {
  const { rungs, minOpenInterest } = request;
  const hedge = buildHedge(market, request, monitor);
  const legs = hedge.ticket.legs.filter(isOption);
  // A rung that the ticket does not use repeats a set already tried.
  if (rungs.length > 1 && !rungs.every(({ expiry }) => legs.some((leg) => leg.expiry === expiry))) return [];
  // Demanding more open interest must not end in no hedge at all.
  if (legs.length === 0 && rebuilds < MOST_REBUILDS) return [];
  const thin = legs.filter(({ quantity, openInterest = Infinity }) => Math.abs(quantity) > openInterest);
  const error = typicalError(hedge, Math.min(close, hedge.rungs[0].expiresAt));
  const own = { rungs, minOpenInterest, thinLegs: thin.length, error, tradingCost: tradingCost(hedge) };
  const enough = Math.ceil(Math.max(0, ...thin.map((leg) => Math.abs(leg.quantity))));
  if (enough <= minOpenInterest || rebuilds === 0) return [own];
  const deeper = unlessRefused(
    () => ticketsOn(market, { ...request, minOpenInterest: enough }, close, monitor, rebuilds - 1),
    () => [],
  );
  return [own, ...deeper];
}

/** Whatever their expiries, u1 and u2 keep the ranges that the request gives its own. */
function rungSets(market: Market, request: HedgeRequest, { horizon, holdU1 }: RungSearch): RungRef[][] {
  const [u1, u2] = request.rungs?.toSorted((a, b) => b.expiry.localeCompare(a.expiry)) ?? [];
  const like = (rung: RungRef | undefined, { expiry, root }: MarketSeries): RungRef => ({
    ...rung,
    expiry,
    root,
  });
  if (holdU1) {
    if (!u1) throw badInput('There is no u1 to hold. Name its expiry.', toSet('rungs'));
    if (u1.expiry < horizon)
      throw badInput(
        `u1 expires on ${u1.expiry}, before the horizon. Choose a horizon up to then, or let u1 move.`,
      );
    const seconds = spread(hedgeableSeries(market, u1.expiry), LONGER_CHOICES * SHORTER_CHOICES);
    return [[u1], ...seconds.map((second) => [u1, like(u2, second)])];
  }
  const lastExpiry = request.targets.map((target) => target.expiry).sort()[request.targets.length - 1];
  const series = hedgeableSeries(market, lastExpiry);
  return longerChoices(series, horizon).flatMap((first) => {
    const earlier = series.filter((one) => one.expiry < first.expiry && one.years > first.years / 8);
    const pairs = spread(earlier, SHORTER_CHOICES).map((second) => [like(u1, first), like(u2, second)]);
    return [[like(u1, first)], ...pairs];
  });
}

function longerChoices(series: readonly MarketSeries[], horizon: IsoDate): MarketSeries[] {
  const lasting = series.filter((one) => one.expiry >= horizon);
  if (lasting.length > 0) return spread(lasting, LONGER_CHOICES);
  const last = series.at(-1);
  const cure = last ? `The last is ${last.expiry}; choose a horizon up to then.` : 'Choose a later target.';
  throw badInput(
    `No expiry with usable quotes lies between the horizon, ${horizon}, and the target's expiry. ${cure}`,
  );
}

/** At most `count`, spread over log time: the best quoted of each stretch. */
function spread(series: readonly MarketSeries[], count: number): MarketSeries[] {
  if (series.length <= count) return [...series];
  const range = Math.log(series[series.length - 1].years / series[0].years);
  const stretches = Map.groupBy(series, (one) =>
    Math.round((Math.log(one.years / series[0].years) / range) * (count - 1)),
  );
  return [...stretches.values()].flatMap(
    (stretch) => minBy(stretch, (one) => thinness(one, one.years)) ?? [],
  );
}
