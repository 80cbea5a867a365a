// An estimate of customer portfolio margin. docs/risk.md has the sources, and what a broker adds.
import { isOption } from '../../instruments/contracts.ts';
import { type Holding, unitsOf } from '../../instruments/holding.ts';
import type { MarkedLeg } from '../../market/marked-leg.ts';
import type { Market } from '../../market/market.ts';
import { linspace, minBy, sumOf } from '../../math/arrays.ts';
import type { Money } from '../../units.ts';
import { settingIn, standingOf } from '../standing.ts';
import { pnlAtOwnVols } from './own-vols.ts';

type Range = readonly [down: number, up: number];

export interface Margin {
  /** The larger of `worstLoss` and `minimum`. */
  readonly estimate: Money;
  /** Moves in spot: −0.08 is a fall of 8%. */
  readonly range: Range;
  readonly worstLoss: Money;
  readonly worstMove: number;
  readonly minimum: Money;
}

const HIGH_CAPITALISATION: Range = [-0.08, 0.06];
const OTHER_BROAD: Range = [-0.1, 0.1];

const RANGES: ReadonlyMap<string, Range> = new Map([
  ...['SPX', 'XSP', 'OEX', 'XEO', 'DJX', 'DEMO'].map((index) => [index, HIGH_CAPITALISATION] as const),
  ...['NDX', 'XND', 'RUT', 'MRUT'].map((index) => [index, OTHER_BROAD] as const),
]);

const POINTS_EACH_WAY = 5;
const LEAST_PER_UNIT: Money = 0.375;

/** `net` has one leg a contract. Null for anything but a broad US index. */
export function marginOf(market: Market, net: Holding<MarkedLeg>): Margin | null {
  const range = RANGES.get(market.underlying);
  if (!range || market.terms.currency !== 'USD') return null;
  const pnl = pnlAtOwnVols(standingOf(settingIn(market), net), market.asOf);
  const moves = range.flatMap((end) => linspace(0, end, POINTS_EACH_WAY + 1).slice(1));
  const worstMove = minBy(moves, (move) => pnl(move))!;
  const worstLoss = Math.max(0, -pnl(worstMove));
  // A bought option cannot lose more than it is worth.
  const minimum = sumOf(net.positions, (leg) => {
    const most = leg.quantity > 0 && isOption(leg.contract) ? leg.mark.price : Infinity;
    return Math.abs(unitsOf(leg)) * Math.min(LEAST_PER_UNIT, most);
  });
  return { estimate: Math.max(worstLoss, minimum), range, worstLoss, worstMove, minimum };
}
