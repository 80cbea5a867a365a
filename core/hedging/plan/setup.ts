import { badInput } from '../../errors.ts';
import { contractKey, positionOf } from '../../instruments/contracts.ts';
import { lotStepOf } from '../../instruments/lots.ts';
import { futureDelta } from '../../market/futures.ts';
import type { Market } from '../../market/market.ts';
import { sumOf } from '../../math/arrays.ts';
import { createModel } from '../../models/models.ts';
import type { Monitor } from '../../monitor.ts';
import { greeksOf } from '../../risk/greeks.ts';
import type { HedgeProblem, Target } from '../hedge.ts';
import { type HedgeRequest, type HedgeSettings, nodesOn } from '../request.ts';
import type { BuiltHedge, MarkedLine } from '../ticket.ts';
import { resolveLine } from './contracts.ts';
import { netted } from './pricing.ts';
import { resolveRungs, type TradableRung } from './rungs.ts';

type ModelChoice = Pick<BuiltHedge, 'model' | 'modelSource' | 'modelError'>;

/** A request with every choice made, in both the market's terms and the model's. */
export interface Setup extends ModelChoice {
  readonly market: Market;
  readonly request: HedgeRequest;
  readonly targets: readonly MarkedLine[];
  /** The same, net, without those that no rung precedes: what `problem` holds. */
  readonly spanned: readonly MarkedLine[];
  readonly held: readonly MarkedLine[];
  /** The places of the targets that no rung precedes. They are not part of `problem`. */
  readonly unspanned: readonly number[];
  /** Units of the underlying already held, as such or through futures. */
  readonly heldUnderlying: number;
  /** That, and the delta of the unspanned targets: all that the ticket's own delta must allow for. */
  readonly heldDelta: number;
  /** The least part of a contract that can be traded. */
  readonly lotStep: number;
  readonly rungs: readonly TradableRung[];
  readonly problem: HedgeProblem;
  /** Half the spread, in vol, that `fit` charges an option with no bid or ask. */
  readonly assumedSpread?: number;
}

const MAX_TARGET_YEARS = 30;

export function setUp(market: Market, request: HedgeRequest, monitor?: Monitor): Setup {
  const targets = request.targets.map((target) => resolveLine(market, target));
  const distant = targets.find((target) => target.mark.years > MAX_TARGET_YEARS);
  if (distant)
    throw badInput(
      `The expiry ${distant.expiry} is more than ${MAX_TARGET_YEARS} years away. Check the year.`,
    );
  const open = openLines(targets);
  const rungs = resolveRungs(market, open, request);
  const isSpanned = ({ expiry }: MarkedLine): boolean => expiry > rungs[rungs.length - 1].expiry;
  const spanned = open.filter(isSpanned);
  const near = open
    .filter((target) => !isSpanned(target))
    .map((target) => ({ ...positionOf(target, market.asOf), mark: target.mark }));
  const heldUnderlying =
    request.heldUnderlying + sumOf(request.heldFutures, (future) => futureDelta(market, future));
  const choice = chooseModel(market, spanned, request.model);
  const model = createModel(choice.model, market.carry);
  const hasOwnVols = choice.modelSource === 'target-vol' && spanned.length > 1;
  const problem = {
    model,
    spot: market.spot,
    targets: spanned.map((line): Target => ({
      ...positionOf({ ...line, quantity: -line.quantity }, market.asOf),
      ...(hasOwnVols && { vol: line.mark.vol }),
    })),
    rungs: rungs.map(({ series, minStrike, maxStrike, strikes }, i) => ({
      maturity: series.years,
      minStrike,
      maxStrike,
      strikes,
      nodes: nodesOn(request, i),
    })),
    optionsOnly: request.optionsOnly,
    monitor,
  };
  return {
    market,
    request,
    targets,
    spanned,
    held: request.held.map((line) => resolveLine(market, line)),
    unspanned: [...targets.keys()].filter(
      (i) => !isSpanned(targets[i]) && open.some((line) => contractKey(line) === contractKey(targets[i])),
    ),
    heldUnderlying,
    heldDelta: greeksOf(near, heldUnderlying, market.spot).delta,
    lotStep: lotStepOf(market),
    rungs,
    problem,
    ...choice,
  };
}

/** A book net of the lines that cancel, which must change nothing in its hedge. */
export function openLines(targets: readonly MarkedLine[]): MarkedLine[] {
  const open = netted(targets);
  return open.length > 0 ? open : [...targets];
}

export function chooseModel(
  market: Market,
  targets: readonly MarkedLine[],
  asked: HedgeSettings['model'],
): ModelChoice {
  if (typeof asked === 'object') return { model: asked, modelSource: 'manual', modelError: null };
  if (asked === undefined || asked === 'black-scholes') {
    // Where a book needs one vol, each option counts by its size.
    const size = (target: MarkedLine): number => Math.abs(target.quantity * target.multiplier);
    const sigma = sumOf(targets, (target) => size(target) * target.mark.vol) / sumOf(targets, size);
    return { model: { kind: 'black-scholes', sigma }, modelSource: 'target-vol', modelError: null };
  }
  const calibration = market.calibrations[asked];
  if (!calibration)
    throw badInput(
      `This chain has too few quotes to calibrate ${asked}. Use black-scholes, or give the parameters.`,
    );
  return { model: calibration.params, modelSource: 'calibrated', modelError: calibration.rmsVolError };
}
