import type { Quote, Series, Snapshot } from '#core/market/snapshot.ts';
import type { Instant } from '#core/units.ts';

const SIDE = 'Last Sale,Net,Bid,Ask,Volume,IV,Delta,Gamma,Open Interest';

/** A generated snapshot in the layout of Cboe's current download. The vendor's own vols and Greeks are left at 0. */
export function cboeCsv({ underlying, statedSpot, asOf, terms, series }: Snapshot): string {
  const stamp = clockParts(asOf, terms.zone, {
    month: 'long',
    day: 'numeric',
    year: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  });
  return [
    '',
    `${underlying} SYNTHETIC INDEX,Last: ${statedSpot ?? ''},Change: 0`,
    `"Date: ${stamp.month} ${stamp.day}, ${stamp.year} at ${stamp.hour}:${stamp.minute} ${stamp.dayPeriod} ${stamp.timeZoneName}",Bid: 0,Ask: 0,Size: 1*1,Volume: 0`,
    `Expiration Date,Calls,${SIDE},Strike,Puts,${SIDE}`,
    ...series.flatMap(seriesRows),
    '',
  ].join('\n');
}

function seriesRows({ root, expiry, quotes }: Series): string[] {
  const day = clockParts(Date.parse(expiry), 'UTC', {
    weekday: 'short',
    month: 'short',
    day: '2-digit',
    year: 'numeric',
  });
  const side = (type: Quote['type'], strike: number): string => {
    const quote = quotes.find((one) => one.type === type && one.strike === strike);
    const symbol =
      root +
      expiry.slice(2).replaceAll('-', '') +
      type[0].toUpperCase() +
      String(Math.round(strike * 1000)).padStart(8, '0');
    const figures = [quote?.last, 0, quote?.bid, quote?.ask, quote?.volume, 0, 0, 0, quote?.openInterest];
    return [symbol, ...figures.map((figure) => figure ?? 0)].join(',');
  };
  return [...new Set(quotes.map(({ strike }) => strike))].map(
    (strike) =>
      `${day.weekday} ${day.month} ${day.day} ${day.year},${side('call', strike)},${strike.toFixed(2)},${side('put', strike)}`,
  );
}

function clockParts(
  instant: Instant,
  timeZone: string,
  fields: Intl.DateTimeFormatOptions,
): Record<string, string> {
  const parts = new Intl.DateTimeFormat('en-US', { ...fields, timeZone }).formatToParts(instant);
  return Object.fromEntries(parts.map(({ type, value }) => [type, value]));
}
