import { z } from 'zod';
import { badInput, toSet } from '../../errors.ts';
import { rungHorizons } from '../../hedging/analysis.ts';
import { buildHedge } from '../../hedging/plan/build-hedge.ts';
import { ticketOf } from '../../hedging/plan/pricing.ts';
import { usualDeltaIn } from '../../hedging/plan/tradable-delta.ts';
import { standingAfter } from '../../hedging/positions.ts';
import {
  type HedgeRequest,
  hedgeRequestSchema,
  type HedgeSettings,
  hedgeSettingsSchema,
} from '../../hedging/request.ts';
import { type Span, spanDue } from '../../hedging/tending/decide.ts';
import { renewed } from '../../hedging/tending/rule.ts';
import { spanRequest } from '../../hedging/tending/span-request.ts';
import type { BuiltHedge } from '../../hedging/ticket.ts';
import { contractKey, type OptionContract } from '../../instruments/contracts.ts';
import { optionsIn } from '../../instruments/holding.ts';
import type { FutureRef } from '../../instruments/references.ts';
import type { Market } from '../../market/market.ts';
import { minBy } from '../../math/arrays.ts';
import type { Monitor } from '../../monitor.ts';
import { analyse, type Analysis, type Horizon } from '../../risk/analysis.ts';
import { parseInput } from '../../schemas.ts';
import type { IsoDate } from '../../units.ts';
import type { Account } from '../ledger/account.ts';
import type { Event, Trade } from '../ledger/ledger.ts';
import type { SavedHedge } from '../portfolio/portfolio.ts';
import { hedgeTrade } from '../ledger/trades.ts';
import { accountOn } from './unwinding.ts';

const { rungs, rungCount, rungDays, method, maxLegs, deltaIn } = hedgeRequestSchema.shape;

/** What may differ from the portfolio's last hedge. */
export const nextHedgeSchema = z.object({
  rungs,
  rungCount,
  rungDays,
  method: method.unwrap().optional(),
  maxLegs: maxLegs.unwrap().optional(),
  deltaIn: deltaIn.unwrap().optional(),
  /** Lets the next hedge be built while the last one still holds its rungs. */
  topUp: z.boolean().optional(),
});
export type NextHedge = z.output<typeof nextHedgeSchema>;

export interface PlannedHedge {
  readonly request: HedgeRequest;
  readonly hedge: BuiltHedge;
  readonly trade: Trade;
  /** The risk after the trade, and if nothing is traded, at the same dates. */
  readonly after: Analysis;
  readonly without: Analysis;
}

/** For a first hedge: as the portfolio holds its delta, or else in something that trades. */
function usualDelta(market: Market, account: Account): HedgeSettings['deltaIn'] {
  if (account.futures.length > 0) return 'future';
  return account.units.hedge !== 0 ? 'underlying' : usualDeltaIn(market);
}

/** The ticket of the rule that rolls, or of the one that builds afresh. `last` is the last hedge's request, if any. */
export function planHedge(
  market: Market,
  events: readonly Event[],
  purpose: 'roll' | 'rehedge',
  last: SavedHedge['request'] | undefined,
  changes: NextHedge,
  monitor?: Monitor,
): PlannedHedge {
  const account = accountOn(market, events);
  const span = spanDue(renewed(purpose), account, market);
  if (!span) throw badInput('No target is left to hedge. Close the portfolio.');
  checkAsked(span, purpose, changes, account, events);
  const nearest = span.before?.contract;
  const settings = hedgeSettingsSchema.parse(last ?? { deltaIn: usualDelta(market, account) });
  const asked = {
    ...settings,
    method: changes.method ?? settings.method,
    maxLegs: changes.maxLegs ?? settings.maxLegs,
    deltaIn: changes.deltaIn ?? settings.deltaIn,
    optionsOnly: settings.optionsOnly && !changes.deltaIn,
    // The month that the last hedge named may since have been rolled.
    future: settings.future && { ...settings.future, expiry: futureMonth(market, account, settings.future) },
    rungs: changes.rungs,
    rungCount: changes.rungCount,
    rungDays: changes.rungDays ?? (changes.rungCount ? undefined : settings.rungDays),
  };
  const request = parseInput(hedgeRequestSchema, spanRequest(market, asked, account, span.before));
  const hedge = buildHedge(market, request, monitor);
  const horizons: Horizon[] = nearest
    ? [
        ...rungHorizons(hedge).map((horizon) => ({ ...horizon, label: 'new rung' })),
        { label: 'held legs', expiry: nearest.expiry, expiresAt: nearest.expiresAt },
      ]
    : rungHorizons(hedge);
  const untouched = { ...hedge, ticket: ticketOf([]) };
  return {
    request,
    hedge,
    trade: hedgeTrade(hedge, purpose),
    after: analyse(standingAfter(hedge), horizons),
    without: analyse(standingAfter(untouched), horizons),
  };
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
  const late = nearest && changes.rungs?.find((rung) => rung.expiry >= nearest.expiry);
  if (late)
    throw badInput(
      `The new rung, ${late.expiry}, must expire before the legs still held, on ${nearest.expiry}.`,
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
