import { formatCount, formatNumber } from '../../format.ts';
import { isOption } from '../../instruments/contracts.ts';
import type { Valued } from '../marks/marking.ts';

/** What is estimated in a day's P&L, or not as a forecast takes it; a sentence each. */
export function caveatsOn({ observation: { date, spot }, positions, events }: Valued): string[] {
  const counted = (is: (position: Valued['positions'][number]) => boolean): number =>
    positions.filter(is).length;
  const unsettled = counted(({ estimate }) => estimate === 'intrinsic');
  const stale = counted(({ estimate }) => estimate === 'modelled' || estimate === 'traded');
  const fitted = counted(({ source, contract }) => source === 'surface' && isOption(contract));
  const positionsAre = (count: number): string => formatCount(count, 'position is', 'positions are');
  const apart = events.flatMap((event) =>
    event.kind === 'settlement' && event.date === date && event.price !== spot ? [event.price] : [],
  );
  return [
    unsettled > 0 &&
      `On ${date}, ${positionsAre(unsettled)} expired with no settlement price, and valued on the nearest day's spot.`,
    stale > 0 && `On ${date}, ${positionsAre(stale)} priced from an earlier day.`,
    fitted > 0 && `On ${date}, ${positionsAre(fitted)} marked from the fitted surface.`,
    apart.length > 0 &&
      `The expiry of ${date} settled on ${formatNumber(apart[0])}, and the rest is marked at ${formatNumber(spot)}. A forecast has one price for both.`,
  ].filter((caveat) => caveat !== false);
}
