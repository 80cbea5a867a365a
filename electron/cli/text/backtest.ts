import type { CarriedHedge } from '#core/backtest/records.ts';
import { METHOD } from '#core/results/backtest.ts';
import { type ColumnOf, DECIMAL, SIGNED } from '#core/results/columns.ts';
import type { StoredBacktest } from '#db/backtests.ts';
import { paragraphs } from '../../reports/document/blocks.ts';
import { tableText } from '../../reports/writers/text.ts';

export function backtestHedgeText({ methods, rule }: StoredBacktest, hedge: CarriedHedge): string {
  const costs = rule.costs ? 'withCosts' : 'withoutCosts';
  const days = tableText<number>(
    [...hedge.dates.keys()],
    [
      ['Date', 'date', (day) => hedge.dates[day]],
      ['Spot', DECIMAL, (day) => hedge.spots[day]],
      ...methods.map(({ method, name }): ColumnOf<number> => [
        name,
        SIGNED,
        (day) => hedge.paths[method][costs][day],
      ]),
    ],
    'P&L in percent of premium',
  );
  const foreseen = tableText(
    methods.filter(({ band }) => band),
    [
      METHOD,
      ['Foreseen, 5%', SIGNED, ({ method }) => hedge.bands[method]?.[0]],
      ['Foreseen, 95%', SIGNED, ({ method }) => hedge.bands[method]?.[1]],
    ],
  );
  return paragraphs(days, foreseen);
}
