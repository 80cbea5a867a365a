import { formatCount, formatNumber, formatPercent } from '../../format.ts';
import { type Event, fundingAfter } from '../ledger/ledger.ts';
import type { MarkedPosition, Valued } from './marking.ts';
import { impossibility } from './price-checks.ts';

const HIGHEST_USUAL_YIELD = 0.12;

/** What a reader of the day's totals must be told, a sentence or two each. */
export function doubtsOn({ positions, observation, units }: Valued, events: readonly Event[]): string[] {
  const stale = Map.groupBy(
    positions.filter(({ estimate }) => estimate !== null),
    ({ estimate, pricedOn }) => `${estimate} ${pricedOn}`,
  );
  const { date, spot, spotSource, setByHand = [] } = observation;
  const { dividendYield } = fundingAfter(events);
  return [
    ...setByHand,
    ...(spotSource === 'carried' && positions.length > 0
      ? [`No chain or spot of ${date} is known, so the last spot, ${formatNumber(spot)}, stands in.`]
      : []),
    ...[...stale.values()].map(staleness),
    ...new Set(positions.flatMap(({ mark }) => mark?.doubt ?? [])),
    ...events.flatMap(impossibleFills),
    ...(units.target + units.hedge !== 0 && dividendYield > HIGHEST_USUAL_YIELD
      ? [
          `The underlying earns a yield of ${formatPercent(dividendYield)} a year. If that is wrong, edit it with the last ticket's fills.`,
        ]
      : []),
  ];
}

function staleness(alike: readonly MarkedPosition[]): string {
  const [{ estimate, pricedOn, fixedAt }] = alike;
  const count = formatCount(alike.length, 'position is', 'positions are');
  if (estimate === 'modelled')
    return `${count} modelled from the marks of ${pricedOn}, the last day with prices.`;
  return estimate === 'intrinsic'
    ? `${count} expired but not settled, and counted at intrinsic value on the spot of ${pricedOn}, ${formatNumber(fixedAt)}.`
    : `${count} held at the price traded and left out of the Greeks, since no chain gives a price.`;
}

/** Earlier releases stored any price. */
function impossibleFills(event: Event): string[] {
  if (event.kind !== 'trade') return [];
  return event.fills.flatMap((fill) => {
    const fault = fill.quantity !== 0 && impossibility(fill, event.spot, false);
    return fault ? [`${fault} Correct that fill of ${event.date}.`] : [];
  });
}
