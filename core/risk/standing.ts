import { z } from 'zod';
import { yearsBetween } from '../dates.ts';
import type { Expiring, OptionContract } from '../instruments/contracts.ts';
import { productTermsSchema } from '../instruments/exchanges/terms.ts';
import {
  futuresIn,
  type Holding,
  type Leg,
  lineOf,
  optionsIn,
  underlyingIn,
  unitsOf,
} from '../instruments/holding.ts';
import { riskModelOf } from '../market/dynamics/from-market.ts';
import { riskModelSchema } from '../market/dynamics/risk-model.ts';
import { futureDelta } from '../market/futures.ts';
import type { Market } from '../market/market.ts';
import { termsAt } from '../market/marks.ts';
import { sumOf } from '../math/arrays.ts';
import { tabulatedCdf } from '../math/normal-table.ts';
import { payoff } from '../models/black.ts';
import { carryCurveSchema, discountFactor, dividendFactor, growthFactor } from '../models/carry.ts';
import { modelVols } from '../models/model-vol.ts';
import { createModel, modelParamsSchema } from '../models/models.ts';
import type { Basket, Position } from '../models/position.ts';
import { dateSchema, instantSchema, type Shape } from '../schemas.ts';
import type { Instant, Money, OptionType, Price, Volatility, Years } from '../units.ts';
import type { MarkedUnits } from './greeks.ts';
import type { HeldOption } from './outlook.ts';

export interface StandingOption extends Position, MarkedUnits, Expiring {}

/** The day, the market and the model in which a position stands. */
export const settingSchema = z.object({
  date: dateSchema,
  asOf: instantSchema,
  spot: z.number().positive(),
  terms: productTermsSchema,
  carry: carryCurveSchema,
  model: modelParamsSchema,
  riskModel: riskModelSchema,
});
export type Setting = Shape<typeof settingSchema>;

/** A holding on one day in a model's terms, with all that its risk depends on. The basket is its hedge. */
export interface Standing extends Setting, Basket<StandingOption> {
  /** Like the hedge's, their weights are signed as held. */
  readonly targets: readonly StandingOption[];
}

/** A leg with at least the vol of its mark. */
export type LegAtVol = Leg & Pick<HeldOption, 'mark'>;

/** By default, the model is Black-Scholes at the money. */
export function settingIn(market: Market, model?: Setting['model']): Setting {
  const { date, asOf, spot, terms, carry } = market;
  const riskModel = riskModelOf(market);
  return {
    date,
    asOf,
    spot,
    terms,
    carry,
    riskModel,
    model: model ?? { kind: 'black-scholes', sigma: riskModel.vol },
  };
}

/** Futures count in `underlying`, by their delta. */
export function standingOf(setting: Setting, holding: Holding<LegAtVol>): Standing {
  const { date, asOf, spot, terms, carry, model, riskModel } = setting;
  const [targets, options] = (['target', 'hedge'] as const).map((book) =>
    optionsIn(holding, book).map((leg) => standingOption(setting, leg.contract, unitsOf(leg), leg.mark.vol)),
  );
  const underlying =
    underlyingIn(holding) + sumOf(futuresIn(holding), (leg) => futureDelta(setting, lineOf(leg)));
  return { date, asOf, spot, terms, carry, model, riskModel, targets, options, underlying };
}

export function standingOption(
  setting: Setting,
  { type, strike, expiry, expiresAt }: Omit<OptionContract, 'root' | 'multiplier'>,
  weight: number,
  vol: Volatility,
): StandingOption {
  const maturity = yearsBetween(setting.asOf, expiresAt);
  return { type, strike, maturity, weight, expiry, expiresAt, mark: { vol, ...termsAt(setting, maturity) } };
}

export interface Revaluation {
  /** What the targets are worth to their holder: the amount owed, for a short. */
  readonly owed: Money;
  /** The hedge, with the cash left from the targets' value today and its interest. */
  readonly hedge: Money;
}

/** For every option alike, or for each its own. A function is asked once for as long as the same one is given. */
export type VolShift = Volatility | ((option: StandingOption) => Volatility);

const LOWEST_VOL = 0.005;
/** This many deviations from its strike, an option's time value is under 1e-12 of it. */
const CERTAIN = 7;

const signOf = (type: OptionType): number => (type === 'call' ? 1 : -1);

/** Black's price with no logarithm or exponential to take: `logRatio` is log(forward / strike). */
function quickBlack(sign: number, forward: Price, strike: Price, logRatio: number, deviation: number): Price {
  const d = logRatio / deviation + deviation / 2;
  if (d < -CERTAIN || d - deviation > CERTAIN) return Math.max(0, sign * (forward - strike));
  return sign * (forward * tabulatedCdf(sign * d) - strike * tabulatedCdf(sign * (d - deviation)));
}

