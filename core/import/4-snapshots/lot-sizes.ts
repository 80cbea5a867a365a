import { daysBetween } from '../../dates.ts';
import { formatAmount } from '../../format.ts';
import { SLOT } from '../../market/packed-snapshot.ts';
import { lotOn } from '../../instruments/products.ts';
import { median } from '../../math/robust.ts';
import type { IsoDate } from '../../units.ts';
import { TERMS_NOTE } from './contract-terms.ts';
import { type DayDraft, figuresAt, type SeriesDraft } from './group-rows.ts';
import { Unanswered } from '../settings/settings.ts';

/** Turnover is at the day's average premium, so the size that it implies is rough. */
const TURNOVER_SLACK = 0.04;
/** For this long after a change, old and new sizes trade side by side. */
const CHANGEOVER_DAYS = 100;
const MIN_HOLDINGS = 8;

export interface Lot {
  readonly size: number;
  readonly warning: string | null;
}

const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));

/** Positions and orders given in units are whole lots, so the lot is what divides them all. */
function commonLot({ origin, series }: DayDraft): number | undefined {
  const amounts = [...series.values()]
    .flatMap((one) => (origin.layout.inUnits ?? []).flatMap((field) => figuresAt(one, SLOT[field])))
    .filter((amount) => amount > 0 && Number.isInteger(amount));
  return amounts.length >= MIN_HOLDINGS ? amounts.reduce(divisor) : undefined;
}

/** From the file, the file's turnover, the product table, or the sizes of its orders, in that order. */
export function lotOf(day: DayDraft, date: IsoDate, series: SeriesDraft): Lot {
  const { product } = day;
  if (series.multiplier) return { size: series.multiplier, warning: null };
  const implied = series.impliedMultipliers.length > 0 ? median(series.impliedMultipliers) : 0;
  const traded = product.lots.find(({ size }) => Math.abs(implied / size - 1) < TURNOVER_SLACK);
  if (traded) return { size: traded.size, warning: null };

  const listed = lotOn(product, date, series.expiry);
  if (listed) {
    const isChanging = product.lots.some(
      ({ from }) => from && from <= date && daysBetween(from, date) < CHANGEOVER_DAYS,
    );
    const isUnsure =
      isChanging || implied > 0 || (listed.from !== undefined && listed === product.lots.at(-1));
    const warning = `${TERMS_NOTE} the file gives no lot size, so ${product.name}'s is taken from the product table as ${formatAmount(listed.size)}. The exchange revises it from time to time: check it.`;
    return { size: listed.size, warning: isUnsure ? warning : null };
  }
  const common = commonLot(day);
  if (common) {
    return {
      size: common,
      warning: `${TERMS_NOTE} the file gives no lot size. ${formatAmount(common)} is inferred, as every quantity in it is a multiple of that: check it.`,
    };
  }
  throw new Unanswered({
    topic: 'multiplier',
    message: `${day.origin.source.name} does not give the lot size of ${product.name}.`,
    likely: implied > 0 ? String(Math.round(implied)) : null,
    choices: [],
  });
}

const AMOUNTS = ['bidSize', 'askSize', 'volume', 'openInterest'] as const;

/** The amounts that a series gives in units: as its layout says, or at NSE, as a lot that divides them all shows. */
export function amountsInUnits(
  { origin, product }: DayDraft,
  series: SeriesDraft,
  lot: number,
): readonly (typeof AMOUNTS)[number][] {
  if (!origin.layout.isUnknown || product.venue !== 'nse') return origin.layout.inUnits ?? [];
  return AMOUNTS.filter((field) => {
    const amounts = figuresAt(series, SLOT[field]).filter((amount) => amount > 0);
    return new Set(amounts).size >= 3 && amounts.every(Number.isInteger) && amounts.reduce(divisor) === lot;
  });
}
