// A made-up index and its options, the same on every machine. Nothing here comes from market data.
import { addDays, addMonths, instantAt, yearsBetween } from '../../dates.ts';
import { badInput } from '../../errors.ts';
import { EXPIRY_RULES } from '../../instruments/exchanges/expiry-rules.ts';
import type { ProductTerms } from '../../instruments/exchanges/terms.ts';
import type { IsoDate } from '../../units.ts';
import type { Series, Snapshot } from '../snapshot.ts';
import { sampleQuotes } from './quotes.ts';
import { sampleState } from './state.ts';

const SAMPLE_UNDERLYING = 'DEMO';

const TERMS: ProductTerms = {
  currency: 'USD',
  exercise: 'european',
  zone: 'America/New_York',
  closeTime: '16:00',
};
const FIRST_DATE = '2025-09-26';
const WEEKS = 61;
const LISTED_MONTHS = 18;

/** Every Friday, so that each expiry has a closing level to settle on. */
export function sampleDates(): IsoDate[] {
  return Array.from({ length: WEEKS }, (_, week) => addDays(FIRST_DATE, 7 * week));
}

/** The chain at the close of one of `sampleDates`. */
export function sampleSnapshot(date: IsoDate): Snapshot {
  const dates = sampleDates();
  const week = dates.indexOf(date);
  if (week < 0)
    throw badInput(
      `The sample has no chain for ${date}. It covers each Friday from ${FIRST_DATE} to ${dates[WEEKS - 1]}.`,
    );
  const state = sampleState(week);
  const asOf = instantAt(date, TERMS.closeTime, TERMS.zone);
  const series = monthlyExpiries(date).map((expiry): Series => {
    const expiresAt = instantAt(expiry, TERMS.closeTime, TERMS.zone);
    const quotes = sampleQuotes(state, yearsBetween(asOf, expiresAt));
    return {
      root: SAMPLE_UNDERLYING,
      expiry,
      expiresAt,
      settlesAt: 'close',
      multiplier: 100,
      statedForward: null,
      quotes,
    };
  });
  return {
    underlying: SAMPLE_UNDERLYING,
    date,
    asOf,
    statedSpot: state.spot,
    terms: TERMS,
    series,
    sources: [],
    warnings: [],
    synthetic: true,
  };
}

/** The third Fridays after `date`. */
function monthlyExpiries(date: IsoDate): IsoDate[] {
  const months = Array.from({ length: LISTED_MONTHS + 1 }, (_, i) => addMonths(date.slice(0, 7), i));
  const fridays = months.map(EXPIRY_RULES['third-friday']);
  return fridays.filter((friday) => friday > date).slice(0, LISTED_MONTHS);
}
