// Simulations with more than one factor: the moving market, and Heston's world.
import { portfolioPlan } from '#core/hedging/simulated/portfolio-plan.ts';
import { ticketPosition } from '#core/hedging/simulated/position.ts';
import { settingsFor } from '#core/hedging/simulated/settings.ts';
import { PRESETS } from '#core/lab/presets.ts';
import { expiryLoadings, ownRatio, priceToday, strayOf } from '#core/market/dynamics/loadings.ts';
import { returnLaw, REVERSION, revertingVariance } from '#core/market/dynamics/state.ts';
import { sumOf } from '#core/math/arrays.ts';
import { discountFactor, growthFactor } from '#core/models/carry.ts';
import { scheduleOf } from '#core/simulation/schedule.ts';
import { simulate } from '#core/simulation/simulation.ts';
import { openTestDesk } from '#test/support/desk.ts';
import { startLab } from '#test/support/lab.ts';
import { scratchDatabase } from '#test/support/scratch.ts';
import { type Figure, medianMs, runPeer } from './bench.ts';

const PATHS = 100_000;
const seconds = (ms: number) => `${(ms / 1000).toFixed(2)} s`;

/** This thread's processor time, which other work on the machine disturbs less than the clock's. */
function medianCpuMs(work: () => unknown, runs: number) {
  const spent = () => (({ user, system }) => (user + system) / 1000)(process.threadCpuUsage());
  const times = Array.from({ length: runs }, () => -spent() + (work(), spent()));
  return times.sort((a, b) => a - b)[runs >> 1];
}

function peerJob(plan) {
  const { spot, carry, world, strategies } = plan;
  const { riskModel } = world;
  const { moves, shape, vol } = riskModel;
  const market = { spot, carry, riskModel };
  const { options, underlying } = strategies[0].holdings;
  const target = { ...plan.targets[0], weight: -plan.targets[0].weight };
  const maturities = [...new Set([target, ...options].map((option) => option.maturity))];
  const line = (option) => ({
    ...option,
    expiry: maturities.indexOf(option.maturity),
    sign: option.type === 'call' ? 1 : -1,
    own: ownRatio(market, option),
    stray: strayOf(market, option),
    size: option.weight * discountFactor(carry, 0, option.maturity),
  });
  const worth = (held) => sumOf(held, (option) => option.weight * priceToday(market, option));
  const stepOf = (from, to) => ({
    ...returnLaw(riskModel, from, to),
    factors: Object.fromEntries(
      Object.entries(REVERSION).map(([name, rate]) => [
        name,
        [Math.exp(-rate * (to - from)), Math.sqrt(revertingVariance(rate, to - from))],
      ]),
    ),
  });
  const stops = scheduleOf(plan).map((stop, i, all) => ({
    ...stop,
    step: i > 0 ? stepOf(all[i - 1].time, stop.time) : null,
    growth: growthFactor(carry, 0, stop.time),
    discount: discountFactor(carry, 0, stop.time),
    loadings: maturities.map((each) => (each > stop.time ? expiryLoadings(market, stop.time, each) : null)),
  }));
  return {
    ...{ paths: plan.paths, spot, moves, shape, stops, underlying, costRate: plan.costs.underlying },
    ...{
      target: line(target),
      legs: options.map(line),
      carryMove: vol * moves.carry,
      spotNoise: vol * moves.spotNoise,
    },
    opening: {
      held: worth([target, ...options]) + underlying * spot + strategies[0].entryCost,
      bare: worth([target]),
    },
  };
}

/** Its processor time, once its results agree with ours to five standard errors. */
function peerMs(plan, ours) {
  const peer = runPeer('moving_market.py', peerJob(plan));
  if (!peer) return null;
  ['held', 'delta', 'unhedged'].forEach((name, s) => {
    const { errors, exposure } = ours[s];
    const band = exposure.p95.at(-1) - exposure.p5.at(-1);
    const agrees =
      errors.every(
        ({ rmse, rmseStandardError }, i) =>
          Math.abs(peer.rmse[name][i] - rmse) < 5 * Math.SQRT2 * rmseStandardError,
      ) && Math.abs(peer.lastExposure[name][0] - exposure.p5.at(-1)) < 0.03 * band;
    if (!agrees) throw new Error(`NumPy's errors for ${name} differ from ours: RMSE ${peer.rmse[name]}.`);
  });
  return peer.cpuMs;
}

async function movingMarket(desk): Promise<Figure[]> {
  const { snapshotId } = await desk.call('sample/load', {});
  const targets = [{ type: 'call', strike: 5200, expiry: '2026-12-18', quantity: -1000 }];
  const request = { targets, method: 'gq', nodes: [6], rungCount: 1 };
  const { hedge } = await desk.call('portfolio/open', { name: 'Six legs', snapshotId, request });
  const settings = { paths: PATHS, world: 'market' };
  const plan = portfolioPlan(ticketPosition({ request: {}, hedge }), settingsFor(hedge, settings));
  const legs = plan.strategies[0].holdings.options.length;
  if (legs !== 6) throw new Error(`The portfolio has ${legs} legs, not 6.`);
  const onDesk = await medianMs(() => desk.call('simulation/run', { portfolio: 'Six legs', settings }), 3, 1);
  const peer = peerMs(plan, simulate(plan));
  const alone = medianCpuMs(() => simulate(plan), 9);
  return [
    {
      work: `100,000 paths of six legs and daily delta in the moving market, ${scheduleOf(plan).length - 1} steps`,
      measured: `${seconds(onDesk)} on the desk's two workers${peer ? ` (${(peer / onDesk).toFixed(1)}× NumPy on one)` : ''}`,
      target: 'Under 3 s',
      met: onDesk < 3000,
    },
    {
      work: 'The same on one thread, against vectorised NumPy',
      measured: `${seconds(alone)}${peer ? `; NumPy ${seconds(peer)} (${(peer / alone).toFixed(1)}×)` : ''}`,
      target: 'At least 10× NumPy',
      met: peer && peer / alone >= 10,
    },
  ];
}

async function heston(desk): Promise<Figure> {
  const { spec } = PRESETS.find(({ id }) => id === 'heston');
  const onDesk = await medianMs(() => desk.call('lab/run', { title: 'Benchmark', spec }), 3, 0);
  const [plan] = startLab(spec).plans;
  return {
    work: "100,000 paths of the paper's case in Heston's world, seven methods, tables included",
    measured: `${seconds(onDesk)} on the desk; ${seconds(medianCpuMs(() => simulate(plan), 1))} on one thread`,
    target: 'Under 5 s',
    met: onDesk < 5000,
  };
}

export default async function figures(): Promise<Figure[]> {
  const desk = openTestDesk(scratchDatabase(), 2);
  try {
    return [...(await movingMarket(desk)), await heston(desk)];
  } finally {
    await desk.close();
  }
}
