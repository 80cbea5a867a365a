import { z } from 'zod';
import { daysBetween } from '#core/dates.ts';
import { badInput, toSet } from '#core/errors.ts';
import { formatNumber, formatPercent } from '#core/format.ts';
import { productWith } from '#core/instruments/products.ts';
import { settlesAtOpen } from '#core/instruments/series.ts';
import { dateSchema } from '#core/schemas.ts';
import { ratioOver } from '#core/tracking/ledger/contract-changes.ts';
import type { Expiry } from '#core/tracking/schedule/expiries.ts';
import { type Settlement, upTo } from '#core/tracking/ledger/ledger.ts';
import { isPlausibleLevel, usualMove } from '#core/tracking/marks/price-checks.ts';
import type { IsoDate, Price } from '#core/units.ts';
import type { CallOptions } from '../../workers/job.ts';
import type { DeskContext } from '../context/use-case.ts';
import type { Store } from '../context/writer.ts';
import { lastMarket, observeDays } from '../market/days.ts';
import { asking, stopToAsk } from '../context/asking.ts';
import { hasCome, noticeQuestions } from './asking.ts';
import { loadPortfolio, portfolioKey, record, type StoredPortfolio } from './stored.ts';

export const settleSchema = portfolioKey.extend({
  /** A safeguard for scripts: refused unless it is the next expiry. */
  expiry: dateSchema.optional(),
  price: z.number().positive('must be above zero').optional(),
  proxy: z.boolean().default(false),
  ...asking,
});

export interface NextSettlement extends Expiry {
  /** From that day's snapshot, if one is stored. */
  readonly proxy: {
    readonly price: Price;
    readonly snapshotId: number | null;
    readonly caveat: string;
  } | null;
}

export async function nextSettlement(
  desk: DeskContext,
  portfolio: StoredPortfolio,
  call: CallOptions,
): Promise<NextSettlement> {
  const next = portfolio.schedule.expiries.at(0);
  if (!next) throw badInput(`"${portfolio.name}" has nothing left to settle.`);
  const [day] = await observeDays(
    desk,
    portfolio.days.filter(({ date }) => date === next.expiry),
    () => [],
    call,
  );
  const caveat = settlesAtOpen(productWith(portfolio.underlying, portfolio.terms), next)
    ? "These contracts settle on the morning's opening prices, which can be far from it."
    : "The exchange's own figure can differ.";
  return { ...next, proxy: day ? { price: day.spot, snapshotId: day.snapshotId, caveat } : null };
}

export async function settle(
  desk: DeskContext,
  input: z.output<typeof settleSchema>,
  call: CallOptions,
): Promise<Store<Settlement & { readonly warnings: readonly string[] }>> {
  const portfolio = loadPortfolio(desk.db, input.portfolio);
  const { expiry, expiresAt, proxy } = await nextSettlement(desk, portfolio, call);
  if (input.expiry && input.expiry !== expiry)
    throw badInput(`The next expiry to settle is ${expiry}, not ${input.expiry}. They are settled in order.`);
  if (!hasCome(desk, portfolio, expiry)) {
    throw badInput(`The next expiry, ${expiry}, has not come yet. Settle it on or after that day.`);
  }
  if (input.price !== undefined && input.proxy)
    throw badInput('Give the official price or take the proxy, not both.');
  const price = input.proxy ? proxy?.price : input.price;
  if (price === undefined) {
    const offer = proxy
      ? `, or take that day's spot, ${formatNumber(proxy.price)}, as a proxy`
      : `. No chain of that day is stored to give a proxy`;
    const others = proxy ? [{ ...toSet('proxy'), instead: true }] : [];
    throw badInput(`Enter the official settlement price for ${expiry}${offer}.`, toSet('price'), ...others);
  }
  const settlement: Settlement = {
    kind: 'settlement',
    date: expiry,
    expiresAt,
    price,
    source: input.proxy ? 'proxy' : 'official',
  };
  const warnings = [
    ...noticeQuestions(portfolio),
    ...gapQuestions(portfolio, expiry),
    ...(await settlementQuestions(desk, portfolio, settlement, call)),
  ];
  stopToAsk(input, warnings);
  return () => {
    record(desk, portfolio, { event: settlement, snapshotId: input.proxy ? proxy?.snapshotId : null });
    return { ...settlement, warnings };
  };
}

/** An expiry is often settled before its own chain is in; further ahead than this, it may be the wrong one. */
const USUAL_GAP_DAYS = 7;

function gapQuestions({ days, schedule }: StoredPortfolio, expiry: IsoDate): string[] {
  const { date } = days[days.length - 1];
  const gap = daysBetween(date, expiry);
  const isTarget = schedule.expiries[0].label === 'T';
  return gap > USUAL_GAP_DAYS
    ? [
        `This settles ${isTarget ? 'the target' : 'the expiry'} of ${expiry}, ${gap} days after the last chain, of ${date}.`,
      ]
    : [];
}

/** Refuses a level that cannot be the underlying's, and asks about one far from the last chain's. */
export async function settlementQuestions(
  desk: DeskContext,
  { days, events }: StoredPortfolio,
  { date, price }: Settlement,
  call: CallOptions,
): Promise<string[]> {
  const found = await lastMarket(desk, upTo(days, date), call, []);
  const yardstick =
    found && (await desk.jobs.run('portfolio/yardstick', [found.market, date, undefined], call));
  const trade = upTo(events, date).findLast((event) => event.kind === 'trade')!;
  const known = found?.market.snapshot.date ?? trade.date;
  const splits = events.filter((event) => event.date > known && event.date <= date);
  const spot = (yardstick?.spot ?? trade.spot) / ratioOver(splits);
  const comparison = `${formatNumber(price)} is ${formatPercent(price / spot, 0)} of the spot of ${known}, ${formatNumber(spot)}.`;
  if (!isPlausibleLevel(price, spot))
    throw badInput(`${comparison} Enter the underlying's settlement level, not an option's price.`);
  return yardstick && Math.abs(Math.log(price / spot)) > 2 * usualMove(yardstick)
    ? [`A settlement price of ${comparison}`]
    : [];
}
