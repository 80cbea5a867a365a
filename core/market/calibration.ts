import { z } from 'zod';
import type { ModelKind } from '../models/models.ts';
import { dateSchema } from '../schemas.ts';
import { blackScholesCalibrator } from '../models/calibrators/black-scholes.ts';
import type { CalibrationQuote, Calibrator } from '../models/calibrators/calibrator.ts';
import { mertonCalibrator } from '../models/calibrators/merton.ts';
import type { Calibration, Market, MarketSeries } from './market.ts';
import { interpolatedVol } from './smile.ts';

const range = z
  .tuple([z.number().min(0), z.number().positive()], 'must be two numbers, the lower first')
  .refine(([low, high]) => low <= high, 'must give the lower number first');

/** Which usable out-of-the-money quotes a model is fitted to. */
export const selectionSchema = z.object({
  root: z.string().max(40).optional(),
  expiries: z.array(dateSchema).max(1000).optional(),
  /** Without this or `expiries`: 0.05 to 1.4 years, or every expiry if those have too few quotes. */
  years: range.optional(),
  /** Strike over forward. Left out: 0.7 to 1.2, widened in proportion where vols are above 30%. */
  moneyness: range.optional(),
});
export type Selection = z.output<typeof selectionSchema>;

type Quoted = Pick<Market, 'series' | 'smiles'>;

const calibrators: Record<ModelKind, Calibrator> = {
  'black-scholes': blackScholesCalibrator,
  merton: mertonCalibrator,
};
const USUAL_YEARS: [number, number] = [0.05, 1.4];
const AMPLE_QUOTES = 10;

/** Null for a model that the selection has too few quotes for. */
export function calibrateAll(market: Quoted, selection: Selection = {}): Market['calibrations'] {
  const quotes = selectQuotes(market, selection);
  return { 'black-scholes': fit('black-scholes', quotes), merton: fit('merton', quotes) };
}

export function selectQuotes(market: Quoted, selection: Selection): CalibrationQuote[] {
  const { root, expiries, years, moneyness = usualMoneyness(market) } = selection;
  const within = ([shortest, longest]: readonly number[]): CalibrationQuote[] =>
    market.series
      .filter((series) => series.years >= shortest && series.years <= longest)
      .filter(
        (series) => (root ?? series.root) === series.root && (expiries?.includes(series.expiry) ?? true),
      )
      .flatMap((series) => outOfTheMoney(series, moneyness));
  if (years) return within(years);
  const usual = expiries ? [] : within(USUAL_YEARS);
  return usual.length >= AMPLE_QUOTES ? usual : within([0, Infinity]);
}

export function usualMoneyness({ smiles }: Quoted): [low: number, high: number] {
  const width = smiles.length === 0 ? 1 : Math.max(1, interpolatedVol(smiles, 0, 0.5) / 0.3);
  return [0.7 ** width, 1.2 ** width];
}

function outOfTheMoney(
  { quotes, forward, years }: MarketSeries,
  [low, high]: readonly number[],
): CalibrationQuote[] {
  const selected: CalibrationQuote[] = [];
  for (const { type, strike, usable, impliedVol } of quotes) {
    const ratio = strike / forward;
    if (usable && impliedVol !== null && (type === 'call') === ratio >= 1 && ratio >= low && ratio <= high)
      selected.push({ years, moneyness: Math.log(ratio), vol: impliedVol });
  }
  return selected;
}

function fit(kind: ModelKind, quotes: readonly CalibrationQuote[]): Calibration | null {
  if (quotes.length < calibrators[kind].fewestQuotes) return null;
  const { params, sumOfSquares } = calibrators[kind].fit(quotes);
  return { params, rmsVolError: Math.sqrt(sumOfSquares / quotes.length), quoteCount: quotes.length };
}
