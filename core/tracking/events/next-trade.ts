import { z } from 'zod';
import { badInput, toSet } from '../../errors.ts';
import { rungHorizons } from '../../hedging/analysis.ts';
import { isOnNodes } from '../../hedging/methods/roll.ts';
import { buildHedge } from '../../hedging/plan/build-hedge.ts';
import { ticketOf } from '../../hedging/plan/pricing.ts';
import { usualDeltaIn } from '../../hedging/plan/tradable-delta.ts';
import { standingAfter } from '../../hedging/positions.ts';
import {
  type HedgeRequest,
  hedgeRequestSchema,
  type HedgeSettings,
  hedgeSettingsSchema,
  nodesOn,
  type RungRef,
  type StayingRung,
} from '../../hedging/request.ts';
import { type Span, spanDue } from '../../hedging/tending/decide.ts';
import { renewed } from '../../hedging/tending/rule.ts';
import { spanRequest } from '../../hedging/tending/span-request.ts';
import { withSpanned } from '../../hedging/tending/staying.ts';
import type { BuiltHedge } from '../../hedging/ticket.ts';
import { contractKey, type OptionContract } from '../../instruments/contracts.ts';
import { optionsIn } from '../../instruments/holding.ts';
import type { FutureRef } from '../../instruments/references.ts';
import type { Market } from '../../market/market.ts';
import { minBy, sumOf } from '../../math/arrays.ts';
import type { Monitor } from '../../monitor.ts';
import { analyse, type Analysis, type Horizon } from '../../risk/analysis.ts';
import { parseInput } from '../../schemas.ts';
import type { IsoDate, Money } from '../../units.ts';
import { Account, finalPrice, toCents, worthAt } from '../ledger/account.ts';
import type { Event, Trade } from '../ledger/ledger.ts';
import type { SavedHedge } from '../portfolio/portfolio.ts';
import { hedgeTrade } from '../ledger/trades.ts';
import { accountOn } from './unwinding.ts';

const { rungs, rungCount, rungDays, method, nodes, maxLegs, deltaIn } = hedgeRequestSchema.shape;

/** What may differ from the portfolio's last hedge. */
export const nextHedgeSchema = z.object({
  rungs,
  rungCount,
  rungDays,
  method: method.unwrap().optional(),
  nodes,
  /** The strikes of a roll whose rung names none. One on nodes takes those of the rung that it follows by default. */
  range: rungs.unwrap().element.pick({ minStrike: true, maxStrike: true }).optional(),
  maxLegs: maxLegs.unwrap().optional(),
  deltaIn: deltaIn.unwrap().optional(),
  /** Lets the next hedge be built while the last one still holds its rungs. */
  topUp: z.boolean().optional(),
});
export type NextHedge = z.output<typeof nextHedgeSchema>;

export interface NextTicket {
  readonly request: HedgeRequest;
  readonly hedge: BuiltHedge;
  readonly trade: Trade;
}

export interface PlannedHedge extends NextTicket {
  /** What the hedge's options paid at the last settlement, if no ticket has followed it. */
  readonly payoff: { readonly date: IsoDate; readonly amount: Money } | null;
  /** The risk after the trade, and if nothing is traded, at the same dates. */
  readonly after: Analysis;
  readonly without: Analysis;
}

type EarlierHedge = Pick<SavedHedge, 'purpose' | 'request' | 'hedge'>;

/** For a first hedge: as the portfolio holds its delta, or else in something that trades. */
function usualDelta(market: Market, account: Account): HedgeSettings['deltaIn'] {
  if (account.futures.length > 0) return 'future';
  return account.units.hedge !== 0 ? 'underlying' : usualDeltaIn(market);
}

/** The ticket of the rule that rolls, or of the one that builds afresh. `hedges` are those in force, oldest first. */
export function nextTicket(
  market: Market,
  events: readonly Event[],
  purpose: 'roll' | 'rehedge',
  hedges: readonly EarlierHedge[],
  changes: NextHedge,
  monitor?: Monitor,
): NextTicket {
  const account = accountOn(market, events);
  const span = spanDue(renewed(purpose), account, market);
  if (!span) throw badInput('No target is left to hedge. Close the portfolio.');
  checkAsked(span, purpose, changes, account, events);
  const last = hedges.at(-1);
  const settings = hedgeSettingsSchema.parse(last?.request ?? { deltaIn: usualDelta(market, account) });
  const usualNodes = span.before
    ? last && [nodesOn(last.request, last.hedge.rungs.length - 1)]
    : hedges.findLast((one) => one.purpose !== 'roll')?.request.nodes?.slice();
  const asked = {
    ...settings,
    method: changes.method ?? settings.method,
    nodes: changes.nodes ?? usualNodes,
    maxLegs: changes.maxLegs ?? settings.maxLegs,
    deltaIn: changes.deltaIn ?? settings.deltaIn,
    optionsOnly: settings.optionsOnly && !changes.deltaIn,
    // The month that the last hedge named may since have been rolled.
    future: settings.future && { ...settings.future, expiry: futureMonth(market, account, settings.future) },
    rungs: changes.rungs,
    rungCount: changes.rungCount,
    rungDays: changes.rungDays ?? (changes.rungCount ? undefined : settings.rungDays),
  };
  const spanned = hedges.reduce<StayingRung[]>(
    (earlier, one) => withSpanned(earlier, one.request, one.hedge.rungs, one.purpose === 'roll'),
    [],
  );
  const { positions, units } = account;
  const proposed = spanRequest(market, asked, { positions, units, spanned }, span.before);
  const range = changes.range ?? (last && isOnNodes(asked.method) ? nearestRung(last.request) : undefined);
  const nearest = span.before?.contract;
  const rungs = nearest ? proposed.rungs?.map((rung) => rollingInto(rung, nearest, range)) : proposed.rungs;
  const request = parseInput(hedgeRequestSchema, { ...proposed, rungs });
  const hedge = buildHedge(market, request, monitor);
  return { request, hedge, trade: hedgeTrade(hedge, purpose) };
}

