// A position, in its own currency, against delta hedging and doing nothing.
import { addDays, DAYS_PER_YEAR, daysBetween, yearsBetween } from '../../dates.ts';
import { badInput } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { linspace } from '../../math/arrays.ts';
import { createModel } from '../../models/models.ts';
import { type Basket, EMPTY_BASKET, negated } from '../../models/position.ts';
import { basketOf } from '../../risk/analysis.ts';
import type { Standing } from '../../risk/standing.ts';
import { NO_COSTS, type PlannedOption, type SimulationPlan, type Strategy } from '../../simulation/plan.ts';
import { dynamicsOf } from '../../simulation/settings.ts';
import { deltaStrategy, UNHEDGED } from '../../simulation/strategies.ts';
import type { IsoDate, Years } from '../../units.ts';
import type { Rung } from '../hedge.ts';
import { spanDue } from '../tending/decide.ts';
import { renewed } from '../tending/rule.ts';
import type { ListedRung } from '../ticket.ts';
import type { SimulatedPosition } from './position.ts';
import { listedRoll, rolled } from './roll.ts';
import type { PortfolioSettings } from './settings.ts';
import { isOnNodes } from '../methods/roll.ts';
import { nodesOn } from '../request.ts';

/** A future rung's strikes are not listed yet; this many are assumed across the range of the rung it replaces. */
const ROLL_STRIKES = 21;
/** GQ buys only its few nodes, and a real chain lists a strike close to each. */
const GQ_ROLL_STRIKES = 401;

const rollStrikes = (method: string): number => (isOnNodes(method) ? GQ_ROLL_STRIKES : ROLL_STRIKES);

export function describeRoll(position: SimulatedPosition, date: IsoDate): string {
  const legs = isOnNodes(position.method)
    ? `GQ's ${formatCount(nodesOn(position, position.rungs.length - 1), 'node')}`
    : `${ROLL_STRIKES} assumed strikes`;
  return `roll into ${legs} that expire on ${date}`;
}

export function portfolioPlan(position: SimulatedPosition, settings: PortfolioSettings): SimulationPlan {
  const { standing, method, label } = position;
  const { carry, spot, model } = standing;
  const { costs, world, rollTo } = settings;
  if (standing.targets.length === 0)
    throw badInput(
      `No target was held on ${standing.date}, so there is no hedge to judge. Choose an earlier day.`,
    );
  const targets = negated(standing.targets.map(planned));
  const held = { method, label, holdings: hedgeOf(standing), entryCost: costs ? position.entryCost : 0 };
  const dynamics = dynamicsOf(settings, model, world?.kind === 'market' ? model : (world ?? model));
  const market = { kind: 'market', riskModel: standing.riskModel } as const;
  return {
    ...dynamics,
    ...(world?.kind === 'market' && { world: market, marks: market }),
    carry,
    spot,
    targets,
    strategies: [
      held,
      ...(rollTo === null ? [] : [rolledInto(position, held, targets, rollTo)]),
      deltaStrategy(settings.rebalanceEvery),
      UNHEDGED,
    ],
    horizons: horizonsOf(position, settings).map((horizon) => horizon.time),
    costs: costs ? { options: position.optionCostRate, underlying: settings.underlyingCost } : NO_COSTS,
  };
}

function planned({ type, strike, maturity, weight, mark }: Required<PlannedOption>): PlannedOption {
  return { type, strike, maturity, weight, mark: { vol: mark.vol } };
}

/** As its typical error takes it, with any forwards as calls less puts. */
function hedgeOf(standing: Standing): Basket<PlannedOption> {
  const { options, underlying } = basketOf(standing);
  const forwards = options.slice(standing.targets.length + standing.options.length);
  return { options: [...standing.options.map(planned), ...forwards], underlying };
}

function rolledInto(
  position: SimulatedPosition,
  held: Strategy,
  targets: readonly PlannedOption[],
  date: IsoDate,
): Strategy {
  const { asOf, carry, model, spot } = position.standing;
  const into = rollRung(position, date);
  const { expiry, expiresAt } = position.rungs[position.rungs.length - 1];
  const { positions, units } = position.holding;
  const left = { positions: positions.filter(({ contract }) => contract.expiresAt > expiresAt), units };
  const span = spanDue(renewed('roll'), left, { date: expiry, spot });
  const rungs = position.rungs.map((rung, i) => ({
    ...rung,
    maturity: yearsBetween(asOf, rung.expiresAt),
    nodes: nodesOn(position, i),
  }));
  const problem = {
    model: createModel(model, carry),
    spot,
    targets: targets
      .filter((target) => target.maturity > rungs[rungs.length - 1].maturity)
      .map((target) => ({ ...target, vol: position.hasOwnVols ? target.mark?.vol : undefined })),
    rungs,
    optionsOnly: held.holdings.underlying === 0,
  };
  return rolled(held, rungs, span ? listedRoll(problem, held.holdings, into, position.method) : EMPTY_BASKET);
}

export function horizonsOf(
  position: SimulatedPosition,
  { rollTo }: PortfolioSettings,
): { time: Years; date: IsoDate }[] {
  // A roll is made, and judged, at rungs that may hold nothing.
  const expiries = [...position.horizons, ...(rollTo === null ? [] : position.rungs.slice(-2))];
  const dates = new Map(
    expiries.map(({ expiry, expiresAt }) => [yearsBetween(position.standing.asOf, expiresAt), expiry]),
  );
  if (rollTo !== null) dates.set(rollRung(position, rollTo).maturity, rollTo);
  return [...dates].map(([time, date]) => ({ time, date })).sort((a, b) => a.time - b.time);
}

/** Halfway between the two nearest rungs; null where no date lies between them. */
export function suggestedRoll(rungs: readonly ListedRung[]): IsoDate | null {
  if (rungs.length < 2) return null;
  const [staying, expiring] = rungs.slice(-2);
  const days = Math.floor(daysBetween(expiring.expiry, staying.expiry) / 2);
  return days > 0 ? addDays(expiring.expiry, days) : null;
}

function rollRung({ rungs, standing, method, nodes }: SimulatedPosition, date: IsoDate): Rung {
  if (rungs.length < 2) {
    throw badInput(
      `This hedge has ${rungs.length === 0 ? 'no' : 'one'} rung, and a roll needs two: one that expires, and one that stays.`,
    );
  }
  const [staying, { expiry, expiresAt, minStrike, maxStrike }] = rungs.slice(-2);
  if (!(date > expiry && date <= staying.expiry)) {
    throw badInput(
      `The roll must expire after ${expiry} and before or with the legs of ${staying.expiry}, not on ${date}.`,
    );
  }
  return {
    maturity:
      date === staying.expiry
        ? yearsBetween(standing.asOf, staying.expiresAt)
        : yearsBetween(standing.asOf, expiresAt) + daysBetween(expiry, date) / DAYS_PER_YEAR,
    minStrike,
    maxStrike,
    nodes: nodesOn({ nodes }, rungs.length - 1),
    strikes: [...new Set(linspace(minStrike, maxStrike, rollStrikes(method)))],
  };
}
