// Fills, or the positions to start from, out of a file.
import { z } from 'zod';
import { badInput, type Cure, toSet } from '#core/errors.ts';
import { incomingFileSchema } from '#core/files.ts';
import { formatAmount, formatCount } from '#core/format.ts';
import type { FileFill, FillFile } from '#core/import/positions/fill-file.ts';
import type { FillRef } from '#core/import/positions/fill-ref.ts';
import { underlyingName } from '#core/instruments/products.ts';
import { groupBy } from '#core/math/arrays.ts';
import { dateSchema } from '#core/schemas.ts';
import type { Fill } from '#core/tracking/ledger/ledger.ts';
import { ownFill } from '#core/tracking/events/own-fills.ts';
import { nameOfFill } from '#core/tracking/marks/price-checks.ts';
import {
  alreadyRecorded,
  type DatedFill,
  isBrokersRef,
  isSameTotal,
  type Replacement,
  replacements,
  type TicketLine,
  withRefs,
} from '#core/tracking/reconcile.ts';
import type { IsoDate, Price } from '#core/units.ts';
import { inTransaction } from '#db/database.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import { daysOf } from '../market/days.ts';
import { asking, hasCome, stopToAsk } from './asking.ts';
import { type BookedDay, bookOn, placeQuestions, tradeOf } from './recording.ts';
import {
  loadPortfolio,
  loadPortfolios,
  type NewEntry,
  portfolioKey,
  record,
  type StoredPortfolio,
} from './stored.ts';

export const importFillsSchema = portfolioKey.extend({
  file: incomingFileSchema,
  /** For rows that do not say. */
  date: dateSchema.optional(),
  book: z.enum(['target', 'hedge'], 'must be target or hedge').optional(),
  /** Lines of the file to leave out. */
  skip: z.array(z.number().int()).default([]),
  /** Adds the fills beside a ticket's assumed ones, and not in their place. */
  keepTickets: z.boolean().default(false),
  ...asking,
});
type ImportFills = z.output<typeof importFillsSchema>;

export const positionsFileSchema = z.object({
  file: incomingFileSchema,
  underlying: z.string().trim().min(1),
  date: dateSchema.optional(),
});

export interface ImportRow extends Pick<FileFill, 'line' | 'label'> {
  /** Nothing is imported while any row is `refused`. */
  readonly status: 'new' | 'recorded' | 'skipped' | 'refused';
  /** Why it is not new, or what is unlikely about it. */
  readonly note: string;
  readonly fill: DatedFill | null;
  readonly mark: Price | null;
}

export interface FillsPreview {
  readonly layout: FillFile['layout'];
  readonly rows: readonly ImportRow[];
  readonly counts: Readonly<Record<ImportRow['status'], number>>;
  /** The tickets whose assumed fills these replace. */
  readonly tickets: readonly {
    readonly entry: number;
    readonly date: IsoDate;
    readonly lines: readonly TicketLine[];
  }[];
  readonly warnings: readonly string[];
}

/** A row that is this portfolio's, before it is compared with the ledger. */
type Candidate = DatedFill & { readonly row: ImportRow; readonly id: string | null };

const rowOf = ({ line, label }: FileFill, status: ImportRow['status'], note: string): ImportRow => ({
  line,
  label,
  status,
  note,
  fill: null,
  mark: null,
});

