// Fills, or the positions to start from, out of a file.
import { z } from 'zod';
import * as plans from '#core/accounts/import-plan.ts';
import { ownPositions, refuseAny } from '#core/accounts/own-fills.ts';
import { badInput, toSet } from '#core/errors.ts';
import { incomingFileSchema } from '#core/files.ts';
import type { FillRef } from '#core/import/positions/fill-ref.ts';
import { recordOptionsSchema } from '#core/import/settings/settings.ts';
import { underlyingName } from '#core/instruments/products.ts';
import { dateSchema } from '#core/schemas.ts';
import { standingEntries } from '#core/tracking/ledger/ledger.ts';
import type { IsoDate } from '#core/units.ts';
import { readLedger } from '#db/ledger.ts';
import { listPortfolios } from '#db/portfolios.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';
import { answered } from '../import/unanswered.ts';
import { daysOf } from '../market/days.ts';
import { asking, stopToAsk } from '../context/asking.ts';
import { hasCome } from './asking.ts';
import { type BookedDay, bookOn, placeQuestions } from './recording.ts';
import { loadPortfolio, portfolioKey, record, type StoredPortfolio } from './stored.ts';

/** `date` is for rows that do not say. */
const fileSchema = recordOptionsSchema.extend({ file: incomingFileSchema, date: dateSchema.optional() });

export const positionsFileSchema = fileSchema.extend({ underlying: z.string().trim().min(1) });

export const importFillsSchema = fileSchema.extend({
  ...portfolioKey.shape,
  book: z.enum(['target', 'hedge'], 'must be target or hedge').optional(),
  /** Lines of the file to leave out. */
  skip: z.array(z.number().int()).default([]),
  /** Adds the fills beside a ticket's assumed ones, and not in their place. */
  keepTickets: z.boolean().default(false),
  ...asking,
});
type ImportFills = z.output<typeof importFillsSchema>;

export async function planFills(
  desk: DeskContext,
  input: ImportFills,
  call: CallOptions,
): Promise<plans.ImportPlan & { portfolio: StoredPortfolio }> {
  const portfolio = loadPortfolio(desk.db, input.portfolio);
  const others = listPortfolios(desk.db)
    .filter(({ id, underlying }) => id !== portfolio.id && underlying === portfolio.underlying)
    .map(({ id, name }) => ({ name, events: standingEntries(readLedger(desk.db, id)) }));
  const destination: plans.Destination = {
    ...portfolio,
    others,
    choices: input,
    hasCome: (date) => hasCome(desk, portfolio, date),
    questionsOn: (date, fillsTicket) => placeQuestions(portfolio, date, fillsTicket),
  };
  const request = { ...input, wanted: 'fills', today: input.date ?? portfolio.today } as const;
  const file = answered(await desk.jobs.run('import/positions', [request], call));
  const screened = plans.screenRows(file, destination);
  const days = new Map<IsoDate, BookedDay>();
  for (const [date, rows] of screened.ownByDay)
    days.set(date, await bookOn(desk, portfolio, { date, fills: rows.map(({ given }) => given) }, call));
  return { ...plans.planImport(screened, days, destination), portfolio };
}

/** All of the file's new fills, or none. */
export async function importFills(
  desk: DeskContext,
  input: ImportFills,
  call: CallOptions,
): Promise<Store<plans.FillsPreview & { readonly entries: readonly number[] }>> {
  const { portfolio, preview, entries } = await planFills(desk, input, call);
  const refused = preview.rows.filter(({ status }) => status === 'refused');
  const advice = 'Nothing was imported. Mend the file, or leave those lines out.';
  refuseAny(input.file.name, refused, advice, toSet('skip'));
  stopToAsk(input, preview.warnings);
  return () => {
    record(desk, portfolio, ...entries);
    return { ...preview, entries: entries.map((_, i) => portfolio.ledger.length + i + 1) };
  };
}

/** Those on one underlying, ready for `portfolio/start`. */
export async function readPositions(
  desk: DeskContext,
  input: z.output<typeof positionsFileSchema>,
  call: CallOptions,
): Promise<{ positions: FillRef[]; skipped: number }> {
  const underlying = underlyingName(input.underlying);
  const newest = daysOf(desk.db, underlying).at(-1);
  if (!newest) throw badInput(`No ${underlying} chain is stored to mark the positions. Import one first.`);
  const request = { ...input, wanted: 'positions', today: input.date ?? newest.date } as const;
  const file = answered(await desk.jobs.run('import/positions', [request], call));
  const positions = ownPositions(file, { underlying, terms: newest.terms, events: [] });
  return { positions, skipped: file.rows.length - positions.length };
}
