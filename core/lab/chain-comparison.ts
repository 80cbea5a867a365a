import { withRungs } from '../hedging/plan/build-hedge.ts';
import { compareMethods, type MethodComparison } from '../hedging/plan/compare.ts';
import { setUp } from '../hedging/plan/setup.ts';
import type { HedgeRequest } from '../hedging/request.ts';
import type { Market } from '../market/market.ts';
import type { Monitor } from '../monitor.ts';
import { type PaperCase, paperCaseOf, type PaperLoss, paperLoss } from './paper-case.ts';

export type ComparedMethod = MethodComparison & PaperLoss;

export interface Comparison {
  readonly methods: readonly ComparedMethod[];
  readonly paper: PaperCase;
  /** Why a method or a figure is missing. */
  readonly notes: readonly string[];
}

/** Each method's ticket on this chain, with the paper's measures of the paper's own. */
export function compareOnChain(market: Market, asked: HedgeRequest, monitor: Monitor): Comparison {
  const request = withRungs(market, asked, monitor);
  const setup = setUp(market, request, monitor);
  const orders = setup.rungs.map((_, i) => `gq${i + 1}`);
  const paper = paperCaseOf(setup, ['cw-a', 'cw-b', ...orders], monitor);
  const { methods, refusals } = compareMethods(setup, monitor);
  return {
    methods: methods.map((row) => ({
      ...row,
      ...paperLoss(paper, row.method === 'gq' ? orders[orders.length - 1] : row.method),
    })),
    paper,
    notes: [...refusals, ...paperNotes(paper, request)],
  };
}

function paperNotes({ note }: PaperCase, { rungs = [] }: HedgeRequest): string[] {
  if (note) return [note];
  const hasOpenRange = rungs.some(
    ({ minStrike, maxStrike }) => minStrike === undefined || maxStrike === undefined,
  );
  return hasOpenRange
    ? [
        'Without a range, the paper’s nodes are spread over every listed strike, and its GQ misses much of the gamma. Give each rung a range for a telling EDL.',
      ]
    : [];
}
