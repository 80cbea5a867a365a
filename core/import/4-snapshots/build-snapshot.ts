import { badInput } from '../../errors.ts';
import { isTradingDay, isPastCalendar, usualCloseOn } from '../../instruments/calendar.ts';
import { expiryInstant } from '../../instruments/series.ts';
import { type PackedSeries, type PackedSnapshot, QUOTE_WIDTH, SLOT } from '../../market/packed-snapshot.ts';
import { sumOf } from '../../math/arrays.ts';
import { median } from '../../math/robust.ts';
import type { Price } from '../../units.ts';
import type { Cause, SkipLog } from '../3-rows/skipped.ts';
import type { Session } from '../cells/sessions.ts';
import type { ImportSettings } from '../settings/settings.ts';
import { inStrikeCurrency, sortCoinLevels, withFrontFuture } from './coin-prices.ts';
import { bySettlement, describeTerms, TERMS_NOTE, termsOf, withTerms } from './contract-terms.ts';
import { type DayDraft, EXTRA, figuresAt, rowsOf, type SeriesDraft } from './group-rows.ts';
import { amountsInUnits, lotOf } from './lot-sizes.ts';
import { withDecimalMarkVols } from './mark-vols.ts';
import { checkColumns, qualityWarnings } from './quality.ts';
import { type Figures, inOneUnit, inRupees, type Mended, PRICES } from './units.ts';

const PRICED_BY = [...PRICES, SLOT.markVol];

const medianOf = (values: readonly number[]): number | null => (values.length > 0 ? median(values) : null);

/** One table's day as a snapshot; null if nothing of it is left. */
export function assemble(
  day: DayDraft,
  session: Session,
  settings: ImportSettings,
  skipped: SkipLog,
): PackedSnapshot | null {
  const { product, origin } = day;
  const file = origin.source.name;
  const warnings = new Set([...sessionWarnings(day, session), ...origin.warnings]);
  if (isPastCalendar(product, session.date)) {
    warnings.add(
      `The holidays of ${session.date.slice(0, 4)} are not known for ${product.name}, so every weekday counts as a trading day.`,
    );
  }
  const edits = { ...settings.remembered.terms.get(product.name), ...settings.terms };
  const spots = new Map<PackedSeries, number[]>();
  const conflictsBefore = skipped.count('conflicting');

  for (const draft of day.series.values()) {
    const { root, expiry } = draft;
    const settlesAt = edits.settlesAt ?? draft.settlesAt;
    const expiresAt = expiryInstant(product, expiry, settlesAt);
    if (expiresAt <= session.asOf) {
      for (const line of figuresAt(draft, EXTRA.line))
        skipped.add(file, line, 'expired', `${root} ${expiry} had expired`);
      continue;
    }
    const rows = distinctRows(draft, file, skipped);
    const lot = settings.terms?.multiplier
      ? { size: settings.terms.multiplier, warning: null }
      : lotOf(day, session.date, draft);
    if (lot.warning) warnings.add(lot.warning);
    if (draft.assumed && !edits.settlesAt) {
      warnings.add(
        `The file does not say which series settle at the open. Those of a third Friday are taken to, as ${root}'s do.`,
      );
    }
    const statedForward = medianOf(figuresAt(draft, EXTRA.forward, rows)) ?? day.futures.get(expiry) ?? null;
    const quotes = packRows(day, draft, rows, lot.size);
    spots.set(
      { root, expiry, expiresAt, settlesAt, multiplier: lot.size, statedForward, quotes },
      figuresAt(draft, EXTRA.spot, rows),
    );
  }
  const series = [...spots.keys()].sort(bySettlement);
  const kept = sumOf(series, ({ quotes }) => quotes.length / QUOTE_WIDTH);
  if (origin.layout.isUnknown && skipped.count('conflicting') - conflictsBefore > Math.max(2, kept / 3)) {
    throw badInput(
      `${file} repeats many contracts with other prices. A column for the date, expiry, root or underlying may have been missed: map its columns.`,
    );
  }

  const expiring = [...day.series.values()].filter(({ expiry }) => expiry === session.date);
  const statedSpot =
    settings.spot ?? medianOf([...spots.values()].flat()) ?? expiryDaySpot(day, session, expiring);
  if (series.length === 0 && (statedSpot === null || expiring.length === 0)) return null;
  if (series.length === 0)
    warnings.add('On a day when every option had expired, only the spot is kept, to settle them by.');
  let figures: Figures = { series, spot: statedSpot };
  const mend = ({ warning, ...changes }: Mended): void => {
    figures = { ...figures, ...changes };
    if (warning) warnings.add(warning);
  };
  if (product.venue === 'deribit') {
    mend(
      sortCoinLevels(
        figures,
        series.map((one) => medianOf(spots.get(one) ?? [])),
      ),
    );
    if (settings.spot) mend({ spot: settings.spot });
    if (!origin.layout.isInCash) mend(inStrikeCurrency(figures, product, file));
    mend(withFrontFuture(figures));
  } else if (origin.layout.isUnknown) {
    mend(inOneUnit(figures));
    if (product.venue === 'nse') mend(inRupees(figures));
  }
  mend(withDecimalMarkVols(figures, session.asOf));

  const terms = termsOf(product, {
    currency: day.currency,
    exercise: day.exercise,
    closeTime: usualCloseOn(product, session.date),
  });
  if (!product.known && product.venue !== 'nse') {
    const described = describeTerms({ ...terms, multiplier: series[0]?.multiplier });
    const basis = settings.remembered.terms.has(product.name)
      ? 'as you last set them'
      : 'assumed where the file is silent';
    warnings.add(
      `${TERMS_NOTE} ${product.name} is not a known product. Its terms are ${basis}: ${described}. Edit them if they are wrong.`,
    );
  }
  const snapshot: PackedSnapshot = {
    underlying: product.name,
    date: session.date,
    asOf: session.asOf,
    statedSpot: figures.spot,
    terms,
    series: figures.series,
    sources: [origin.source],
    warnings: [...warnings],
    synthetic: origin.synthetic || product.name === 'DEMO',
  };
  checkColumns(snapshot, file, origin.cures);
  return withTerms(
    { ...snapshot, warnings: [...qualityWarnings(snapshot), ...warnings] },
    settings.terms ?? {},
  );
}

