import { daysBetween, instantAt } from '../../dates.ts';
import { badInput, DeskError, isRefusal } from '../../errors.ts';
import type { Market, MarketSeries } from '../../market/market.ts';
import { minBy } from '../../math/arrays.ts';
import type { Monitor } from '../../monitor.ts';
import type { IsoDate, Money } from '../../units.ts';
import { tradingCost, typicalError } from '../analysis.ts';
import type { HedgeRequest } from '../request.ts';
import { buildHedge } from './build-hedge.ts';
import { hedgeableSeries, thinness } from './hedgeable-series.ts';

export interface RungSuggestion {
  readonly rungs: readonly { readonly expiry: IsoDate; readonly root: string }[];
  /** Root mean squared P&L at the horizon, before costs. */
  readonly error: Money;
  readonly tradingCost: Money;
}

const LONGER_CHOICES = 6;
const SHORTER_CHOICES = 5;
const SHOWN = 6;

/** Tries one rung and pairs of rungs whose longer expiry reaches `horizon`; best first, by error and cost together. */
export function suggestRungs(
  market: Market,
  request: HedgeRequest,
  horizon: IsoDate,
  monitor: Monitor,
): RungSuggestion[] {
  const lastExpiry = request.targets.map((target) => target.expiry).sort()[request.targets.length - 1];
  if (daysBetween(market.date, horizon) < 1)
    throw badInput(`The horizon must be after this chain's date, ${market.date}.`);
  const series = hedgeableSeries(market, lastExpiry);
  const longer = spread(
    series.filter((one) => one.expiry >= horizon),
    LONGER_CHOICES,
  );
  if (longer.length === 0) {
    const cure =
      series.length > 0
        ? `The last is ${series[series.length - 1].expiry}; choose a horizon up to then.`
        : 'Choose a later target.';
    throw badInput(
      `No expiry with usable quotes lies between the horizon, ${horizon}, and the target's expiry. ${cure}`,
    );
  }
  const sets = longer.flatMap((first) => [
    [first],
    ...spread(
      series.filter((one) => one.expiry < first.expiry && one.years > first.years / 8),
      SHORTER_CHOICES,
    ).map((second) => [first, second]),
  ]);
  const close = instantAt(horizon, market.terms.closeTime, market.terms.zone);

  // Strike limits belong to u1 and u2, whichever dates those take.
  const ranges = request.rungs?.toSorted((a, b) => b.expiry.localeCompare(a.expiry));

  let refusal: DeskError | undefined;
  const suggestions = sets.flatMap((set, i): RungSuggestion[] => {
    monitor.progress(i / sets.length, `Trying ${sets.length} sets of expiries`);
    const rungs = set.map(({ expiry, root }) => ({ expiry, root }));
    try {
      const hedge = buildHedge(
        market,
        {
          ...request,
          rungs: rungs.map((rung, place) => ({ ...ranges?.[place], ...rung })),
          order: undefined,
        },
        monitor,
      );
      // A rung that the ticket does not use repeats a set already tried.
      if (set.length > 1 && !set.every((one) => hedge.ticket.legs.some((leg) => leg.expiry === one.expiry)))
        return [];
      const error = typicalError(hedge, Math.min(close, set[0].expiresAt));
      return [{ rungs, error, tradingCost: tradingCost(hedge) }];
    } catch (error) {
      if (!isRefusal(error)) throw error;
      refusal = error;
      return [];
    }
  });
  if (refusal && suggestions.length === 0) throw refusal;
  const score = ({ error, tradingCost }: RungSuggestion): number => Math.hypot(error, tradingCost);
  return suggestions.sort((a, b) => score(a) - score(b)).slice(0, SHOWN);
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
