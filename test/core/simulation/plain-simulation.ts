// A simulation as one would first write it: a cash account that accrues, each leg priced on each path, errors sorted.
import { sumOf } from '#core/math/arrays.ts';
import { discountFactor, dividendFactor } from '#core/models/carry.ts';
import { createModel } from '#core/models/models.ts';
import { blockCount, pathWalker } from '#core/simulation/paths.ts';
import { scheduleOf } from '#core/simulation/schedule.ts';

function spotsByStop(plan, stops) {
  const spots = stops.map(() => []);
  const walk = pathWalker(plan, stops);
  for (let block = 0; block < blockCount(plan); block++) {
    walk(block, (stop, { logs }) => spots[stop].push(...logs.map(Math.exp)));
  }
  return spots;
}

function measureAt(model, time, measure) {
  const pricers = new Map();
  return (options, spot) =>
    sumOf(options, ({ type, strike, maturity, weight }) => {
      if (!pricers.has(maturity)) pricers.set(maturity, model.pricer(time, maturity));
      return weight * pricers.get(maturity)[measure](type, spot, strike);
    });
}

/** The strategy's undiscounted errors on the plan's own paths, sorted, at each stop after time 0. */
export function plainErrors(plan, { holdings, entryCost, roll, rebalanceEvery }) {
  const { carry, costs, targets } = plan;
  const stops = scheduleOf(plan);
  const spots = spotsByStop(plan, stops);
  const [marks, hedger] = [createModel(plan.marks, carry), createModel(plan.hedger, carry)];
  const today = measureAt(marks, 0, 'price');
  const premium = today(targets, plan.spot) - today(holdings.options, plan.spot);
  const cash = spots[0].map(() => premium - holdings.underlying * plan.spot - entryCost);
  const units = spots[0].map(() => holdings.underlying);
  let options = holdings.options;
  return stops
    .map(({ time }, stop) => {
      const before = stops[stop - 1]?.time ?? 0;
      const [accrual, reinvested] = [
        1 / discountFactor(carry, before, time),
        1 / dividendFactor(carry, before, time),
      ];
      const [price, delta] = [measureAt(marks, time, 'price'), measureAt(hedger, time, 'delta')];
      const expiring = options.filter((option) => option.maturity === time);
      const bought = roll?.time === time ? roll.purchase : { options: [], underlying: 0 };
      const boughtGross = bought.options.map((option) => ({ ...option, weight: Math.abs(option.weight) }));
      options = [...options.filter((option) => option.maturity > time), ...bought.options];
      const errors = spots[stop].map((spot, i) => {
        const buy = (amount) => {
          cash[i] -= spot * (amount + costs.underlying * Math.abs(amount));
          units[i] += amount;
        };
        cash[i] =
          cash[i] * accrual +
          price(expiring, spot) -
          price(bought.options, spot) -
          costs.options * price(boughtGross, spot);
        units[i] *= reinvested;
        buy(bought.underlying / dividendFactor(carry, 0, time));
        const error = cash[i] + units[i] * spot + price(options, spot) - price(targets, spot);
        if (stop % rebalanceEvery === 0) buy(delta(targets, spot) - units[i]);
        return error;
      });
      return { time, errors: errors.sort((a, b) => a - b) };
    })
    .slice(1);
}

export function exactPercentile(sorted, share) {
  const rank = share * (sorted.length - 1);
  return sorted[Math.floor(rank)] + (rank % 1) * (sorted[Math.ceil(rank)] - sorted[Math.floor(rank)]);
}

export function exactStatistics(sorted) {
  const average = (of) => sumOf(sorted, of) / sorted.length;
  const mean = average((error) => error);
  const central = (power) => average((error) => (error - mean) ** power);
  const meanSquare = average((error) => error ** 2);
  const rmse = Math.sqrt(meanSquare);
  return {
    rmse,
    rmseStandardError:
      Math.sqrt(average((error) => (error ** 2 - meanSquare) ** 2) / sorted.length) / (2 * rmse),
    mean,
    mae: average(Math.abs),
    min: sorted[0],
    max: sorted.at(-1),
    skewness: central(3) / central(2) ** 1.5,
    kurtosis: central(4) / central(2) ** 2 - 3,
  };
}
