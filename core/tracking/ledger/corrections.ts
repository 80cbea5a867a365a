import { z } from 'zod';
import { badInput } from '../../errors.ts';
import { formatAmount } from '../../format.ts';
import { interestRateSchema, rateSchema } from '../../schemas.ts';
import {
  type Event,
  followsFromHoldings,
  type Funding,
  fundingAfter,
  type LedgerEntry,
  type StandingEntry,
  standingEntries,
  type Trade,
} from './ledger.ts';

export const correctionSchema = z.object({
  /** Of a trade, by the fill's place in it, from 0. */
  fills: z
    .array(
      z.object({
        index: z.number().int().min(0),
        price: z.number().min(0).optional(),
        quantity: z.number().optional(),
        fee: z.number().optional(),
      }),
    )
    .default([]),
  rate: interestRateSchema.optional(),
  dividendYield: rateSchema.optional(),
  /** Of a settlement, which then counts as official. */
  price: z.number().positive().optional(),
});
export type Correction = z.output<typeof correctionSchema>;

function standingEntry(ledger: readonly LedgerEntry[], number: number): StandingEntry {
  const entry = standingEntries(ledger).find((one) => one.number === number);
  if (entry) return entry;
  throw badInput(
    number <= ledger.length
      ? `Entry ${number} is no longer in force. Choose one that is.`
      : `The ledger has only ${ledger.length} entries.`,
  );
}

/** The event that is to replace entry `number`. */
export function corrected(ledger: readonly LedgerEntry[], number: number, correction: Correction): Event {
  const entry = standingEntry(ledger, number);
  if (entry.kind === 'settlement' && correction.price !== undefined)
    return { ...entry, price: correction.price, source: 'official' };
  if (entry.kind !== 'trade' || correction.price !== undefined) {
    throw badInput(
      `Entry ${number} is a ${entry.kind}. A trade takes new fills or funding, and a settlement a new price; anything else is undone.`,
    );
  }
  const events = standingEntries(ledger);
  const place = events.indexOf(entry) + 1;
  const trade = correctedTrade(entry, correction, fundingAfter(events.slice(0, place)));
  const builtOn = events.slice(place).find(followsFromHoldings);
  if (builtOn && trade.fills.some((fill, i) => fill.quantity !== entry.fills[i].quantity)) {
    throw badInput(
      `Entry ${builtOn.number} was worked out from these quantities. Undo it first, record the difference as a trade, or change only prices and fees.`,
    );
  }
  return trade;
}

function correctedTrade(
  trade: Trade,
  { fills: changes, rate, dividendYield }: Correction,
  inForce: Funding,
): Trade {
  const fills = [...trade.fills];
  for (const { index, ...change } of changes) {
    if (index >= fills.length) throw badInput(`That trade has only ${fills.length} lines.`);
    const { quantity = fills[index].quantity, price = fills[index].price, fee = fills[index].fee } = change;
    if (fills[index].book === 'target' && trade.purpose === 'open' && quantity === 0)
      throw badInput('The target cannot be zero. Delete the portfolio instead.');
    fills[index] = { ...fills[index], quantity, price, fee };
  }
  if ((rate ?? dividendYield) === undefined) return { ...trade, fills };
  const funding = { rate: rate ?? inForce.rate, dividendYield: dividendYield ?? inForce.dividendYield };
  return { ...trade, fills, funding };
}

/** Of each fill that a correction turns from a sale into a purchase, or back. */
export function sideChanges(before: Trade, after: Trade): string[] {
  return after.fills.flatMap(({ quantity }, i) => {
    const old = before.fills[i];
    if (old.quantity * quantity >= 0) return [];
    const [was, is] = quantity > 0 ? ['sale', 'purchase'] : ['purchase', 'sale'];
    return [
      `Line ${i + 1} changes side: a ${was} of ${formatAmount(Math.abs(old.quantity))} becomes a ${is} of ${formatAmount(Math.abs(quantity))}. For a ${was}, give ${formatAmount(-quantity)}.`,
    ];
  });
}

/** The entry to reverse: the newest, or an earlier trade or cash entry on which no ticket was built. */
export function entryToUndo(ledger: readonly LedgerEntry[], number: number | undefined): StandingEntry {
  const newest = undoable(ledger);
  if (number === undefined || number === newest?.number) {
    if (newest) return newest;
    throw badInput(
      'Only the opening is left, and that cannot be undone. Correct its fills, or delete the portfolio.',
    );
  }
  const entry = standingEntry(ledger, number);
  if (entry.kind === 'cash') return entry;
  if (entry.kind !== 'trade' || entry.purpose !== 'trade')
    throw badInput(
      `Only a recorded trade or cash can be undone out of turn. Undo the entries after entry ${number} first.`,
    );
  const events = standingEntries(ledger);
  const builtOn = events
    .slice(events.indexOf(entry))
    .find((later) => followsFromHoldings(later) && later.number > number);
  if (builtOn) throw badInput(`Entry ${builtOn.number} was worked out from entry ${number}. Undo it first.`);
  return entry;
}

/** The newest entry in force. The opening itself can be corrected but not undone. */
export function undoable(ledger: readonly LedgerEntry[]): StandingEntry | null {
  const newest = standingEntries(ledger).reduce((latest, entry) =>
    entry.number > latest.number ? entry : latest,
  );
  return newest.number > 1 ? newest : null;
}
