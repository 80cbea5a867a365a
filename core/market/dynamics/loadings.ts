// How an expiry's forward and smile, and one option's vol, hang on the state of the market. Plain numbers, which
// depend on the date and not on the scenario.
import { DAYS_PER_YEAR } from '../../dates.ts';
import { clamp } from '../../math/arrays.ts';
import { growthFactor } from '../../models/carry.ts';
import type { Position } from '../../models/position.ts';
import type { Price, Volatility, Years } from '../../units.ts';
import { priceAtVol } from '../market-quote.ts';
import { termsAt } from '../marks.ts';
import { shapeFactor } from '../smile.ts';
import { atmVol, type MovingMarket, REFERENCE_TENOR, smileSlope } from './risk-model.ts';
import { NOISE_KEYS, REVERSION, revertingVariance } from './state.ts';

/** An option with the implied vol of today's mark. Its maturity counts from today. */
export interface MovingOption extends Omit<Position, 'weight'> {
  readonly mark: { readonly vol: Volatility };
}

/**
 * shock = centre + bySpot × logReturn + byStorm × storm + stormScale × (byLevel × level + byTerm × term)
 * at-the-money deviation = least + reach × (shock + √(1 + shock²))
 * ρ = today's + skewBySpot × logReturn + moves.skew × skew, within ±MOST_SKEW
 * forward = forward × exp(logReturn + tenor × carry + carryNoise × the day's noise)
 */
export interface ExpiryLoadings {
  readonly tenor: Years;
  readonly forward: Price;
  readonly carryNoise: number;
  readonly centre: number;
  readonly bySpot: number;
  readonly byStorm: number;
  readonly byLevel: number;
  readonly byTerm: number;
  readonly least: number;
  readonly reach: number;
  readonly skewBySpot: number;
}

export const MOST_SKEW = 0.95;

/** No vol falls below this share of today's. */
const VOL_FLOOR = 0.4;
/** A forward vol below this share of the expiry's own is taken for noise in the term structure. */
const LEAST_FORWARD_VOL = 0.6;
/** Shorter vols answer spot more, by this power of the tenor. It would grow without bound in an option's last days. */
const [RESPONSE_POWER, SHORTEST_TENOR] = [0.4, 0.04];
/** Vols overshoot: their answer to spot starts larger by this share, which is undone at this rate a year. */
const [OVERSHOOT, OVERSHOOT_FADE] = [0.25, 40];
/** The short end's own move dies away with tenor at this rate. */
const TERM_FADE = 8;
/** Vols take in a path's storminess at this rate a year. */
const LIFT_SPEED = 20;
const STRAY_KNOTS = 7;

/** The share by which the at-the-money vol of `tenor` moves over `time`, for each unit of log return and of `skewFollowing`. */
export function responseToSpot(model: Parameters<typeof smileSlope>[0], time: Years, tenor: Years): number {
  return (
    (smileSlope(model) / model.vol) * shortness(tenor) * (1 + OVERSHOOT * Math.exp(-OVERSHOOT_FADE * time))
  );
}

function shortness(tenor: Years): number {
  return (REFERENCE_TENOR / Math.max(tenor, SHORTEST_TENOR)) ** RESPONSE_POWER;
}

export function termLoading(tenor: Years): number {
  return -Math.expm1(-TERM_FADE * tenor) / (TERM_FADE * tenor);
}

export function expiryLoadings(
  { spot, carry, riskModel }: MovingMarket,
  time: Years,
  maturity: Years,
): ExpiryLoadings {
  const { moves, vol } = riskModel;
  const tenor = Math.max(maturity - time, 1e-12);
  const room = 1 - VOL_FLOOR;
  const bySpot = (moves.skewFollowing * responseToSpot(riskModel, time, tenor)) / room;
  const byStorm = (moves.stormLift * -Math.expm1(-LIFT_SPEED * time) * shortness(tenor)) / room;
  const [byLevel, byTerm] = [moves.level / room, (moves.term * termLoading(tenor)) / room];
  const variance =
    (bySpot * atmVol(riskModel, time)) ** 2 * time +
    byStorm ** 2 +
    byLevel ** 2 * revertingVariance(REVERSION.level, time) +
    byTerm ** 2 * revertingVariance(REVERSION.term, time);
  // Vols are expected to become today's forward vols.
  const own = atmVol(riskModel, maturity) ** 2;
  const forwardVariance = own * maturity - atmVol(riskModel, time) ** 2 * time;
  const deviation = Math.sqrt(Math.max(forwardVariance, LEAST_FORWARD_VOL ** 2 * own * tenor));
  return {
    tenor,
    forward: spot * growthFactor(carry, 0, maturity),
    // Near forwards are pinned by their many quotes, so only the growth beyond them is noisy.
    carryNoise: time > 0 ? Math.max(0, tenor - REFERENCE_TENOR) * vol * moves.carryNoise : 0,
    // Vols rise further than they fall, which would otherwise lift their mean.
    centre: 1 - Math.sqrt(1 + variance),
    bySpot,
    byStorm,
    byLevel,
    byTerm,
    least: VOL_FLOOR * deviation,
    reach: room * deviation,
    skewBySpot: moves.skewResponse / vol,
  };
}

/** The log of the strike over today's forward. */
function moneynessOf({ spot, carry }: MovingMarket, { strike, maturity }: MovingOption): number {
  return Math.log(strike / (spot * growthFactor(carry, 0, maturity)));
}

/** The option's own vol over the smile's. It keeps this ratio as the market moves. */
export function ownRatio(market: MovingMarket, option: MovingOption): number {
  const { riskModel } = market;
  const level = atmVol(riskModel, option.maturity);
  const smile = shapeFactor(riskModel.shape, level ** 2 * option.maturity, moneynessOf(market, option));
  return Math.max(option.mark.vol, 1e-6) / (level * smile);
}

/** An option's stray from the surface is a standard normal: a mix of the day's noise for `key` and for the next. */
export interface Stray {
  readonly key: number;
  readonly first: number;
  readonly second: number;
}

/**
 * Each expiry strays on its own, and smoothly in strike, between knots about a standard deviation apart. If each strike
 * strayed alone, a tight spread would seem to swing by more than it can pay. A call and a put stray together.
 */
export function strayOf(market: MovingMarket, option: MovingOption): Stray {
  const { maturity } = option;
  const deviations = moneynessOf(market, option) / (atmVol(market.riskModel, maturity) * Math.sqrt(maturity));
  const place = clamp(STRAY_KNOTS / 2 + Math.asinh(deviations), 0, STRAY_KNOTS - 1);
  const knot = Math.min(Math.floor(place), STRAY_KNOTS - 2);
  const angle = ((place - knot) * Math.PI) / 2;
  return {
    key: NOISE_KEYS.expiries + STRAY_KNOTS * Math.round(maturity * DAYS_PER_YEAR) + knot,
    first: Math.cos(angle),
    second: Math.sin(angle),
  };
}

export function priceToday(market: MovingMarket, { type, strike, maturity, mark }: MovingOption): Price {
  return priceAtVol(type, strike, mark.vol, termsAt(market, maturity));
}