function nearestRung({ rungs = [] }: EarlierHedge['request']): RungRef | undefined {
  return minBy(rungs, ({ expiry }) => Date.parse(expiry));
}

/** On the day of the legs that stay it is their series, and not another that settles hours apart. */
function rollingInto(rung: RungRef, staying: OptionContract, range: NextHedge['range']): RungRef {
  const { minStrike, maxStrike } = (rung.minStrike ?? rung.maxStrike) === undefined ? (range ?? rung) : rung;
  const root = rung.root ?? (rung.expiry === staying.expiry ? (staying.root ?? undefined) : undefined);
  return { expiry: rung.expiry, root, minStrike, maxStrike };
}

/** The next ticket, beside the choice of not trading. */
export function planHedge(...asked: Parameters<typeof nextTicket>): PlannedHedge {
  const [, events, purpose] = asked;
  const next = nextTicket(...asked);
  const { hedge } = next;
  const staying = purpose === 'roll' ? minBy(hedge.held, ({ expiresAt }) => expiresAt) : undefined;
  const horizons: Horizon[] = staying
    ? [
        ...rungHorizons(hedge)
          .filter(({ expiresAt }) => expiresAt < staying.expiresAt)
          .map((horizon) => ({ ...horizon, label: 'new rung' })),
        { label: 'held legs', expiry: staying.expiry, expiresAt: staying.expiresAt },
      ]
    : rungHorizons(hedge);
  const untouched = { ...hedge, ticket: ticketOf([]) };
  return {
    ...next,
    payoff: lastPayoff(events),
    after: analyse(standingAfter(hedge), horizons),
    without: analyse(standingAfter(untouched), horizons),
  };
}

function lastPayoff(events: readonly Event[]): PlannedHedge['payoff'] {
  const since = events.findLastIndex((event) => event.kind === 'trade' && event.hedgeId !== undefined);
  const payoffs = events.flatMap((event, i) => {
    if (i < since || event.kind !== 'settlement') return [];
    const legs = optionsIn(new Account(events.slice(0, i)), 'hedge').filter(
      ({ contract }) => contract.expiresAt === event.expiresAt,
    );
    const cents = sumOf(legs, (leg) => toCents(worthAt(leg, finalPrice(leg.contract, event.price))));
    return legs.length > 0 ? { date: event.date, amount: cents / 100 } : [];
  });
  return payoffs.at(-1) ?? null;
}

/** The trader may ask for a trade on any day, but not for one that the holding has no room for. */
function checkAsked(
  span: Span,
  purpose: Span['purpose'],
  changes: NextHedge,
  account: Account,
  events: readonly Event[],
): void {
  if (span.purpose !== purpose)
    throw badInput('No hedge legs are left to roll beside. Build the next hedge instead.');
  const ticketLegs = optionsIn(account, 'hedge').filter(({ contract }) => isTicketLeg(events, contract));
  const rungLeg = minBy(ticketLegs, ({ contract }) => contract.expiresAt)?.contract;
  if (purpose === 'rehedge' && rungLeg && !changes.topUp)
    throw badInput(
      `The hedge still holds legs until ${rungLeg.expiry}. Roll, wait until they are settled, or top the hedge up around them.`,
      toSet('topUp'),
    );
  const nearest = span.before?.contract;
  if (!nearest || !changes.rungs) return;
  const late = changes.rungs.find((rung) => rung.expiry > nearest.expiry);
  if (late)
    throw badInput(
      `The new rung, ${late.expiry}, must expire before the legs still held, on ${nearest.expiry}, or with them.`,
    );
  if (changes.rungs.length > 1 && changes.rungs.some((rung) => rung.expiry === nearest.expiry))
    throw badInput(
      `A roll into ${nearest.expiry}, beside the legs still held, takes that one rung. Leave out the others.`,
    );
}

function isTicketLeg(events: readonly Event[], leg: OptionContract): boolean {
  return events.some(
    (event) =>
      event.kind === 'trade' &&
      event.hedgeId !== undefined &&
      event.fills.some(
        ({ book, contract }) => book === 'hedge' && contract && contractKey(contract) === contractKey(leg),
      ),
  );
}

function futureMonth({ date }: Market, { futures }: Account, { expiry }: FutureRef): IsoDate | undefined {
  return futures.at(-1)?.contract.expiry ?? (expiry && expiry > date ? expiry : undefined);
}
