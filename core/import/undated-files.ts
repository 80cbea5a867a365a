// The quote dates of files that state none.
import { DAYS_PER_YEAR, daysBetween } from '../dates.ts';
import { badInput } from '../errors.ts';
import { formatCount } from '../format.ts';
import { SLOT } from '../market/packed-snapshot.ts';
import { minBy } from '../math/arrays.ts';
import type { IsoDate } from '../units.ts';
import { baseName } from './1-table/table.ts';
import { DATE_SOURCES, SLACK_DAYS } from './2-columns/missing-facts.ts';
import { type DayDraft, firstExpiryOf, rowsOf } from './4-snapshots/group-rows.ts';
import { closeOf } from './cells/sessions.ts';
import { type AnyOrder, parseStamp } from './cells/stamps.ts';
import type { Reading } from './read-document.ts';
import type { ImportOptions, ValueQuestion } from './settings/settings.ts';

type OwnSource = NonNullable<ImportOptions['datesFrom']>;

const undatedDays = ({ days }: Reading): DayDraft[] => days.filter(({ session }) => session === null);
const ownDate = ({ dateHints }: Reading, source: OwnSource): IsoDate | undefined =>
  dateHints.find((hint) => hint.source === source)?.date;

/** Dates each file by its own name or trades, if the user has said to. Otherwise returns what must be asked. */
export function dateUndated(all: readonly Reading[], { date, datesFrom }: ImportOptions): ValueQuestion[] {
  const readings = withNamedDates(all.filter((reading) => undatedDays(reading).length > 0));
  if (readings.length === 0) return [];
  if (datesFrom) {
    for (const reading of readings) dateByItself(reading, datesFrom);
    return [];
  }
  const first = baseName(undatedDays(readings[0])[0].origin.source.name);
  const count = readings.length - 1;
  const others = count > 0 ? `, nor ${count > 1 ? 'do' : 'does'} ${formatCount(count, 'other file')}` : '';
  const opening = `${first} does not state its quote date${others}.`;

  // One chain's expiries can have last traded on different days, but one contract cannot.
  for (const source of shareContracts(readings) ? (['names', 'trades'] as const) : (['names'] as const)) {
    const dates = [...new Set(readings.flatMap((reading) => ownDate(reading, source) ?? []))].sort();
    if (dates.length < 2) continue;
    const message = `${opening} One date cannot serve them, as their ${source === 'names' ? 'names' : 'latest trades'} give ${dates.length} days, from ${dates[0]} to ${dates.at(-1)}.`;
    return [{ topic: 'datesFrom', message, likely: source, choices: ['names', 'trades'] }];
  }
  if (date) return [];
  const firstExpiry = firstExpiryOf(readings.flatMap(undatedDays)) ?? '';
  const possible = readings.flatMap(({ dateHints }) => dateHints).filter((one) => one.date <= firstExpiry);
  // Of several files' last trades, the latest is the nearest to the quotes.
  const hint = minBy(
    possible.sort((a, b) => Date.parse(b.date) - Date.parse(a.date)),
    ({ doubt }) => doubt,
  );
  const likely = hint ? ` It is likely to be ${hint.date}: ${DATE_SOURCES[hint.source]}.` : '';
  return [
    { topic: 'date', message: opening + likely, likely: hint?.date ?? null, slack: hint?.slack, choices: [] },
  ];
}

/** Names such as 03-04-2025 or 250304 can be read in several ways. The one that puts the files closest together is meant. */
function withNamedDates(readings: readonly Reading[]): readonly Reading[] {
  if (readings.every((reading) => ownDate(reading, 'names'))) return readings;
  const dateBy = (reading: Reading, order: AnyOrder): IsoDate => {
    const [day] = undatedDays(reading);
    const expiry = firstExpiryOf([day]) ?? '';
    const [, a, b, c] =
      /(?<!\d)(\d\d)[-_.]?(\d\d)[-_.]?((?:20)?\d\d)(?!\d)/.exec(baseName(day.origin.source.name)) ?? [];
    const date = parseStamp(`${a}/${b}/${c}`, order)?.date;
    return date && date < expiry && daysBetween(date, expiry) < 2 * DAYS_PER_YEAR ? date : '';
  };
  const spanOf = (dates: readonly IsoDate[]): number =>
    daysBetween(dates.toSorted()[0], dates.toSorted().at(-1)!);
  const [best, ...others] = (['year-first', 'day-first', 'month-first'] as const)
    .map((order) => readings.map((reading) => dateBy(reading, order)))
    .filter((dates) => dates.every(Boolean))
    .sort((a, b) => spanOf(a) - spanOf(b));
  if (!best || others.some((other) => spanOf(other) === spanOf(best) && other.join() !== best.join()))
    return readings;
  return readings.map((reading, i) => ({
    ...reading,
    dateHints: [
      {
        source: 'names',
        date: best[i],
        doubt: Object.keys(DATE_SOURCES).indexOf('names'),
        slack: SLACK_DAYS,
      },
      ...reading.dateHints,
    ],
  }));
}

function dateByItself(reading: Reading, source: OwnSource): void {
  const date = ownDate(reading, source);
  for (const day of undatedDays(reading)) {
    if (!date) {
      const lack = source === 'names' ? 'no date in its name' : 'no dates of trades';
      throw badInput(`${day.origin.source.name} has ${lack}. Import it by itself, and give its date.`);
    }
    day.session = closeOf(day.product, date);
    day.origin.warnings.push(`The file states no quote date, so it is taken to be ${DATE_SOURCES[source]}.`);
  }
}

function shareContracts(readings: readonly Reading[]): boolean {
  const seen = new Set<string>();
  return (
    readings.length > 1 &&
    readings.some((reading) => {
      const own = undatedDays(reading).flatMap(({ product, series }) =>
        [...series].flatMap(([key, draft]) =>
          rowsOf(draft).map(
            (at) =>
              `${product.name} ${key} ${draft.values[at + SLOT.strike]} ${draft.values[at + SLOT.isPut]}`,
          ),
        ),
      );
      if (own.some((contract) => seen.has(contract))) return true;
      for (const contract of own) seen.add(contract);
      return false;
    })
  );
}
