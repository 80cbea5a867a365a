// Each figure set by hand, beside the one that the chain itself gives.
import { formatNumber, formatPercent } from '../format.ts';
import { type MarketOverrides, overrideOf } from './overrides.ts';
import type { Series } from './snapshot.ts';

export interface FigureSet {
  readonly field: 'spot' | 'rate' | 'forward' | 'discount';
  readonly value: number;
  /** Null where the chain gives none. */
  readonly own: number | null;
  /** More likely a slip than a view. */
  readonly isFar: boolean;
  /** Shown wherever the figure counts. */
  readonly message: string;
}

/** What the chain gives with nothing set by hand. */
interface OwnFigures {
  readonly spot: number;
  readonly series: readonly { years: number; forward: number; discount: number; discountSource: string }[];
}

const FAR_RATE = 0.05;
/** For a spot, a forward or a discount factor, as a share of the chain's. */
const FAR_SHARE = 0.02;

const FORMATS: Record<FigureSet['field'], (value: number) => string> = {
  spot: (value) => formatNumber(value),
  rate: (value) => formatPercent(value),
  forward: (value) => formatNumber(value),
  discount: (value) => formatNumber(value, 4),
};

/** `chain` is of the `live` series, if they make a market alone. The doubtful come first. */
export function figuresSet(
  overrides: MarketOverrides,
  live: readonly Series[],
  chain: OwnFigures | null,
): FigureSet[] {
  const longest = chain?.series.findLast(({ discountSource }) => discountSource === 'parity');
  const figures = [
    figure('spot', 'spot', overrides.spot, chain?.spot),
    figure('rate', 'rate', overrides.rate, longest && -Math.log(longest.discount) / longest.years),
    ...live.flatMap((series, i) => {
      const [given, own] = [overrideOf(overrides, series), chain?.series[i]];
      const name = `${series.root} ${series.expiry}`;
      const discount = own?.discountSource === 'assumed' ? undefined : own?.discount;
      return [
        figure('forward', `${name} forward`, given?.forward, own?.forward),
        figure('discount', `${name} discount factor`, given?.discount, discount),
      ];
    }),
  ];
  return figures.filter((one) => one !== null).sort((a, b) => Number(b.isFar) - Number(a.isFar));
}

function figure(
  field: FigureSet['field'],
  name: string,
  value: number | undefined,
  own: number | null = null,
): FigureSet | null {
  if (value === undefined) return null;
  const isFar =
    own !== null &&
    (field === 'rate' ? Math.abs(value - own) > FAR_RATE : Math.abs(value / own - 1) > FAR_SHARE);
  const format = FORMATS[field];
  const message = isFar
    ? `The ${name} set by hand, ${format(value)}, is far from the ${format(own)} that the chain gives. Check it.`
    : `The ${name} is set by hand to ${format(value)}${own === null ? '' : `; the chain gives ${format(own)}`}.`;
  return { field, value, own, isFar, message };
}

export function setByHandNotes({ setByHand }: { readonly setByHand: readonly FigureSet[] }): string[] {
  return setByHand.map(({ message }) => message);
}
