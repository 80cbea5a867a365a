import { DAYS_PER_YEAR, daysBetween } from '../../dates.ts';
import { badInput } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import type { Market, MarketSeries } from '../../market/market.ts';
import { minBy } from '../../math/arrays.ts';
import type { IsoDate, Years } from '../../units.ts';
import { type HedgeSettings, MAX_RUNGS, type RungRef } from '../request.ts';
import type { MarkedLine } from '../ticket.ts';
import { hedgeableSeries, thinness } from './hedgeable-series.ts';

/** Each proposed rung aims at this share of the time to the expiry that it serves. */
const RUNG_SPACING = 0.5;
/** A longer u1 is tried up to this share: past it, the hedge is all but the target itself. */
const LONGEST_SPACING = 0.75;
/** A book's line gets a rung of its own only if it lasts this many days, and the rung this many. */
const [SPANNABLE_DAYS, SHORTEST_RUNG_DAYS] = [21, 7];

/**
 * Well spaced and well quoted expiries, longest first: one before each target that has none yet, from the longest
 * target down, and then shorter ones if a number is wanted.
 */
export function proposeRungs(market: Market, targets: readonly MarkedLine[], wanted?: number): RungRef[] {
  const [longest, ...others] = targets.toSorted((a, b) => b.expiresAt - a.expiresAt);
  let earlier = hedgeableSeries(market, longest.expiry);
  const count = wanted ?? 1;
  if (earlier.length < count) {
    throw badInput(
      `${formatCount(count, 'rung')} cannot be had: this chain has ${formatCount(earlier.length, 'expiry', 'expiries')} with usable quotes ` +
        `before ${longest.expiry}. ${earlier.length > 0 ? 'Use fewer rungs' : 'Import a chain with shorter expiries'}, or choose a later target.`,
    );
  }
  const rungs: MarketSeries[] = [];
  const add = (
    target: MarkedLine,
    years: Years,
    allows: (series: MarketSeries) => boolean = () => true,
  ): void => {
    // Leaves an earlier expiry for each rung that is still to come.
    const choices = earlier.slice(Math.max(0, count - rungs.length - 1)).filter(allows);
    const chosen = bestNear(choices, years * RUNG_SPACING, target);
    if (!chosen) return;
    rungs.push(chosen);
    earlier = earlier.slice(0, earlier.indexOf(chosen));
  };

  add(longest, longest.mark.years);
  for (const target of others) {
    if (rungs.length === (wanted ?? MAX_RUNGS) || daysTo(market, target) < SPANNABLE_DAYS) break;
    if (rungs[rungs.length - 1].expiry >= target.expiry)
      add(
        target,
        target.mark.years,
        (series) => series.expiry < target.expiry && daysTo(market, series) >= SHORTEST_RUNG_DAYS,
      );
  }
  while (rungs.length < count) add(longest, rungs[rungs.length - 1].years);
  return rungs.map(refOf);
}

export type RungsByDays = Pick<HedgeSettings, 'rungRanges'> & { readonly rungDays: readonly number[] };

/** Longest first: the usable expiry nearest each number of days, for as long as one is left that `suits` it. */
export function rungsNear(
  market: Market,
  before: IsoDate,
  { rungDays, rungRanges = [] }: RungsByDays,
  suits: (series: MarketSeries, days: number) => boolean,
): RungRef[] {
  const rungs: RungRef[] = [];
  for (const days of rungDays.toSorted((a, b) => b - a)) {
    const usable = hedgeableSeries(market, rungs.at(-1)?.expiry ?? before).filter((one) => suits(one, days));
    const rung = minBy(usable, ({ years }) => Math.abs(years * DAYS_PER_YEAR - days));
    if (!rung) break;
    const range = rungRanges.at(Math.min(rungs.length, rungRanges.length - 1));
    const [minStrike, maxStrike] = range?.map((multiple) => multiple * rung.forward) ?? [];
    rungs.push({ ...refOf(rung), minStrike, maxStrike });
  }
  return rungs;
}

/** As the target nears, they are however many are left before it, at any distance. */
export function rungsByDays(market: Market, before: IsoDate, asked: RungsByDays): RungRef[] {
  const rungs = rungsNear(market, before, asked, () => true);
  if (rungs.length > 0) return rungs;
  throw badInput(
    `The chain of ${market.date} has no expiry with usable quotes before ${before}, so no rung can be had. Import one with shorter expiries, or hold.`,
  );
}

/** A later expiry that serves the same targets as the longest rung. */
export function longerRung(
  market: Market,
  targets: readonly MarkedLine[],
  longest: RungRef,
): RungRef | undefined {
  const served = minBy(
    targets.filter(({ expiry }) => expiry > longest.expiry),
    (target) => target.expiresAt,
  )!;
  const latest = LONGEST_SPACING * served.mark.years;
  const choices = hedgeableSeries(market, served.expiry).filter(
    ({ expiry, years }) => expiry > longest.expiry && years <= latest,
  );
  const chosen = bestNear(choices, latest, served);
  return chosen && refOf(chosen);
}

/** A well quoted expiry before `first`: late, as it fills that rung's tails only while it lives; earlier for a calendar spread. */
export function secondRung(
  market: Market,
  targets: readonly MarkedLine[],
  first: RungRef,
  isSold: boolean,
): RungRef | undefined {
  const days = (isSold ? RUNG_SPACING : LONGEST_SPACING) * daysTo(market, first);
  const choices = hedgeableSeries(market, first.expiry).filter(
    (series) => daysTo(market, series) >= SHORTEST_RUNG_DAYS,
  );
  const chosen = bestNear(
    choices,
    days / DAYS_PER_YEAR,
    minBy(targets, (target) => -target.expiresAt)!,
  );
  return chosen && refOf(chosen);
}

function bestNear(
  choices: readonly MarketSeries[],
  years: Years,
  target: MarkedLine,
): MarketSeries | undefined {
  return minBy(
    choices,
    (series) => Math.abs(Math.log(series.years / years)) + 2 * thinness(series, target.mark.years),
  );
}

function daysTo(market: Market, { expiry }: { expiry: IsoDate }): number {
  return daysBetween(market.date, expiry);
}

function refOf({ expiry, root }: MarketSeries): RungRef {
  return { expiry, root };
}
