// Which of a ledger's entries a stored run was of. The ledger keeps all that was ever written, so they are still there.
import type { PortfolioSimulation } from '../../hedging/simulated/portfolio.ts';
import { type Book, optionsIn, unitsOf } from '../../instruments/holding.ts';
import { sumOf } from '../../math/arrays.ts';
import type { Instant, IsoDate } from '../../units.ts';
import { Account } from '../ledger/account.ts';
import { type Event, type LedgerEntry, standingEntries, upTo } from '../ledger/ledger.ts';

export interface StoredRun extends PortfolioSimulation {
  readonly id: number;
  readonly hedgeId: number | null;
  readonly createdAt: Instant;
}

type Position = NonNullable<StoredRun['position']>;

/** The events that left the position that `run` assumed. Null if the ledger never held it. */
export function assumedEvents(ledger: readonly LedgerEntry[], run: StoredRun): readonly Event[] | null {
  const { position, date, hedgeId, createdAt } = run;
  const ticketed = ledger.findIndex((entry) => entry.kind === 'trade' && entry.hedgeId === hedgeId) + 1;
  // Format 1 simulated the ticket as it was saved.
  if (!position) return ticketed > 0 ? upTo(standingEntries(ledger.slice(0, ticketed)), date) : null;
  // What was written after the run comes last, and serves only if a clock was wrong.
  const known = ledger.findLastIndex(({ recordedAt }) => recordedAt <= createdAt) + 1;
  const counts = ledger.map((_, i) => (i < known ? known - i : i + 1));
  for (const count of counts) {
    const standing = standingEntries(ledger.slice(0, count));
    // A run may price the position of a later day, which had no chain, on its own.
    for (let end = Math.max(1, upTo(standing, date).length); end <= standing.length; end++) {
      const events = standing.slice(0, end);
      if (hedgeInForce(events) === hedgeId && holds(new Account(events), position, date)) return events;
    }
  }
  return null;
}

function hedgeInForce(events: readonly Event[]): number | null {
  return events.flatMap((event) => (event.kind === 'trade' ? (event.hedgeId ?? []) : [])).at(-1) ?? null;
}

/** Units that differ by less differ only by rounding. */
const DUST = 1e-6;

function holds(account: Account, { targets, options }: Position, date: IsoDate): boolean {
  const agrees = (book: Book, assumed: Position['options']): boolean => {
    const held = optionsIn(account, book).map((leg) => ({ ...leg.contract, units: -unitsOf(leg) }));
    const live = [...assumed, ...held].filter(({ expiry }) => expiry > date);
    const byContract = Map.groupBy(live, ({ type, strike, expiry }) => `${type} ${strike} ${expiry}`);
    return [...byContract.values()].every((same) => Math.abs(sumOf(same, ({ units }) => units)) < DUST);
  };
  return agrees('target', targets) && agrees('hedge', options);
}