async function readCandidates(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  { rows }: FillFile,
  input: ImportFills,
  call: CallOptions,
): Promise<{ passed: ImportRow[]; candidates: Candidate[]; days: Map<IsoDate, BookedDay> }> {
  const passed: ImportRow[] = [];
  const [{ date: opened }] = portfolio.events;
  const own = rows.flatMap((row) => {
    const pass = (status: ImportRow['status'], note: string): [] => (
      passed.push(rowOf(row, status, note)),
      []
    );
    if (input.skip.includes(row.line)) return pass('skipped', 'Left out.');
    const reading = ownFill(row, portfolio, portfolio.events);
    if ('passed' in reading) return pass('skipped', reading.passed);
    if ('fault' in reading) return pass('refused', reading.fault);
    const date = reading.date ?? input.date;
    if (!date) return pass('refused', 'It has no date. Add a date column, or give one date for the file.');
    if (date < opened) return pass('skipped', `Traded before the portfolio was opened, on ${opened}.`);
    if (!hasCome(desk, portfolio, date)) return pass('refused', `${date} has not come yet.`);
    return [{ row, date, id: reading.id, ref: { ...reading.fill, book: reading.fill.book ?? input.book } }];
  });
  const [candidates, days] = [[] as Candidate[], new Map<IsoDate, BookedDay>()];
  for (const [date, same] of groupBy(own, (one) => one.date)) {
    const booked = await bookOn(desk, portfolio, { date, fills: same.map(({ ref }) => ref) }, call);
    days.set(date, booked);
    booked.lines.forEach((line, i) => {
      const { row, id } = same[i];
      if ('fault' in line) return void passed.push(rowOf(row, 'refused', line.fault));
      const fill = { ...line.fill, date };
      candidates.push({
        ...fill,
        id,
        row: { ...rowOf(row, 'new', line.questions.join(' ')), fill, mark: line.mark },
      });
    });
  }
  return { passed, candidates: withRefs(candidates, ({ id }) => id), days };
}

async function planImport(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  input: ImportFills,
  call: CallOptions,
): Promise<{ preview: FillsPreview; entries: NewEntry[] }> {
  const file = await desk.jobs.run(
    'portfolio/read-fills',
    { file: input.file, wanted: 'fills', today: input.date ?? portfolio.today },
    call,
  );
  const { passed, candidates, days } = await readCandidates(desk, portfolio, file, input, call);
  const recorded = alreadyRecorded(portfolio.events, candidates);
  const elsewhere = refsElsewhere(desk, portfolio, candidates);
  const whereRecorded = (one: Candidate): string | undefined => {
    const twin = recorded.get(one);
    if (!twin) return elsewhere.get(one.ref);
    return `In entry ${twin.entry}${isSameTotal([twin], [one]) ? '' : ', with other figures, which are kept'}.`;
  };
  const fresh = candidates.filter((one) => whereRecorded(one) === undefined);
  const replaced = input.keepTickets ? [] : replacements(portfolio.events, fresh);
  const amending = new Set(
    replaced.flatMap(({ ticket, date, fills }) => (date === ticket.date ? fills : [])),
  );
  const byDay = [
    ...groupBy(
      fresh.filter((one) => !amending.has(one)),
      (one) => one.date,
    ),
  ].sort(([a], [b]) => a.localeCompare(b));

  const rows = [
    ...passed,
    ...candidates.map((one): ImportRow => {
      const note = whereRecorded(one);
      return note ? { ...one.row, status: 'recorded', note } : one.row;
    }),
  ].sort((a, b) => a.line - b.line);
  const count = (status: ImportRow['status']): number => rows.filter((row) => row.status === status).length;
  const warnings = [
    ...fresh.flatMap(({ row }) => (row.note ? [`Line ${row.line}: ${row.note}`] : [])),
    ...replaced.flatMap(unfilledLegs),
    ...[...new Set(fresh.map(({ date }) => date))].flatMap((date) => [
      ...days.get(date)!.questions,
      ...placeQuestions(
        portfolio,
        date,
        replaced.some((one) => one.date === date),
      ),
    ]),
  ];
  return {
    preview: {
      layout: file.layout,
      rows,
      counts: {
        new: count('new'),
        recorded: count('recorded'),
        skipped: count('skipped'),
        refused: count('refused'),
      },
      tickets: replaced.map(({ ticket, lines }) => ({ entry: ticket.number, date: ticket.date, lines })),
      warnings: [...new Set(warnings)],
    },
    entries: [
      ...replaced.map(({ ticket, date, kept, fills }) => ({
        event: { ...ticket, fills: [...kept, ...(date === ticket.date ? fills.map(bare) : [])] },
        amends: ticket.number,
        snapshotId: ticket.snapshotId,
      })),
      ...byDay.map(([date, fills]) => ({
        event: tradeOf(days.get(date)!, fills.map(bare)),
        snapshotId: days.get(date)!.snapshotId,
      })),
    ],
  };
}

