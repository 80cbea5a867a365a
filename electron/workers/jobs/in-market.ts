import type { Market } from '#core/market/market.ts';
import { openMarket, type PackedMarket } from '#core/market/packed-market.ts';
import { type PackedSnapshot, unpackSnapshot } from '#core/market/packed-snapshot.ts';
import type { Snapshot } from '#core/market/snapshot.ts';

type Taking<First, Rest extends unknown[], Output> = (first: First, ...rest: Rest) => Output;

/** The same function, for a market that crosses threads packed. */
export function inMarket<Rest extends unknown[], Output>(
  run: Taking<Market, Rest, Output>,
): Taking<PackedMarket, Rest, Output> {
  return (market, ...rest) => run(openMarket(market), ...rest);
}

export function onSnapshot<Rest extends unknown[], Output>(
  run: Taking<Snapshot, Rest, Output>,
): Taking<PackedSnapshot, Rest, Output> {
  return (snapshot, ...rest) => run(unpackSnapshot(snapshot), ...rest);
}
