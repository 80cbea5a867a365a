// The paper's three questions, asked of GQ_n's ticket on a real chain. Each changes one input and holds the rest.
import { unlessRefused } from '../errors.ts';
import { hedgeFrom, orderOf, withRungs } from '../hedging/plan/build-hedge.ts';
import { type TicketFigures, figuresOf } from '../hedging/plan/compare.ts';
import { hedgeableSeries } from '../hedging/plan/hedgeable-series.ts';
import { type Setup, setUp } from '../hedging/plan/setup.ts';
import { type HedgeRequest, nodesOn, type RungRef } from '../hedging/request.ts';
import type { Market } from '../market/market.ts';
import { sumOf } from '../math/arrays.ts';
import type { Monitor } from '../monitor.ts';
import { paperCaseOf, type PaperLoss, paperLoss } from './paper-case.ts';

export interface CurvePoint extends TicketFigures, PaperLoss {
  /** With the method `gq`, these give its ticket. Longest first. */
  readonly rungs: readonly RungRef[];
  readonly nodes: readonly number[];
  /** Whether they are the request's own. */
  readonly isCurrent: boolean;
}

export interface Curves {
  /** The same count on every rung. */
  readonly nodes: readonly CurvePoint[];
  /** Earliest first. A hedge of one rung gains a second. */
  readonly u2: readonly CurvePoint[];
  /** For each rung, narrowest first. The rung's ends are listed strikes. */
  readonly widths: readonly { readonly rung: string; readonly points: readonly CurvePoint[] }[];
}

type Choice = Pick<CurvePoint, 'rungs' | 'nodes'>;

const NODE_COUNTS = [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 15, 20];
/** To each side of a range's middle, in standard deviations of the targets' own life. */
const HALF_WIDTHS = [0.1, 0.2, 0.3, 0.45, 0.6, 0.8, 1, 1.25, 1.5, 2, 2.5, 3];

export function curvesOnChain(market: Market, asked: HedgeRequest, monitor: Monitor): Curves {
  const request: HedgeRequest = {
    ...withRungs(market, asked, monitor),
    method: 'gq',
    pinned: [],
    order: undefined,
  };
  const setup = setUp(market, request, monitor);
  const current: Choice = {
    rungs: setup.rungs.map(({ expiry, root }) => ({
      ...request.rungs?.find((rung) => rung.expiry === expiry),
      expiry,
      root,
    })),
    nodes: setup.rungs.map((_, i) => nodesOn(request, i)),
  };
  const questions = [
    nodeChoices(current),
    u2Choices(market, current),
    ...setup.rungs.map((_, i) => widthChoices(setup, current, i)),
  ];
  const [nodes, u2, ...widths] = questions.map((choices, q) =>
    choices.flatMap((choice, i) => {
      monitor.progress((q + i / choices.length) / questions.length, 'Building a ticket for each point');
      return unlessRefused(
        () => [pointAt(setup, choice, monitor)],
        () => [],
      );
    }),
  );
  return { nodes, u2, widths: widths.map((points, i) => ({ rung: `u${i + 1}`, points })) };
}

function pointAt(current: Setup, { rungs, nodes }: Choice, monitor: Monitor): CurvePoint {
  const setup = setUp(current.market, { ...current.request, rungs: [...rungs], nodes: [...nodes] }, monitor);
  const method = `gq${rungs.length}`;
  return {
    rungs,
    nodes: rungs.map((_, i) => nodesOn({ nodes }, i)),
    isCurrent: JSON.stringify(setup.problem.rungs) === JSON.stringify(current.problem.rungs),
    ...figuresOf(hedgeFrom(setup, orderOf(setup))),
    ...paperLoss(paperCaseOf(setup, [method], monitor), method),
  };
}

function nodeChoices({ rungs, nodes }: Choice): Choice[] {
  const counts = [...new Set([...NODE_COUNTS, ...nodes])].sort((a, b) => a - b);
  return counts.map((count) => ({ rungs, nodes: [count] }));
}

function u2Choices(market: Market, { rungs, nodes }: Choice): Choice[] {
  const [u1, u2, ...nearer] = rungs;
  return hedgeableSeries(market, u1.expiry)
    .filter(({ expiry }) => nearer.length === 0 || expiry > nearer[0].expiry)
    .map(({ expiry, root }) => ({
      rungs: [u1, expiry === u2?.expiry ? u2 : { ...u2, expiry, root }, ...nearer],
      nodes,
    }));
}

/** About the middle of a range that was given, and otherwise about the targets' strikes. */
function widthChoices({ rungs, problem, model }: Setup, current: Choice, index: number): Choice[] {
  const rung = rungs[index];
  const size = sumOf(problem.targets, ({ weight }) => Math.abs(weight));
  const mean = (field: 'strike' | 'maturity'): number =>
    sumOf(problem.targets, (target) => Math.abs(target.weight) * target[field]) / size;
  const { minStrike, maxStrike } = current.rungs[index];
  const middle =
    minStrike === undefined || maxStrike === undefined ? mean('strike') : (minStrike + maxStrike) / 2;
  const deviation = mean('strike') * model.sigma * Math.sqrt(mean('maturity'));
  const listed = [
    ...new Set(rung.series.quotes.filter((quote) => quote.usable).map((quote) => quote.strike)),
  ];
  const ranges = HALF_WIDTHS.map((half) =>
    listed.filter((strike) => Math.abs(strike - middle) <= half * deviation),
  )
    .filter((strikes) => strikes.length > 1)
    .map((strikes) => ({ minStrike: Math.min(...strikes), maxStrike: Math.max(...strikes) }));
  const byWidth = new Map(
    [...ranges, rung].map(({ minStrike, maxStrike }) => [maxStrike - minStrike, { minStrike, maxStrike }]),
  );
  return [...byWidth]
    .sort(([a], [b]) => a - b)
    .map(([, range]) => ({
      ...current,
      rungs: current.rungs.with(index, { ...current.rungs[index], ...range }),
    }));
}
