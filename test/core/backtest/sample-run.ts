import { Carrier } from '#core/backtest/carrier.ts';
import { openHedges, respan } from '#core/backtest/open-hedges.ts';
import { isSkipped } from '#core/backtest/records.ts';
import { backtestRuleSchema } from '#core/backtest/rule.ts';
import { sampleDates, sampleSnapshot } from '#core/market/sample/history.ts';
import { unmonitored } from '#core/monitor.ts';
import { buildMarket } from '#test/support/market.ts';

const dates = sampleDates().slice(0, 17);
export const markets = dates.map((date) => buildMarket(sampleSnapshot(date)));
export const sampleDays = markets.map((market) => ({ date: market.date, spot: market.spot, market }));

/** Opens hedges on the first `openings` of `days`, and carries them through the rest. */
export function runOnSample(changes = {}, { days = sampleDays, openings = 1 } = {}) {
  const usual = {
    underlying: 'DEMO',
    targetDays: [110],
    rungDays: [55, 20],
    moneyness: [1],
    feePerContract: 2,
  };
  const rule = backtestRuleSchema.parse({ ...usual, ...changes });
  const stored = { last: days.at(-1).date, expiries: [...dates, ...days.map(({ date }) => date)] };
  const carrier = new Carrier(rule);
  const ended = days.flatMap((day, i) => {
    const opened = i < openings ? openHedges(day.market, rule, stored, unmonitored) : [];
    const next = [...carrier.begin(day)].map(([key, asked]) => [
      key,
      ...respan(day.market, rule, [asked], unmonitored),
    ]);
    return carrier.end(
      day,
      opened.filter((one) => !isSkipped(one)),
      new Map(next),
    );
  });
  return { rule, outcomes: [...ended, ...carrier.finish()] };
}
