import { badInput } from '../errors.ts';
import { underlyingName } from '../instruments/products.ts';
import { type Document, tableOf } from './1-table/read-table.ts';
import { quoted } from './1-table/table.ts';
import {
  encodingQuestion,
  mappingQuestion,
  type Plan,
  planTable,
  signatureOf,
} from './2-columns/column-plan.ts';
import { countKnownHeaders } from './2-columns/guess-columns.ts';
import {
  dateDoubts,
  type DateHint,
  dateHints,
  likelyUnderlying,
  namedProduct,
} from './2-columns/missing-facts.ts';
import { curesOf, offerNotes, unreadLabels } from './2-columns/plan-notes.ts';
import { readRows } from './3-rows/read-rows.ts';
import {
  type DayDraft,
  DraftBuilder,
  type DraftContext,
  firstExpiryOf,
  type Origin,
  UNNAMED,
} from './4-snapshots/group-rows.ts';
import type { Mapping } from './cells/fields.ts';
import { parseOptionType } from './cells/symbols.ts';
import { shortList } from './documents.ts';
import type { Question, ValueQuestion } from './settings/settings.ts';

export interface Reading {
  readonly days: readonly DayDraft[];
  readonly questions: readonly Question[];
  /** Where it states no date. */
  readonly dateHints: readonly DateHint[];
  /** The signature and mapping to remember, where the user gave one. */
  readonly taught: readonly [string, Mapping] | null;
  /** Of a table in no vendor's layout. */
  readonly unusedColumns: readonly string[];
}

const MAX_CHOICES = 2000;
const FROM_MEMORY = 'The columns were read by the mapping that you gave for this header before.';

/** Returns the reason instead where the document is no chain at all. */
export function readDocument(
  document: Document,
  context: DraftContext,
  onProgress: (fraction: number) => void,
): Reading | string {
  const { settings, skipped } = context;
  const { name, sha256 } = document;
  const table = tableOf(document, settings.encoding, familiarWords);
  if (typeof table === 'string') return table;
  const plan = planTable(table, settings);
  if (typeof plan === 'string') return plan;

  const { layout, page } = plan;
  const origin: Origin = {
    source: { name, sha256, layout: layout.name },
    layout,
    synthetic: layout.isSynthetic?.(page) ?? false,
    warnings: [layout.warning ?? [], plan.isFromMemory ? FROM_MEMORY : [], offerNotes(plan, settings)].flat(),
    cures: curesOf(plan),
  };
  const questions: Question[] = [];
  let unnamed: string | undefined;
  const builder = new DraftBuilder(
    origin,
    context,
    () => (unnamed ??= nameUnderlying(plan, origin, context, questions)),
  );

  const rows = { read: 0, faulty: skipped.count('unreadable') };
  const notes = readRows(plan, settings, {
    skipped,
    accept(row, line) {
      rows.read++;
      builder.add(row, line);
    },
    onProgress,
  });
  const faulty = skipped.count('unreadable') - rows.faulty;
  if (faulty > rows.read) {
    const first = skipped.rows().find((row) => row.file === name);
    const example = first ? ` Line ${first.line}: ${first.reason}.` : '';
    throw badInput(
      `${rows.read > 0 ? 'Most rows' : 'The rows'} of ${name} could not be read.${example} Mend the file, or map its columns.`,
    );
  }
  if (rows.read === 0) return `${name} has a header but no quotes. Download or export it again.`;

  const days = [...builder.days.values()];
  const undated = days.find(({ session }) => session === null);
  // A history's name and last trades say nothing of any one of its days.
  const lone = undated ?? (days.length === 1 ? days[0] : undefined);
  const firstExpiry = lone && firstExpiryOf([lone]);
  const hints = lone && firstExpiry ? dateHints(plan, lone.product, firstExpiry, document.savedAt) : [];
  const date = settings.date ?? lone?.session?.date;
  origin.warnings.push(...notes, ...(date && !settings.datesFrom ? dateDoubts(hints, date) : []));

  const foreign = table.guessedEncoding && days.find(({ product }) => /[^\0-\x7f]/.test(product.name));
  if (foreign && !settings.underlying) questions.push(encodingQuestion(table, foreign.product.name));
  if (undated && !settings.date && !settings.datesFrom && plan.offered.date !== undefined) {
    const message = `${name} has no header that is known for its quote date, but ${quoted(plan.labels[plan.offered.date])} may hold it.`;
    questions.push(mappingQuestion(plan, message, ['the quote date']));
  }
  return {
    days,
    questions: [...questions, ...(settings.underlying ? [] : whichUnderlying(name, days))],
    dateHints: undated ? hints : [],
    taught: plan.taught ? [signatureOf(plan.labels), plan.taught] : null,
    unusedColumns: layout.isUnknown ? unreadLabels(plan) : [],
  };
}

/** Only the right code page turns a header into words that are known. */
function familiarWords(text: string): number {
  const cells = text
    .slice(0, 4000)
    .split(/[,;|\t\r\n"]+/)
    .filter((cell) => /[^\0-\x7f]/.test(cell));
  return countKnownHeaders(cells) + new Set(cells.flatMap((cell) => parseOptionType(cell.trim()) ?? [])).size;
}

function nameUnderlying(
  plan: Plan,
  origin: Origin,
  { settings }: DraftContext,
  questions: Question[],
): string {
  if (settings.underlying) return underlyingName(settings.underlying);
  const named = namedProduct(plan);
  if (named)
    origin.warnings.push(
      `No column names the underlying. It is taken to be ${named}, from the file's name or title.`,
    );
  else {
    const message = `${origin.source.name} does not say what its underlying is.`;
    questions.push({ topic: 'underlying', message, likely: likelyUnderlying(plan), choices: [] });
  }
  return named ?? UNNAMED;
}

function whichUnderlying(file: string, days: readonly DayDraft[]): ValueQuestion[] {
  const sizes = new Map<string, number>();
  for (const { product, series } of days) {
    for (const { values } of series.values())
      sizes.set(product.name, (sizes.get(product.name) ?? 0) + values.length);
  }
  if (sizes.size < 2) return [];
  const choices = [...sizes]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MAX_CHOICES)
    .map(([name]) => name);
  const message = `${file} holds options on ${sizes.size} underlyings (${shortList(choices)}). Choose one.`;
  return [{ topic: 'underlying', message, likely: choices[0], choices }];
}
