import { badInput } from '../errors.ts';
import { type PackedSnapshot, unpackQuotes } from '../market/packed-snapshot.ts';
import { parityForward, parityPairs } from '../market/parity.ts';
import type { Monitor } from '../monitor.ts';
import { SkipLog, type SkippedCount, type SkippedRow } from './3-rows/skipped.ts';
import { assemble } from './4-snapshots/build-snapshot.ts';
import { type DayDraft, type DraftContext, EXTRA, figuresAt } from './4-snapshots/group-rows.ts';
import { mergeAll } from './4-snapshots/merge.ts';
import type { Mapping } from './cells/fields.ts';
import { closeOf, type Session } from './cells/sessions.ts';
import { type Documents, type Questions, readEach, shortList } from './documents.ts';
import { readDocument } from './read-document.ts';
import type { ImportSettings } from './settings/settings.ts';
import { dateUndated } from './undated-files.ts';

export interface Chains {
  /** Oldest first. */
  readonly snapshots: readonly PackedSnapshot[];
  readonly skipped: readonly SkippedRow[];
  readonly skippedCounts: readonly SkippedCount[];
  /** Why each file that is no chain was left out. */
  readonly strays: readonly string[];
  /** The columns that nothing was taken from, in tables of no vendor's layout. */
  readonly unusedColumns: readonly string[];
  /** Mappings to remember, by the signature of their header. */
  readonly taught: ReadonlyMap<string, Mapping>;
}

const READING_SHARE = 0.85;
/** Two undated chains whose spots differ by this ratio are not taken for two downloads of one day. */
const DAY_APART = 1.01;

/** Everything in the documents, or what must be answered first. Any other question is thrown, as `Unanswered`. */
export async function readChains(
  documents: Documents,
  settings: ImportSettings,
  monitor: Monitor,
): Promise<Chains | Questions> {
  const context: DraftContext = { settings, skipped: new SkipLog(), unwanted: new Map(), quoteCount: 0 };
  const { readings, strays } = await readEach(documents, (document) => {
    const [from, to] = document.span;
    const onProgress = (fraction: number): void =>
      monitor.progress((from + fraction * (to - from)) * READING_SHARE, `Reading ${document.name}`);
    onProgress(0);
    return readDocument(document, context, onProgress);
  });
  const days = readings.flatMap((reading) => reading.days);
  const asked = readings.flatMap((reading) => reading.questions);
  // A column that may hold the date is offered in place of a question about it.
  if (!asked.some(({ topic }) => topic === 'mapping')) asked.push(...dateUndated(readings, settings));
  const questions = asked.filter(({ topic }, i) => asked.findIndex((other) => other.topic === topic) === i);
  if (questions.length > 0) return { questions };

  const taught = new Map(readings.flatMap((reading) => (reading.taught ? [reading.taught] : [])));
  if (settings.mappings?.length && taught.size === 0) {
    throw badInput(
      `No file has all the mapped columns (${shortList(Object.values(settings.mappings[0]))}). Check their names.`,
    );
  }
  const snapshots = mergeAll(assembleAll(days, context, monitor));
  checkOutcome(snapshots, days, context);
  return {
    snapshots,
    skipped: context.skipped.rows(),
    skippedCounts: context.skipped.counts(),
    strays: strays.map(({ message }) => message),
    unusedColumns: [...new Set(readings.flatMap((reading) => reading.unusedColumns))],
    taught,
  };
}

/** A date given by the user picks one day out of several, and otherwise replaces the file's. */
function assembleAll(
  days: readonly DayDraft[],
  { settings, skipped }: DraftContext,
  monitor: Monitor,
): PackedSnapshot[] {
  const { date } = settings;
  const stated = [...new Set(days.flatMap(({ session }) => session?.date ?? []))].sort();
  if (date && stated.length > 1 && !stated.includes(date)) {
    throw badInput(
      `The files hold ${stated.length} days, from ${stated[0]} to ${stated.at(-1)}, but not ${date}. Give one of them, or no date for all.`,
    );
  }
  const sessionOf = ({ session, product }: DayDraft): Session | null => {
    if (!date || session?.date === date) return session;
    return session && stated.length > 1 ? null : closeOf(product, date);
  };
  return days.flatMap((day, i) => {
    const session = sessionOf(day);
    monitor.progress(
      READING_SHARE + ((1 - READING_SHARE) * i) / days.length,
      `Sorting ${day.product.name} ${session?.date ?? ''}`,
    );
    const snapshot = session && assemble(day, session, settings, skipped);
    for (const draft of session ? [] : day.series.values()) {
      for (const line of figuresAt(draft, EXTRA.line)) {
        skipped.add(day.origin.source.name, line, 'otherDay', `quoted on ${day.session?.date}, not ${date}`);
      }
    }
    // Frees a long history's rows as its snapshots take their place.
    day.series.clear();
    return snapshot ?? [];
  });
}

function nearForward({ series: [first] }: PackedSnapshot): number | undefined {
  return first && parityForward(parityPairs(unpackQuotes(first), 'settlements'), 1)?.value;
}

function checkOutcome(
  snapshots: readonly PackedSnapshot[],
  days: readonly DayDraft[],
  context: DraftContext,
): void {
  const { settings, unwanted, skipped } = context;
  if (days.length === 0 && skipped.count('otherUnderlying') > 0 && skipped.count('adjusted') === 0) {
    const held = [...unwanted].sort((a, b) => b[1] - a[1]).map(([name]) => name);
    throw badInput(
      `There are no options on ${settings.underlying} here, only on ${shortList(held)}. Choose from those.`,
    );
  }
  if (snapshots.length === 0 && skipped.count('expired') > 0) {
    const date = settings.date ?? days[0].session?.date;
    throw badInput(
      `Every option in ${days[0].origin.source.name} had expired by ${date}. Check the quote date.`,
    );
  }
  if (snapshots.length === 0)
    throw badInput('There are no standard options here, only futures or adjusted contracts.');
  const undated = new Set(days.filter(({ session }) => !session).map(({ origin }) => origin.source.name));
  const own = snapshots.filter(({ sources }) => undated.has(sources[0].name));
  const spots = own.length > 1 ? own.flatMap((one) => one.statedSpot ?? nearForward(one) ?? []) : [];
  const isOneMarket = new Set(snapshots.map(({ underlying }) => underlying)).size === 1;
  if (
    isOneMarket &&
    (own.length > 2 || (spots.length > 1 && Math.max(...spots) > DAY_APART * Math.min(...spots)))
  ) {
    throw badInput(
      `${shortList([...undated])} quote the same contracts at different spots or prices, so ${settings.date} cannot be the date of all. Import each with its own date, or put the dates in their names.`,
    );
  }
  if (settings.spot && new Set(snapshots.map(({ underlying, date }) => underlying + date)).size > 1) {
    throw badInput(
      `One spot cannot serve ${snapshots.length} snapshots. Leave it out, or import one underlying and day.`,
    );
  }
}
