import { assembleMarket, type MarketFit } from './build-market.ts';
import type { Market } from './market.ts';
import { type PackedSnapshot, unpackQuotes } from './packed-snapshot.ts';

/** A market that is cheap to send to a worker. */
export interface PackedMarket {
  readonly snapshot: PackedSnapshot;
  readonly fit: MarketFit;
}

/** Reads no quotes until a series' are asked for. */
export function openMarket({ snapshot, fit }: PackedMarket): Market {
  const series = snapshot.series.map((packed) => ({
    ...packed,
    get quotes() {
      return unpackQuotes(packed);
    },
  }));
  return assembleMarket({ ...snapshot, series }, fit);
}