function bare({ book, contract, quantity, price, fee, ref }: Fill): Fill {
  return { book, contract, quantity, price, fee, ref };
}

/** One account's report covers all of its portfolios, and an execution belongs to only one. */
function refsElsewhere(
  { db }: DeskContext,
  { id, underlying }: StoredPortfolio,
  fills: readonly Fill[],
): Map<string | undefined, string> {
  if (!fills.some(isBrokersRef)) return new Map();
  return new Map(
    loadPortfolios(db)
      .filter((other) => other.id !== id && other.underlying === underlying)
      .flatMap(({ name, events }) =>
        events.flatMap((event) =>
          event.kind === 'trade'
            ? event.fills.filter(isBrokersRef).map(({ ref }) => [ref, `In "${name}".`] as const)
            : [],
        ),
      ),
  );
}

function unfilledLegs({ ticket, lines }: Replacement<Candidate>): string[] {
  const unfilled = lines.filter(({ asked, filled }) => asked !== 0 && filled === 0);
  if (unfilled.length === 0) return [];
  const [first] = unfilled;
  const legs =
    unfilled.length === 1
      ? `${formatAmount(first.asked)} of ${nameOfFill(first)}`
      : `${unfilled.length} legs`;
  return [
    `The ticket of entry ${ticket.number} has ${legs} that this file does not, which will count as not filled.`,
  ];
}

export async function previewFills(
  desk: DeskContext,
  input: ImportFills,
  call: CallOptions,
): Promise<FillsPreview> {
  return (await planImport(desk, loadPortfolio(desk.db, input.portfolio), input, call)).preview;
}

/** All of the file's new fills, or none. */
export async function importFills(
  desk: DeskContext,
  input: ImportFills,
  call: CallOptions,
): Promise<FillsPreview & { readonly entries: readonly number[] }> {
  const portfolio = loadPortfolio(desk.db, input.portfolio);
  const { preview, entries } = await planImport(desk, portfolio, input, call);
  refuseAny(
    input.file.name,
    preview.rows.filter(({ status }) => status === 'refused'),
    'Nothing was imported. Mend the file, or leave those lines out.',
    toSet('skip'),
  );
  stopToAsk(input, preview.warnings);
  inTransaction(desk.db, () => record(desk, portfolio, ...entries));
  return { ...preview, entries: entries.map((_, i) => portfolio.ledger.length + i + 1) };
}

const FAULTS_SHOWN = 5;

function refuseAny(
  name: string,
  refused: readonly Pick<ImportRow, 'line' | 'note'>[],
  cure: string,
  ...cures: Cure[]
): void {
  if (refused.length === 0) return;
  const shown = refused.slice(0, FAULTS_SHOWN).map(({ line, note }) => `Line ${line}: ${note}`);
  throw badInput(
    [`${formatCount(refused.length, 'line')} of ${name} cannot be used.`, ...shown, cure].join('\n'),
    ...cures,
  );
}

/** Those on one underlying, ready for `portfolio/start`. */
export async function readPositions(
  desk: DeskContext,
  { file, underlying: asked, date }: z.output<typeof positionsFileSchema>,
  call: CallOptions,
): Promise<{ positions: FillRef[]; skipped: number }> {
  const underlying = underlyingName(asked);
  const newest = daysOf(desk.db, underlying).at(-1);
  if (!newest) throw badInput(`No ${underlying} chain is stored to mark the positions. Import one first.`);
  const [{ terms }, today] = [newest, date ?? newest.date];
  const { rows } = await desk.jobs.run('portfolio/read-fills', { file, wanted: 'positions', today }, call);
  const readings = rows.map((row) => ({ line: row.line, ...ownFill(row, { underlying, terms }, []) }));
  refuseAny(
    file.name,
    readings.flatMap((one) => ('fault' in one ? [{ line: one.line, note: one.fault }] : [])),
    'Mend the file.',
  );
  const positions = readings.flatMap((one) => ('fill' in one ? [one.fill] : []));
  if (positions.length === 0)
    throw badInput(`${file.name} has no position in ${underlying}. Check the underlying.`);
  return { positions, skipped: rows.length - positions.length };
}