function sessionWarnings({ product, session: stated }: DayDraft, { date, stampedOn }: Session): string[] {
  if (stampedOn && stampedOn < date)
    return [
      `The file is stamped on the evening of ${stampedOn}, in the overnight session, so its prices belong to ${date}. If they are that day's close, give ${stampedOn} as the date.`,
    ];
  if (stampedOn)
    return [
      `The file is stamped ${stampedOn}, while the market was shut, so its prices are taken as the close of ${date}.`,
    ];
  if (stated?.date === date) return [];
  return [
    stated ? `The file's own date, ${stated.date}, is replaced by the one you gave, ${date}.` : [],
    isTradingDay(product, date)
      ? []
      : `${date} is not a usual trading day. If the prices are an earlier close, give that day.`,
  ].flat();
}

/** One row for each contract, by strike and then type. */
function distinctRows(draft: SeriesDraft, file: string, skipped: SkipLog): number[] {
  const { values } = draft;
  const gap = (a: number, b: number, slot: number): number => values[a + slot] - values[b + slot];
  const byContract = (a: number, b: number): number => gap(a, b, SLOT.strike) || gap(a, b, SLOT.isPut);
  // An old root can go on listing a contract, with nothing in its row.
  const isEmpty = (at: number): number => Number(!PRICED_BY.some((slot) => values[at + slot] > 0));
  const byWorth = (a: number, b: number): number => gap(b, a, EXTRA.rank) || isEmpty(a) - isEmpty(b) || a - b;
  const kept: number[] = [];
  for (const at of rowsOf(draft).sort((a, b) => byContract(a, b) || byWorth(a, b))) {
    const first = kept.at(-1);
    if (first === undefined || byContract(first, at) !== 0) {
      kept.push(at);
      continue;
    }
    const keptLine = values[first + EXTRA.line];
    const skip = (cause: Cause, reason: string): void =>
      skipped.add(file, values[at + EXTRA.line], cause, reason);
    const isSame = values
      .slice(at, at + QUOTE_WIDTH)
      .every((value, slot) => Object.is(value, values[first + slot]));
    if (gap(at, first, EXTRA.rank) < 0)
      skip('otherTime', `the day's closing or last quote is on line ${keptLine}`);
    else if (isSame) skip('repeated', `the same as line ${keptLine}`);
    else if (isEmpty(at) > isEmpty(first))
      skip('repeated', `the contract of line ${keptLine}, without a price`);
    else skip('conflicting', `the contract of line ${keptLine} with other figures; that line is kept`);
  }
  return kept;
}

function packRows(day: DayDraft, draft: SeriesDraft, rows: readonly number[], lot: number): Float64Array {
  const { values } = draft;
  const packed = new Float64Array(rows.length * QUOTE_WIDTH);
  const inUnits = amountsInUnits(day, draft, lot).map((field) => SLOT[field]);
  rows.forEach((from, i) => {
    const at = i * QUOTE_WIDTH;
    for (let slot = 0; slot < QUOTE_WIDTH; slot++) packed[at + slot] = values[from + slot];
    for (const slot of inUnits) if (packed[at + slot] > 0) packed[at + slot] /= lot;
  });
  return packed;
}

/** On expiry day NSE settles the future at the index's close, and in later years gives that for each option too. */
function expiryDaySpot(day: DayDraft, { date }: Session, expiring: readonly SeriesDraft[]): Price | null {
  const figures = (slot: number): number[] => expiring.flatMap((draft) => figuresAt(draft, slot));
  const [settlements, strikes] = [figures(SLOT.settlement), figures(SLOT.strike)];
  const isLevel =
    settlements.length > 2 &&
    settlements.every((price) => price === settlements[0]) &&
    settlements[0] > median(strikes) / 3;
  const expiringFuture = day.product.venue === 'nse' ? day.futures.get(date) : undefined;
  return medianOf(figures(EXTRA.spot)) ?? (isLevel ? settlements[0] : (expiringFuture ?? null));
}