/**
 * Values the position at a later moment. Each option keeps today's gap between its own vol and the model's, so the
 * P&L starts from zero and ends on the payoff. An option that expires on the way settles at the same spot.
 */
export function revalueAt(
  standing: Pick<Standing, 'asOf' | 'spot' | 'carry' | 'model' | 'targets' | 'options' | 'underlying'>,
  moment: Instant,
): (spot: Price, volShift?: VolShift) => Revaluation {
  const { carry } = standing;
  const time: Years = yearsBetween(standing.asOf, moment);
  const model = createModel(standing.model, carry);
  const maturities = new Set([...standing.targets, ...standing.options].map((option) => option.maturity));
  const expiries = new Map(
    [...maturities].map((maturity) => [
      maturity,
      {
        volToday: modelVols(model, 0, maturity),
        volThen: maturity > time ? modelVols(model, time, maturity) : null,
        growth: growthFactor(carry, time, maturity),
        // Above 1 for an option that has expired: its payoff earns interest.
        discount: discountFactor(carry, time, maturity),
      },
    ]),
  );

  // In columns, because a slider revalues thousands of options at a hundred spots within a frame.
  const valueOf = (options: readonly StandingOption[]): ((spot: Price, volShift: VolShift) => Money) => {
    const termsOf = ({ maturity }: StandingOption) => expiries.get(maturity)!;
    const expired = options.filter(({ maturity }) => maturity <= time);
    const live = options.filter(({ maturity }) => maturity > time);
    const column = (value: (option: StandingOption) => number): Float64Array =>
      new Float64Array(live.map(value));
    const signs = column(({ type }) => signOf(type));
    const sizes = column((option) => option.weight * termsOf(option).discount);
    const growths = column((option) => termsOf(option).growth);
    const strikes = column(({ strike }) => strike);
    const logRatios = growths.map((growth, i) => Math.log(growth / strikes[i]));
    const rootYears = column(({ maturity }) => Math.sqrt(maturity - time));
    // Under Black-Scholes no strike's vol drifts.
    const drifts =
      standing.model.kind === 'black-scholes'
        ? null
        : live.map((option) => {
            const { volToday, volThen } = termsOf(option);
            const today = volToday(standing.spot, option.strike);
            return (spot: Price) => (today === null ? 0 : (volThen!(spot, option.strike) ?? today) - today);
          });
    let last: { volShift: VolShift; vols: Float64Array } | undefined;
    return (spot, volShift) => {
      if (last?.volShift !== volShift) {
        const vols = column(
          (one) => one.mark.vol + (typeof volShift === 'number' ? volShift : volShift(one)),
        );
        last = { volShift, vols };
      }
      const { vols } = last;
      const logSpot = Math.log(spot);
      let value = sumOf(
        expired,
        (one) => one.weight * termsOf(one).discount * payoff(one.type, spot, one.strike),
      );
      for (let i = 0; i < vols.length; i++) {
        const deviation = Math.max(LOWEST_VOL, drifts ? vols[i] + drifts[i](spot) : vols[i]) * rootYears[i];
        value +=
          sizes[i] * quickBlack(signs[i], spot * growths[i], strikes[i], logSpot + logRatios[i], deviation);
      }
      return value;
    };
  };

  const today = sumOf(
    [...standing.targets, ...standing.options],
    ({ type, strike, weight, mark: { forward, discount, vol, years } }) => {
      const deviation = Math.max(LOWEST_VOL, vol) * Math.sqrt(years);
      return (
        weight * discount * quickBlack(signOf(type), forward, strike, Math.log(forward / strike), deviation)
      );
    },
  );
  const cash = -(today + standing.underlying * standing.spot) / discountFactor(carry, 0, time);
  const units = standing.underlying / dividendFactor(carry, 0, time);
  const [targets, options] = [valueOf(standing.targets), valueOf(standing.options)];
  return (spot, volShift = 0) => ({
    owed: -targets(spot, volShift),
    hedge: options(spot, volShift) + units * spot + cash,
  });
}

/** The P&L by `moment`. A `spotMove` of −0.1 is a fall of 10%. */
export function pnlAt(standing: Standing, moment: Instant): (spotMove: number, volShift?: VolShift) => Money {
  const revalue = revalueAt(standing, moment);
  return (spotMove, volShift) => {
    const { hedge, owed } = revalue(standing.spot * (1 + spotMove), volShift);
    return hedge - owed;
  };
}
