// Every ticket of a backtest. Each sees one day's market, and nothing later.
import { unlessRefused } from '../errors.ts';
import { listedContract } from '../hedging/plan/contracts.ts';
import type { RungRef } from '../hedging/request.ts';
import { holdingOf } from '../instruments/holding.ts';
import type { Market } from '../market/market.ts';
import { minBy } from '../math/arrays.ts';
import type { Monitor } from '../monitor.ts';
import type { IsoDate } from '../units.ts';
import { bandsOf } from './bands.ts';
import { Dealer } from './dealer.ts';
import { hasStrikeInRange, openingRungs, targetSeries } from './expiries.ts';
import type { OpenedHedge, Skipped, SpanAsked, Spanning } from './records.ts';
import { type BacktestRule, buysLater } from './rule.ts';

/** Errors are a share of the premium, which must not be next to nothing. */
const LEAST_PREMIUM = 1e-4;

export const NO_CHAIN_AT_RUNG = "No chain is stored for a rung's expiry day";

/** Which days are stored. It only says which hedges could not be carried to their end. */
export interface StoredDays {
  readonly last: IsoDate;
  /** Those of the day's expiries that have a chain. */
  readonly expiries: readonly IsoDate[];
}

/** The hedges that the rule opens on one day. */
export function openHedges(
  market: Market,
  rule: BacktestRule,
  stored: StoredDays,
  monitor: Monitor,
): (OpenedHedge | Skipped)[] {
  const dealer = new Dealer(market, rule, monitor);
  const seen = new Set<string>();
  const skip = (reason: string): Skipped => ({ date: market.date, reason });
  return rule.targetDays.flatMap((days) => {
    const series = targetSeries(market, days);
    const rungs = series && openingRungs(market, series.expiry, rule);
    return rule.moneyness.map((moneyness) => {
      monitor.checkCancelled();
      if (!series) return skip(`No expiry is listed near ${days} days`);
      if (!rungs) return skip('No expiry with usable quotes is near one of the rungs');
      const { expiry, forward, quotes } = series;
      const { strike } = minBy(quotes, (quote) => Math.abs(quote.strike - moneyness * forward))!;
      if (Math.abs(Math.log(strike / (moneyness * forward))) > 0.15)
        return skip(`No strike is listed near ${moneyness} of the forward`);
      if (!rungs.every((rung) => hasStrikeInRange(market, rung)))
        return skip("No usable strike is listed in a rung's range");
      const key = `${expiry} ${strike}`;
      if (seen.has(key)) return skip('The same contract as another hedge that day');
      seen.add(key);
      const [until, ...settled] = expiriesHeld(series, rungs, rule);
      if (until > stored.last) return skip('The history ends before the hedge does');
      if (!stored.expiries.includes(until))
        return skip(until === expiry ? "No chain is stored for the target's expiry day" : NO_CHAIN_AT_RUNG);
      if (!settled.every((one) => stored.expiries.includes(one))) return skip(NO_CHAIN_AT_RUNG);

      const contract = listedContract(series, rule.type, strike);
      const open = (): OpenedHedge | Skipped => {
        const setup = dealer.setUp(holdingOf([{ book: 'target', contract, quantity: -rule.contracts }]), {
          rungs,
        });
        const [target] = setup.targets;
        if (target.mark.price < LEAST_PREMIUM * market.spot)
          return skip('The target is worth next to nothing');
        const premium = rule.contracts * target.multiplier * target.mark.price;
        const hedge = { ...dealer.span(setup), until, spot: market.spot, moneyness, target, premium };
        const years = setup.rungs.find((rung) => rung.expiry === until)?.series.years;
        return {
          ...hedge,
          bands: years === undefined || buysLater(rule) ? {} : bandsOf(dealer, hedge, years),
        };
      };
      return unlessRefused(open, ({ message }) => skip(message));
    });
  });
}

/** The tickets that rules have asked for; null where this market cannot give them. */
export function respan(
  market: Market,
  rule: BacktestRule,
  asked: readonly SpanAsked[],
  monitor: Monitor,
): (Spanning | null)[] {
  const dealer = new Dealer(market, rule, monitor);
  return asked.map(({ holding, before, methods }) =>
    unlessRefused(
      () => dealer.span(dealer.setUp(holding, { before }), methods),
      () => null,
    ),
  );
}

/** Those that settle while the hedge is held, latest first. */
function expiriesHeld(target: RungRef, rungs: readonly RungRef[], rule: BacktestRule): IsoDate[] {
  const held = { 'first-expiry': rungs.slice(-1), 'last-expiry': rungs, 'target-expiry': [target, ...rungs] };
  return held[rule.until].map(({ expiry }) => expiry);
}
