import { badInput } from '../../errors.ts';
import { formatAmount, formatCount, formatPercent } from '../../format.ts';
import { type PackedSnapshot, unpackQuotes } from '../../market/packed-snapshot.ts';
import { isTwoSided } from '../../market/quote-price.ts';
import type { Quote } from '../../market/snapshot.ts';
import type { Price } from '../../units.ts';

export const POOR_QUALITY = 'Poor quality';
const POOR_SHARE = 1 / 3;
/** Fewer quotes than this show nothing about a file. */
const MIN_EVIDENCE = 4;
/** One expiry's stale prices can run the wrong way for a while, but not this many times as often as the right way. */
const SURE_STEPS = 9;

export function fairPrice(quote: Quote): Price | null {
  return isTwoSided(quote) ? (quote.bid + quote.ask) / 2 : (quote.settlement ?? quote.last);
}

const isCrossed = ({ bid, ask }: Quote): boolean => bid !== null && ask !== null && bid > ask;

/** A sentence each. */
export interface Cures {
  readonly quotes: string;
  readonly types: string;
}

/** Refuses quotes that can only come from columns with the wrong names. */
export function checkColumns({ series }: PackedSnapshot, file: string, cures: Cures): void {
  const steps = { right: 0, wrong: 0, crossed: 0, twoSided: 0 };
  let swapped: string | undefined;
  for (const one of series) {
    const before = { ...steps };
    const previous: Partial<Record<Quote['type'], Price>> = {};
    for (const quote of unpackQuotes(one)) {
      if (isCrossed(quote)) steps.crossed++;
      if (isTwoSided(quote)) steps.twoSided++;
      const price = fairPrice(quote);
      if (price === null) continue;
      const rise = price - (previous[quote.type] ?? price);
      if (rise !== 0) steps[rise > 0 === (quote.type === 'put') ? 'right' : 'wrong']++;
      previous[quote.type] = price;
    }
    if (steps.wrong - before.wrong > SURE_STEPS * (1 + steps.right - before.right)) swapped ??= one.expiry;
  }
  if (steps.crossed >= MIN_EVIDENCE && steps.crossed > 3 * steps.twoSided) {
    throw badInput(
      `In ${file} most bids are above their asks, so the two columns look swapped. ${cures.quotes}`,
    );
  }
  if (steps.wrong >= MIN_EVIDENCE && steps.wrong > 5 * steps.right) {
    throw badInput(
      `In ${file} calls get dearer and puts cheaper as the strike rises, so they look swapped. ${cures.types}`,
    );
  }
  if (swapped) {
    throw badInput(
      `In ${file} the calls of ${swapped} get dearer and its puts cheaper as the strike rises, unlike the others, so they look swapped. Mend that expiry's types.`,
    );
  }
}

/** What a trader should know of the data itself. */
export function qualityWarnings({ series, statedSpot }: PackedSnapshot): string[] {
  const quotes = series.flatMap(unpackQuotes);
  if (quotes.length === 0) return [];
  const count = (test: (quote: Quote) => unknown): number => quotes.filter(test).length;
  const isQuoted = quotes.some(({ bid, ask }) => bid ?? ask);
  const twoSided = count(isTwoSided) / quotes.length;
  const crossed = count(isCrossed);
  const only = (['call', 'put'] as const).find((type) => quotes.every((quote) => quote.type === type));
  const isSpotAstray =
    statedSpot !== null && !quotes.some(({ strike }) => strike > statedSpot / 5 && strike < statedSpot * 5);
  return [
    isQuoted &&
      twoSided < POOR_SHARE &&
      `${POOR_QUALITY}: only ${formatPercent(twoSided, 0)} of the contracts have a two-sided quote (both a bid and an ask), so forwards, vols and hedges rest on few prices. A download made during trading hours is better.`,
    !isQuoted &&
      quotes.some(({ settlement }) => settlement) &&
      'There are no bids or asks, only settlement or mark prices. Contracts that did not trade are marked so, and are not used in hedges.',
    !quotes.some((quote) => quote.bid ?? quote.ask ?? quote.markVol ?? fairPrice(quote)) &&
      'No contract has a price.',
    crossed > 0 &&
      `${formatCount(crossed, 'quote is', 'quotes are')} crossed, with the bid above the ask, and will not be used.`,
    only &&
      `There are only ${only}s. Import the ${only === 'call' ? 'put' : 'call'}s of the same day too, and they will be joined.`,
    isSpotAstray &&
      `No strike is anywhere near the spot, ${formatAmount(statedSpot)}. Check the units of both.`,
  ].filter((warning) => typeof warning === 'string');
}
