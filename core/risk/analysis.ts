import { yearsBetween } from '../dates.ts';
import type { Expiring } from '../instruments/contracts.ts';
import { describeRiskModel } from '../market/dynamics/describe.ts';
import { linspace, sumOf } from '../math/arrays.ts';
import { dividendFactor } from '../models/carry.ts';
import type { Basket, Position } from '../models/position.ts';
import type { Instant, Money, Price } from '../units.ts';
import { dailyDeltaError } from './daily-delta.ts';
import { type Greeks, greeksOf } from './greeks.ts';
import type { Band } from './outcomes.ts';
import { type MovingBasket, outlookOf } from './outlook.ts';
import { revalueAt, type Standing } from './standing.ts';
import { type SpotBand, spotBand } from './spot-band.ts';
import { calendarNote, tailsNote, type UnhedgedNote, vegaNote } from './unhedged.ts';

export interface Horizon extends Expiring {
  /** The paper's symbol, such as u2; empty for a date that is no rung. */
  readonly label: string;
  /** In words, where a portfolio's schedule has named it. */
  readonly name?: string;
}

/** Target against hedge at one date, over a range of spots. */
export interface Profile {
  readonly spots: readonly Price[];
  /** With vols unchanged. */
  readonly owed: readonly Money[];
  readonly hedge: readonly Money[];
  /** Of hedge less target, in the risk model. */
  readonly band: SpotBand;
}

/** P&L by the horizon in the risk model, before costs. An error is its root mean square. */
export interface HorizonRisk extends Horizon {
  readonly profile: Profile;
  readonly error: Money;
  readonly band: Band;
  /** Of the targets alone, and with their delta hedged daily. */
  readonly unhedgedError: Money;
  readonly deltaError: Money;
}

export interface Analysis {
  /** Earliest first. */
  readonly horizons: readonly HorizonRisk[];
  readonly greeks: { readonly target: Greeks; readonly hedge: Greeks; readonly net: Greeks };
  readonly unhedged: readonly UnhedgedNote[];
  /** Which defaults and how much history are behind the errors and bands. */
  readonly riskModel: string;
}

const PROFILE_POINTS = 61;
const PROFILE_DEVIATIONS = 3;

/** A book's line that expires before every hedge option is hedged in delta alone, and that delta comes off with it. */
export function movingBasketOf({
  targets,
  options,
  underlying,
  spot,
  carry,
}: Standing): Required<MovingBasket> {
  const firstOption = Math.min(...options.map((option) => option.maturity));
  const lastTarget = Math.max(...targets.map((target) => target.maturity));
  const early = targets
    .filter(({ maturity }) => options.length > 0 && maturity <= firstOption && maturity < lastTarget)
    .map((target) => ({ maturity: target.maturity, units: -greeksOf([target], 0, spot).delta }));
  return {
    options: [...targets, ...options],
    underlying: underlying - sumOf(early, ({ units }) => units),
    forwards: early.map(({ maturity, units }) => ({
      maturity,
      weight: units / dividendFactor(carry, 0, maturity),
    })),
  };
}

/** The same for a pricing model, in which a forward is a call less a put. */
export function basketOf(standing: Standing): Basket {
  const { options, underlying, forwards } = movingBasketOf(standing);
  const pairs = forwards.flatMap(({ maturity, weight }): Position[] => [
    { type: 'call', strike: standing.spot, maturity, weight },
    { type: 'put', strike: standing.spot, maturity, weight: -weight },
  ]);
  return { options: [...options, ...pairs], underlying };
}

export function analyse(standing: Standing, horizons: readonly Horizon[]): Analysis {
  const { targets, options, underlying, spot } = standing;
  const risks = horizons.map((horizon): HorizonRisk => {
    const years = yearsBetween(standing.asOf, horizon.expiresAt);
    const outlook = outlookOf(standing, years);
    const outcomes = outlook.of(movingBasketOf(standing));
    return {
      ...horizon,
      profile: profileOf(standing, horizon.expiresAt),
      error: outcomes.typicalError(),
      band: outcomes.band(),
      unhedgedError: outlook.of({ options: targets }).typicalError(),
      deltaError: dailyDeltaError(standing, targets, years),
    };
  });
  const greeks = {
    target: greeksOf(targets, 0, spot),
    hedge: greeksOf(options, underlying, spot),
    net: greeksOf([...targets, ...options], underlying, spot),
  };
  const { expiry, profile } = risks[risks.length - 1];
  return {
    horizons: risks,
    greeks,
    unhedged: [
      vegaNote(standing, greeks.net, greeks.target),
      tailsNote(standing, expiry, profile.spots, profile.band.median),
      ...calendarNote(standing, risks),
    ],
    riskModel: describeRiskModel(standing.riskModel),
  };
}

export function profileOf(standing: Standing, moment: Instant): Profile {
  const years = yearsBetween(standing.asOf, moment);
  const reach = Math.min(1.2, PROFILE_DEVIATIONS * standing.riskModel.vol * Math.sqrt(Math.max(years, 0.04)));
  const spots = linspace(standing.spot * Math.exp(-reach), standing.spot * Math.exp(reach), PROFILE_POINTS);
  const revalue = revalueAt(standing, moment);
  const values = spots.map((spot) => revalue(spot));
  const curve = values.map(({ hedge, owed }) => hedge - owed);
  return {
    spots,
    owed: values.map((value) => value.owed),
    hedge: values.map((value) => value.hedge),
    band: spotBand(standing, movingBasketOf(standing), years, spots, curve),
  };
}
