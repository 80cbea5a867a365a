import type { MovingMarket, RiskModel } from '../../market/dynamics/risk-model.ts';
import { sumOf } from '../../math/arrays.ts';
import { dividendFactor } from '../../models/carry.ts';
import { type HeldOption, type MovingBasket, mirroredOutlookOf, type Outlook } from '../../risk/outlook.ts';
import type { Money, Years } from '../../units.ts';
import { horizonWeights } from './model-form.ts';
import type { Quadratic } from './quadratic.ts';

/** One lot of one option, bought or sold: `weight` is the lot's size, signed. */
export interface CostedLot extends HeldOption {
  /** What trading it loses to the spread and fees. */
  readonly cost: Money;
}

export interface MarketProblem {
  readonly market: MovingMarket;
  readonly candidates: readonly CostedLot[];
  /** The targets and whatever is already decided, signed as held. */
  readonly held: readonly HeldOption[];
  readonly heldDelta: number;
  /** The forward in which delta is held; `optionsOnly` leaves it out of the form. */
  readonly deltaMaturity: Years;
  readonly optionsOnly: boolean;
  readonly allowShorts: boolean;
  /** The dates at which error counts. */
  readonly horizons: readonly Years[];
  readonly longestRung: Years;
}

/** This share of the weight is spread evenly over the scenarios, which makes it that of a wilder market. */
const TAIL_GUARD = 0.15;
/** Squared costs count this many times. They are sure, while the variance that they buy off is set on the high side. */
const COST_WEIGHT = 3;
/** The power of `horizonWeights`. A calendar spread is only meant to last to its near expiry, so the far one merely bounds it. */
const NEARNESS_POWER = { bought: 5, withSelling: 10 };
/** A horizon with less than this share of the weight needs fewer scenarios. */
const MINOR_HORIZON = 0.05;
/**
 * Each option's price is taken to stray on its own by this share of spot times vol. Without it, an option that is
 * all but worthless could be bought in any size.
 */
const OWN_NOISE = 3e-3;

/** Amounts in each scenario of each horizon, scaled so that a dot product is the mean that `fit` minimises. */
type Column = Float64Array;

/** All that depends on the dates and not on the target. It grows by each contract that is offered. */
interface Basis {
  readonly key: string;
  readonly columnOf: (holdings: MovingBasket) => Column;
  /** A sure amount of 1. */
  readonly sure: Column;
  readonly units: Map<string, Unit>;
}

/** One unit of a contract. */
interface Unit {
  readonly place: number;
  readonly column: Column;
  /** Its products with `sure`, and with each unit up to its own place. */
  readonly mean: number;
  readonly products: readonly number[];
}

/** For each number of scenarios. The next target of a day is often hedged with much the same contracts. */
const latest = new WeakMap<RiskModel, Map<number, Basis>>();

/** The mean squared P&L, net of costs, in the moving market: over the candidates and then units of the underlying. */
export function marketForm(fit: MarketProblem, scenarios: number): Quadratic {
  const { market, candidates, deltaMaturity: maturity } = fit;
  const basis = basisOf(fit, scenarios);
  const { columnOf, sure } = basis;
  const offered = candidates.map((lot) => unitIn(basis, lot));
  const forwards = (units: number): MovingBasket['forwards'] => [
    { maturity, weight: units / dividendFactor(market.carry, 0, maturity) },
  ];
  const delta = columnOf({ options: [], forwards: forwards(1) });
  const held = columnOf({ options: fit.held, forwards: forwards(fit.heldDelta) });
  /** Each candidate's P&L net of its cost, times `column`. */
  const timesCandidates = (column: Column): number[] => {
    const each = new Map([...new Set(offered)].map((unit) => [unit, dot(unit.column, column)]));
    const mean = dot(sure, column);
    return candidates.map(({ weight, cost }, j) => weight * each.get(offered[j])! - cost * mean);
  };

  const count = candidates.length;
  const size = count + (fit.optionsOnly ? 0 : 1);
  const gram = new Float64Array(size * size);
  const gain = new Float64Array(size);
  const noise = OWN_NOISE * market.riskModel.vol * market.spot;
  const lotMeans = candidates.map(({ weight }, j) => weight * offered[j].mean);
  candidates.forEach((a, j) => {
    for (let k = 0; k <= j; k++) {
      const b = candidates[k];
      const gross = a.weight * b.weight * productOf(offered[j], offered[k]);
      gram[j * size + k] = gram[k * size + j] =
        gross - a.cost * lotMeans[k] - b.cost * lotMeans[j] + COST_WEIGHT * a.cost * b.cost;
    }
    gram[j * size + j] += (a.weight * noise) ** 2;
  });
  gain.set(timesCandidates(held).map((product) => -product));
  if (!fit.optionsOnly) {
    timesCandidates(delta).forEach(
      (product, j) => (gram[j * size + count] = gram[count * size + j] = product),
    );
    gram[size * size - 1] = dot(delta, delta);
    gain[count] = -dot(delta, held);
  }
  return { size, gram, gain, base: dot(held, held) };
}

