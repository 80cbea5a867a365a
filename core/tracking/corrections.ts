import { z } from 'zod';
import { badInput } from '../errors.ts';
import { rateSchema } from '../schemas.ts';
import { type Event, type LedgerEntry, type StandingEntry, standingEntries, type Trade } from './ledger.ts';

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
  rate: rateSchema.optional(),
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
  const trade = correctedTrade(entry, correction);
  const events = standingEntries(ledger);
  const builtOn = events.slice(events.indexOf(entry) + 1).find((later) => later.kind === 'trade');
  if (builtOn && trade.fills.some((fill, i) => fill.quantity !== entry.fills[i].quantity)) {
    throw badInput(
      `Entry ${builtOn.number} was worked out from these quantities. Undo it first, or change only prices and fees.`,
    );
  }
  return trade;
}

function correctedTrade(trade: Trade, { fills: changes, rate, dividendYield }: Correction): Trade {
  const fills = [...trade.fills];
  for (const { index, ...change } of changes) {
    if (index >= fills.length) throw badInput(`That trade has only ${fills.length} lines.`);
    const { quantity = fills[index].quantity, price = fills[index].price, fee = fills[index].fee } = change;
    const { book, contract } = fills[index];
    if (book === 'hedge' && contract && !Number.isInteger(quantity))
      throw badInput(`Line ${index + 1} must be a whole number of contracts.`);
    if (book === 'target' && trade.purpose === 'open' && quantity === 0)
      throw badInput('The target cannot be zero. Delete the portfolio instead.');
    fills[index] = { book, contract, quantity, price, fee };
  }
  const funding = {
    rate: rate ?? trade.funding.rate,
    dividendYield: dividendYield ?? trade.funding.dividendYield,
  };
  return { ...trade, fills, funding };
}

/** The newest entry in force. The opening itself can be corrected but not undone. */
export function undoable(ledger: readonly LedgerEntry[]): StandingEntry | null {
  const newest = standingEntries(ledger).reduce((latest, entry) =>
    entry.number > latest.number ? entry : latest,
  );
  return newest.number > 1 ? newest : null;
}
