import { minBy, sumOf } from '../../math/arrays.ts';
import type { IsoDate, Money, Price } from '../../units.ts';
import { greeksOf } from '../greeks.ts';
import type { StandingOption } from '../standing.ts';

type AtStrike = { readonly strike: Price; readonly vega: Money };

/** Each list rises, and adds up to the position's vega. */
export interface VegaLadders {
  readonly vegaByExpiry: readonly { readonly expiry: IsoDate; readonly vega: Money }[];
  readonly vegaByStrike: readonly AtStrike[];
  /** For a chart: each strike at its nearest multiple of `strikeBand`, with the empty bands between. */
  readonly vegaByStrikeBand: readonly AtStrike[];
  readonly strikeBand: Price;
}

const MOST_BANDS = 30;

export function vegaLadders(options: readonly StandingOption[], spot: Price): VegaLadders {
  const ladder = <Key extends string | number>(keyOf: (option: StandingOption) => Key): [Key, Money][] =>
    [...Map.groupBy(options, keyOf)]
      .map(([key, group]): [Key, Money] => [key, greeksOf(group, 0, spot).vega])
      .sort(([a], [b]) => (a < b ? -1 : 1));
  const vegaByStrike = ladder(({ strike }) => strike).map(([strike, vega]) => ({ strike, vega }));
  return {
    vegaByExpiry: ladder(({ expiry }) => expiry).map(([expiry, vega]) => ({ expiry, vega })),
    vegaByStrike,
    ...inBands(vegaByStrike, spot),
  };
}

function inBands(
  rungs: readonly AtStrike[],
  spot: Price,
): Pick<VegaLadders, 'vegaByStrikeBand' | 'strikeBand'> {
  const low = Math.min(spot, rungs.at(0)?.strike ?? spot);
  const high = Math.max(spot, rungs.at(-1)?.strike ?? spot);
  const least = Math.max(high - low, spot / 5) / MOST_BANDS;
  const power = 10 ** Math.floor(Math.log10(least));
  const strikeBand = minBy(
    [1, 2.5, 5, 10].map((round) => round * power),
    (width) => (width < least ? Infinity : width),
  )!;
  const bandOf = (strike: Price): number => Math.round(strike / strikeBand);
  const bands = Map.groupBy(rungs, ({ strike }) => bandOf(strike));
  const vegaByStrikeBand = Array.from({ length: bandOf(high) - bandOf(low) + 1 }, (_, i) => ({
    strike: (bandOf(low) + i) * strikeBand,
    vega: sumOf(bands.get(bandOf(low) + i) ?? [], ({ vega }) => vega),
  }));
  return { vegaByStrikeBand, strikeBand };
}
