// What the risk model foresees of each method's P&L, from the opening day's market.
import { yearsBetween } from '../dates.ts';
import { deltaCost } from '../hedging/costs.ts';
import { netDelta } from '../hedging/tending/net-delta.ts';
import { DAILY_DELTA, type Rule, SKEW_DELTA } from '../hedging/tending/rule.ts';
import type { MarkedLine } from '../hedging/ticket.ts';
import { positionOf } from '../instruments/contracts.ts';
import { holdingOf, legOf } from '../instruments/holding.ts';
import { riskModelOf } from '../market/dynamics/from-market.ts';
import { tradingDaysPerYear } from '../market/dynamics/risk-model.ts';
import { sumOf } from '../math/arrays.ts';
import { blackGamma } from '../models/black.ts';
import { discountFactor } from '../models/carry.ts';
import { dailyDeltaOf } from '../risk/daily-delta.ts';
import type { Band, Outcomes } from '../risk/outcomes.ts';
import { type HeldOption, outlookOf } from '../risk/outlook.ts';
import { SCENARIOS } from '../risk/per-horizon.ts';
import type { Money, Years } from '../units.ts';
import { type Dealer, forwardsPerUnit } from './dealer.ts';
import { perMethod } from './methods.ts';
import { type Bands, type HedgeFill, type OpenedHedge, percentOf } from './records.ts';

/** Each of daily delta's scenarios is priced on every day, so it has fewer. */
const DELTA_SCENARIOS = SCENARIOS.quick / 2;
const MEAN_SIZE_OF_NORMAL = Math.sqrt(2 / Math.PI);

export function bandsOf(
  dealer: Dealer,
  { target, premium, tickets }: Omit<OpenedHedge, 'bands'>,
  horizon: Years,
): Bands {
  const { market, rule } = dealer;
  const { spot, carry, asOf } = market;
  const moving = { spot, carry, riskModel: riskModelOf(market) };
  const sold: HeldOption = { ...positionOf(target, asOf), mark: target.mark };
  const bandOf = (outcomes: Outcomes, cost: Money): Band => {
    const paid = rule.costs ? cost / discountFactor(carry, 0, horizon) : 0;
    const [low, high] = outcomes.band();
    return [percentOf(low - paid, premium), percentOf(high - paid, premium)];
  };

  const outlook = outlookOf(moving, horizon, SCENARIOS.quick);
  const heldStill = (fills: readonly HedgeFill[]): Band => {
    const options = [sold];
    let forwards = 0;
    for (const { contract, quantity } of fills) {
      if (!contract) forwards += quantity;
      else {
        const { type, strike, expiresAt, multiplier } = contract;
        const [maturity, weight] = [yearsBetween(asOf, expiresAt), quantity * multiplier];
        options.push({ type, strike, maturity, weight, mark: { vol: dealer.volOf(contract) } });
      }
    }
    return bandOf(
      outlook.of({ options, forwards: [{ maturity: sold.maturity, weight: forwards }] }),
      sumOf(fills, (fill) => fill.fee),
    );
  };

  const daily = dailyDeltaOf(moving, horizon, DELTA_SCENARIOS);
  const later = Math.abs(sold.weight) * turnoverOf(target, horizon, tradingDaysPerYear(moving.riskModel));
  const [bare, day] = [holdingOf([legOf('target', target)]), { ...market, markOf: () => target.mark }];
  const resetDaily = ({ skewShare }: Required<Rule>['delta']): Band => {
    const first = Math.abs(netDelta(bare, day, skewShare)!) * forwardsPerUnit(target.mark, spot);
    return bandOf(daily.of([sold], skewShare), deltaCost((first + later) * target.mark.forward, rule));
  };

  return {
    unhedged: heldStill([]),
    delta: resetDaily(DAILY_DELTA.delta),
    ...perMethod(dealer.methods, (method) => heldStill(tickets[method])),
    'mv-delta': resetDaily(SKEW_DELTA.delta),
  };
}

/** The forwards that resetting a unit's delta is expected to trade by `horizon`, if its gamma stays as it is. */
function turnoverOf({ strike, mark }: MarkedLine, horizon: Years, daysAYear: number): number {
  const { forward, vol, years } = mark;
  const dailyMove = (MEAN_SIZE_OF_NORMAL * forward * vol) / Math.sqrt(daysAYear);
  return blackGamma(forward, strike, vol * Math.sqrt(years)) * dailyMove * horizon * daysAYear;
}
