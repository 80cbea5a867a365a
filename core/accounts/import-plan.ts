// What a file of fills does to one portfolio: its rows are screened, booked on their days' chains, and then planned.
import type { FileFill, FillFile } from '../import/positions/fill-file.ts';
import type { FillRef } from '../import/positions/fill-ref.ts';
import type { Book } from '../instruments/holding.ts';
import { type Booked, tradeOf } from '../tracking/events/booking.ts';
import type { Fill, StandingEntry, Trade } from '../tracking/ledger/ledger.ts';
import type { IsoDate, Price } from '../units.ts';
import type { DatedFill } from './fills.ts';
import { type Owner, ownFill } from './own-fills.ts';
import { type NamedLedger, whereRecorded, withRefs } from './recorded.ts';
import { type Replacement, replacements, type TicketLine, unfilledLegs } from './tickets.ts';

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
  readonly tickets: readonly { entry: number; date: IsoDate; lines: readonly TicketLine[] }[];
  readonly warnings: readonly string[];
}

/** The portfolio that the fills go to, and the user's choices. */
export interface Destination extends Owner {
  readonly events: readonly StandingEntry[];
  /** The other portfolios on its underlying. */
  readonly others: readonly NamedLedger[];
  readonly choices: { skip: readonly number[]; keepTickets: boolean; date?: IsoDate; book?: Book };
  hasCome(date: IsoDate): boolean;
  /** What a trade on that day does to the entries around it. */
  questionsOn(date: IsoDate, fillsTicket: boolean): string[];
}

interface OwnRow extends Pick<FileFill, 'line' | 'label'> {
  readonly date: IsoDate;
  readonly id: string | null;
  readonly given: FillRef;
}

export interface Screened extends Pick<FillFile, 'layout'> {
  readonly leftOut: readonly ImportRow[];
  readonly ownByDay: ReadonlyMap<IsoDate, readonly OwnRow[]>;
}

/** Each has a line for each of that day's own rows. */
type BookedDays = ReadonlyMap<IsoDate, Booked & { readonly snapshotId: number | null }>;

export interface ImportPlan {
  readonly preview: FillsPreview;
  readonly entries: readonly { event: Trade; snapshotId: number | null; amends?: number }[];
}

function rowOf({ line, label }: FileFill | OwnRow, status: ImportRow['status'], note: string): ImportRow {
  return { line, label, status, note, fill: null, mark: null };
}

export function screenRows({ layout, rows }: FillFile, destination: Destination): Screened {
  const screened = rows.map((row) => screenRow(row, destination));
  const own = screened.filter((row) => 'given' in row);
  const leftOut = screened.filter((row) => 'status' in row);
  return { layout, leftOut, ownByDay: Map.groupBy(own, ({ date }) => date) };
}

function screenRow(row: FileFill, destination: Destination): OwnRow | ImportRow {
  const { choices, events } = destination;
  if (choices.skip.includes(row.line)) return rowOf(row, 'skipped', 'Left out.');
  const reading = ownFill(row, destination);
  if ('passed' in reading) return rowOf(row, 'skipped', reading.passed);
  if ('fault' in reading) return rowOf(row, 'refused', reading.fault);
  const [date, opened] = [reading.date ?? choices.date, events[0].date];
  if (!date)
    return rowOf(row, 'refused', 'It has no date. Add a date column, or give one date for the file.');
  if (date < opened) return rowOf(row, 'skipped', `Traded before the portfolio was opened, on ${opened}.`);
  if (!destination.hasCome(date)) return rowOf(row, 'refused', `${date} has not come yet.`);
  const given = { ...reading.fill, book: reading.fill.book ?? choices.book };
  return { line: row.line, label: row.label, date, id: reading.id, given };
}

export function planImport(screened: Screened, days: BookedDays, destination: Destination): ImportPlan {
  const { events, others, choices } = destination;
  const booked = bookedRows(screened, days);
  const fills = withRefs(booked.flatMap(({ row, id }) => (row.fill ? { ...row.fill, id, row } : [])));
  const places = whereRecorded(fills, events, others);
  const fresh = fills.filter((fill) => !places.has(fill));
  const replaced = choices.keepTickets ? [] : replacements(events, fresh);

  const rows: ImportRow[] = [
    ...screened.leftOut,
    ...booked.flatMap(({ row }) => (row.fill ? [] : row)),
    ...fills.map((fill): ImportRow => {
      const note = places.get(fill);
      return note ? { ...fill.row, status: 'recorded', note } : fill.row;
    }),
  ].sort((a, b) => a.line - b.line);
  const counts = { new: 0, recorded: 0, skipped: 0, refused: 0 };
  for (const { status } of rows) counts[status]++;

  const ticketDays = new Set(replaced.map(({ date }) => date));
  const warnings = new Set([
    ...fresh.flatMap(({ row }) => (row.note ? `Line ${row.line}: ${row.note}` : [])),
    ...replaced.flatMap(unfilledLegs),
    ...[...new Set(fresh.map(({ date }) => date))].flatMap((date) => [
      ...days.get(date)!.questions,
      ...destination.questionsOn(date, ticketDays.has(date)),
    ]),
  ]);
  const tickets = replaced.map(({ ticket, lines }) => ({ entry: ticket.number, date: ticket.date, lines }));
  const preview = { layout: screened.layout, rows, counts, tickets, warnings: [...warnings] };
  return { preview, entries: entriesOf(fresh, replaced, days) };
}

function bookedRows({ ownByDay }: Screened, days: BookedDays): { row: ImportRow; id: string | null }[] {
  return [...ownByDay].flatMap(([date, own]) =>
    days.get(date)!.lines.map((line, i) => {
      if ('fault' in line) return { id: null, row: rowOf(own[i], 'refused', line.fault) };
      const row = rowOf(own[i], 'new', line.questions.join(' '));
      return { id: own[i].id, row: { ...row, fill: { ...line.fill, date }, mark: line.mark } };
    }),
  );
}

/** Fills of a ticket's own day go into its entry. Any others are a trade for each day. */
function entriesOf(fresh: DatedFill[], replaced: Replacement[], days: BookedDays): ImportPlan['entries'] {
  const ofItsDay = ({ ticket, date, fills }: Replacement): readonly DatedFill[] =>
    date === ticket.date ? fills : [];
  const amendments = replaced.map((one) => ({
    event: { ...one.ticket, fills: [...one.kept, ...ofItsDay(one).map(forLedger)] },
    amends: one.ticket.number,
    snapshotId: one.ticket.snapshotId,
  }));
  const amending = new Set(replaced.flatMap(ofItsDay));
  const rest = fresh.filter((fill) => !amending.has(fill)).sort((a, b) => a.date.localeCompare(b.date));
  const trades = [...Map.groupBy(rest, ({ date }) => days.get(date)!)].map(([day, fills]) => ({
    event: tradeOf(day, fills.map(forLedger)),
    snapshotId: day.snapshotId,
  }));
  return [...amendments, ...trades];
}

function forLedger({ book, contract, quantity, price, fee, ref }: Fill): Fill {
  return { book, contract, quantity, price, fee, ref };
}
