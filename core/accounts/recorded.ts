// A fill's identity, by which none is recorded twice.
import { sumOf } from '../math/arrays.ts';
import type { Fill, StandingEntry } from '../tracking/ledger/ledger.ts';
import { type DatedFill, isAssumed, meanPrice, nameOf, sideOf, unitsOf } from './fills.ts';

export interface NamedLedger {
  readonly name: string;
  readonly events: readonly StandingEntry[];
}

type RecordedFill = DatedFill & { readonly entry: number };

/**
 * A ref is `ID|day|contract|n`, for the nth such fill of its file. Without an id, size and price stand in for one.
 * Ledgers hold refs, so their spelling must not change.
 */
export function withRefs<One extends DatedFill & { id: string | null }>(fills: readonly One[]): One[] {
  const counts = new Map<string, number>();
  return fills.map((fill) => {
    const stem = [fill.id ?? `row ${unitsOf(fill)}@${fill.price}`, fill.date, nameOf(fill)].join('|');
    counts.set(stem, (counts.get(stem) ?? 0) + 1);
    return { ...fill, ref: `${stem}|${counts.get(stem)}` };
  });
}

/** What gave the ref its id, if anything did. */
const idKindOf = ({ ref }: Fill): string | undefined => /^(execution|id) /.exec(ref ?? '')?.[1];
const dayAndSide = (fill: DatedFill): string => `${fill.date} ${sideOf(fill)}`;

/** Says where each of `fills` already is: by its ref, else by its figures, else in one of the `others`. */
export function whereRecorded(
  fills: readonly DatedFill[],
  events: readonly StandingEntry[],
  others: readonly NamedLedger[],
): Map<DatedFill, string> {
  const places = new Map<DatedFill, string>();
  const unclaimed = new Set(recordedIn(events));
  const byRef = new Map([...unclaimed].map((fill) => [fill.ref, fill]));
  const holders = executionHolders(others);
  const unknown: DatedFill[] = [];
  for (const fill of fills) {
    const twin = byRef.get(fill.ref);
    if (twin) {
      const difference = isSameTotal([twin], [fill]) ? '' : ', with other figures, which are kept';
      places.set(fill, `In entry ${twin.entry}${difference}.`);
      unclaimed.delete(twin);
    } else unknown.push(fill);
    if (!twin && holders.has(fill.ref)) places.set(fill, `In "${holders.get(fill.ref)}".`);
  }
  const pools = Map.groupBy(unclaimed, dayAndSide);
  for (const [key, same] of Map.groupBy(unknown, dayAndSide))
    for (const [fill, entry] of entriesByFigures(same, pools.get(key) ?? []))
      places.set(fill, `In entry ${entry}.`);
  return places;
}

function recordedIn(events: readonly StandingEntry[]): RecordedFill[] {
  const trades = events.filter((event) => event.kind === 'trade');
  return trades.flatMap((trade) => {
    const real = trade.fills.filter((fill) => !isAssumed(trade, fill));
    return real.map((fill) => ({ ...fill, date: trade.date, entry: trade.number }));
  });
}

/** One account's report covers all of its portfolios, and an execution belongs to only one. */
function executionHolders(ledgers: readonly NamedLedger[]): Map<Fill['ref'], string> {
  const holders = new Map<Fill['ref'], string>();
  for (const { name, events } of ledgers)
    for (const fill of recordedIn(events)) if (idKindOf(fill) === 'execution') holders.set(fill.ref, name);
  return holders;
}

/** Of one day, contract and side: fills that were typed in, and an order that one report gives whole and another in pieces. */
function entriesByFigures(fills: DatedFill[], recorded: RecordedFill[]): Map<DatedFill, number> {
  // Two fills with different ids of one kind are two fills.
  const kind = idKindOf(fills[0]);
  const pool = recorded.filter((fill) => kind === undefined || idKindOf(fill) !== kind);
  const entries = new Map<DatedFill, number>();
  for (const fill of fills) {
    const at = pool.findIndex((one) => isSameTotal([one], [fill]));
    if (at >= 0) entries.set(fill, pool.splice(at, 1)[0].entry);
  }
  const pieces = fills.filter((fill) => !entries.has(fill));
  const isOneOrder = pool.length > 0 && pieces.length > 0 && isSameTotal(pool, pieces);
  if (isOneOrder) for (const fill of pieces) entries.set(fill, pool[0].entry);
  return entries;
}

function isSameTotal(some: readonly Fill[], others: readonly Fill[]): boolean {
  const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 1e-6 * Math.max(1, Math.abs(a));
  return isClose(sumOf(some, unitsOf), sumOf(others, unitsOf)) && isClose(meanPrice(some), meanPrice(others));
}
