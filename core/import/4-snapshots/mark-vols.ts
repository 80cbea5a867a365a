import { yearsBetween } from '../../dates.ts';
import { type PackedSeries, QUOTE_WIDTH, SLOT, unpackQuotes } from '../../market/packed-snapshot.ts';
import { parityForward, parityPairs } from '../../market/parity.ts';
import { evenSample, median } from '../../math/robust.ts';
import { impliedVol } from '../../models/implied-vol.ts';
import type { Instant, Price } from '../../units.ts';
import { fairPrice } from './quality.ts';
import { type Figures, type Mended, rescaled } from './units.ts';

/** Mark vols over the vols of the file's prices. The prices are not discounted here, so this is generous. */
const AGREEMENT = [0.7, 1.4];
/** With no price to hold them against, typical vols above this are percentages. */
const HIGHEST_DECIMAL = 4;
const SAMPLE = 12;

/** With mark vols as decimals, or without them if the prices agree with neither unit. */
export function withDecimalMarkVols({ series, spot }: Figures, asOf: Instant): Mended {
  const marks: number[] = [];
  for (const { quotes } of series)
    for (let at = SLOT.markVol; at < quotes.length; at += QUOTE_WIDTH)
      if (quotes[at] > 0) marks.push(quotes[at]);
  if (marks.length === 0) return {};

  const ratios = series.flatMap((one) => ratiosOf(one, asOf, spot));
  const agrees = (unit: number): boolean =>
    median(ratios) / unit > AGREEMENT[0] && median(ratios) / unit < AGREEMENT[1];
  const unit = ratios.length >= 3 ? [1, 100].find(agrees) : median(marks) > HIGHEST_DECIMAL ? 100 : 1;
  if (unit === 1) return {};
  const scaled = series.map((one) => rescaled(one, [SLOT.markVol], (vol) => vol / (unit ?? NaN)));
  const warning =
    "The file's mark vols agree with its prices neither as decimals nor as percentages, so only the prices are used. Check the quote date too.";
  return unit ? { series: scaled } : { series: scaled, warning };
}

function ratiosOf(series: PackedSeries, asOf: Instant, spot: Price | null): number[] {
  const quotes = unpackQuotes(series);
  const forward = series.statedForward ?? parityForward(parityPairs(quotes, 'settlements'), 1)?.value ?? spot;
  if (forward === null) return [];
  const terms = { forward, discount: 1, years: yearsBetween(asOf, series.expiresAt) };
  const outOfTheMoney = quotes.filter(
    ({ type, strike, markVol }) => markVol && (type === 'call') === strike >= forward,
  );
  return evenSample(outOfTheMoney, SAMPLE).flatMap((quote) => {
    const price = quote.settlement ?? (quote.bid && quote.ask ? fairPrice(quote) : null);
    const vol = price && impliedVol(quote.type, quote.strike, price, terms);
    return vol ? quote.markVol! / vol : [];
  });
}