function unitIn({ columnOf, sure, units }: Basis, lot: HeldOption): Unit {
  const name = `${lot.type} ${lot.strike} ${lot.maturity} ${lot.mark.vol}`;
  const known = units.get(name);
  if (known) return known;
  const column = columnOf({ options: [{ ...lot, weight: 1 }] });
  const products = [...units.values(), { column }].map((other) => dot(column, other.column));
  const unit = { place: units.size, column, mean: dot(column, sure), products };
  units.set(name, unit);
  return unit;
}

function productOf(a: Unit, b: Unit): number {
  return a.place > b.place ? a.products[b.place] : b.products[a.place];
}

function basisOf(fit: MarketProblem, scenarios: number): Basis {
  const { market, horizons: dates, longestRung } = fit;
  const nearness = NEARNESS_POWER[fit.allowShorts ? 'withSelling' : 'bought'];
  const key = `${market.spot} ${dates.join()} ${longestRung} ${nearness}`;
  const bases = latest.get(market.riskModel) ?? new Map<number, Basis>();
  const kept = bases.get(scenarios);
  if (kept?.key === key) return kept;

  // Legs fitted to one date alone can stray far on the way there, so halfway counts as much.
  const horizons = dates.length > 1 ? dates : [dates[0], dates[0] / 2];
  const importance = horizonWeights(horizons, longestRung, dates.length > 1 ? nearness : 0);
  const total = sumOf(importance, (weight) => weight);
  const outlooks = horizons.map((horizon, h) =>
    mirroredOutlookOf(market, horizon, importance[h] < MINOR_HORIZON * total ? scenarios / 4 : scenarios),
  );
  const scales = outlooks.map((outlook, h) =>
    guardedWeights(outlook).map((weight) => Math.sqrt(weight * importance[h])),
  );
  const joined = (valuesAt: (h: number) => Float64Array): Column => {
    const column = new Float64Array(sumOf(scales, (scale) => scale.length));
    let at = 0;
    scales.forEach((scale, h) => {
      const values = valuesAt(h);
      for (let i = 0, start = at; i < scale.length; i++) column[start + i] = scale[i] * values[i];
      at += scale.length;
    });
    return column;
  };
  const columnOf = (holdings: MovingBasket): Column => joined((h) => outlooks[h].of(holdings).values);
  // Costs are paid once, whatever the time scale on which errors count.
  const unit = new Float64Array(scenarios).fill(total ** -0.5);
  const sure = joined(() => unit);
  const basis = { key, columnOf, sure, units: new Map<string, Unit>() };
  latest.set(market.riskModel, bases.set(scenarios, basis));
  return basis;
}

function guardedWeights({ weights }: Outlook): Float64Array {
  return weights.map((weight) => (1 - TAIL_GUARD) * weight + TAIL_GUARD / weights.length);
}

/** The length is a multiple of 4. Four sums at once keep the processor busy. */
function dot(left: Column, right: Column): number {
  let [a, b, c, d] = [0, 0, 0, 0];
  for (let i = 0; i < left.length; i += 4) {
    a += left[i] * right[i];
    b += left[i + 1] * right[i + 1];
    c += left[i + 2] * right[i + 2];
    d += left[i + 3] * right[i + 3];
  }
  return a + b + c + d;
}
