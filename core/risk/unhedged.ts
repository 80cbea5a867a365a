// What a hedge leaves, in plain words.
import { formatAmount, formatCount, formatMoney, formatPercent } from '../format.ts';
import { termsAt } from '../market/marks.ts';
import { minBy, sumOf } from '../math/arrays.ts';
import type { IsoDate, Money, Price } from '../units.ts';
import { type Greeks, greeksOf } from './greeks.ts';
import type { Standing, StandingOption } from './standing.ts';

export interface UnhedgedNote {
  readonly risk: string;
  readonly text: string;
}

function gainOrLoss(amount: Money, currency: string): string {
  return `${amount < 0 ? 'loses' : 'gains'} ${formatMoney(Math.abs(amount), currency)}`;
}

export function vegaNote({ terms }: Standing, net: Greeks, target: Greeks): UnhedgedNote {
  const share =
    Math.abs(target.vega) > 1
      ? ` That is ${formatPercent(Math.abs(net.vega / target.vega), 0)} of the target's vega.`
      : '';
  return {
    risk: 'Net vega',
    text: `If every vol rises one point, the position ${gainOrLoss(net.vega, terms.currency)}.${share}`,
  };
}

/** `pnl` is on `date`, at each of `spots`. */
export function tailsNote(
  { options, terms }: Standing,
  date: IsoDate,
  spots: readonly Price[],
  pnl: readonly Money[],
): UnhedgedNote {
  const strikes = options.map((option) => option.strike);
  const cover =
    strikes.length > 0
      ? `The hedge has no strike below ${formatAmount(Math.min(...strikes))} or above ${formatAmount(Math.max(...strikes))}.`
      : 'The hedge holds no options.';
  const [low, high] = [0, spots.length - 1].map(
    (i) => `${gainOrLoss(pnl[i], terms.currency)} at ${formatAmount(Number(spots[i].toPrecision(4)))}`,
  );
  return { risk: 'Tails', text: `${cover} On ${date} the position ${low} and ${high}.` };
}

/** For a calendar spread: what stands once its nearer side, which is on the targets' side, has expired. */
export function calendarNote(
  standing: Standing,
  horizons: readonly { readonly expiry: IsoDate; readonly error: Money }[],
): UnhedgedNote[] {
  const { targets, options, underlying, spot, terms } = standing;
  const side = Math.sign(greeksOf(targets, 0, spot).vega);
  const lastExpiry = Math.max(...options.map((option) => option.maturity));
  // A call less a put is a forward, and no spread.
  const nearSide = [...Map.groupBy(options, ({ maturity, strike }) => `${maturity} ${strike}`).values()]
    .filter((same) => same[0].maturity < lastExpiry && side * sumOf(same, (one) => one.weight) > 0)
    .map(([one]) => one);
  const last = minBy(nearSide, (option) => -option.maturity);
  if (!last) return [];

  const time = last.maturity;
  const aged = (held: readonly StandingOption[]): StandingOption[] =>
    held
      .filter(({ maturity }) => maturity > time)
      .map((option) => ({
        ...option,
        mark: { vol: option.mark.vol, ...termsAt(standing, option.maturity, time) },
      }));
  const target = greeksOf(aged(targets), 0, spot);
  const net = greeksOf(aged([...targets, ...options]), underlying, spot);
  const cover = (greek: 'gamma' | 'vega'): string => formatPercent(1 - net[greek] / target[greek], 0);
  const left =
    Math.abs(target.vega) > 1
      ? ` At today's spot and vols, the other legs then hold ${cover('gamma')} of the target's gamma and ${cover('vega')} of its vega.`
      : '';
  const [then, end] = [horizons.find(({ expiry }) => expiry >= last.expiry), horizons.at(-1)];
  const growth =
    then && end && then !== end
      ? ` Left alone, the typical error goes from ${formatMoney(then.error, terms.currency)} to ${formatMoney(end.error, terms.currency)} by ${end.expiry}.`
      : '';
  const name = side < 0 ? 'sold' : 'bought';
  return [
    {
      risk: `After the ${name} legs`,
      text: `${formatCount(nearSide.length, `${name} leg is`, `${name} legs are`)} gone by ${last.expiry}.${left}${growth} Plan to roll on that day.`,
    },
  ];
}
