import type { OptionContract } from '../../instruments/contracts.ts';
import {
  type Book,
  futuresIn,
  type Leg,
  lineOf,
  optionsIn,
  underlyingIn,
} from '../../instruments/holding.ts';
import type { LineRef } from '../../instruments/references.ts';
import type { Market } from '../../market/market.ts';
import { resolveLine } from '../plan/contracts.ts';
import { proposeRungs, rungsByDays } from '../plan/propose-rungs.ts';
import type { HedgeRequest, HedgeSettings, RungRef } from '../request.ts';
import type { Span, TendedHolding } from './decide.ts';
import { stayingIn } from './staying.ts';

/** What Build is asked when a rule buys options. It starts from all that is held, whatever trades led to it. */
export function spanRequest(
  market: Market,
  settings: HedgeSettings & Pick<HedgeRequest, 'rungs' | 'rungCount'>,
  holding: TendedHolding,
  before?: Span['before'],
): HedgeRequest {
  const linesIn = (book: Book): LineRef[] => optionsIn(holding, book).map(refOf);
  return {
    ...settings,
    rungs: settings.rungs ?? (before && rollRung(market, before, settings)),
    staying: before && stayingIn(holding, holding.spanned),
    targets: linesIn('target'),
    held: linesIn('hedge'),
    heldFutures: futuresIn(holding).map(lineOf),
    heldUnderlying: underlyingIn(holding),
    pinned: [],
    banned: [],
  };
}

function refOf({ contract, quantity }: Leg<OptionContract>): LineRef {
  return { ...contract, root: contract.root ?? undefined, quantity };
}

function rollRung(
  market: Market,
  before: Leg<OptionContract>,
  { rungDays, rungRanges }: HedgeSettings,
): RungRef[] {
  return rungDays
    ? rungsByDays(market, before.contract.expiry, {
        rungDays: [Math.min(...rungDays)],
        rungRanges: rungRanges?.slice(-1),
      })
    : proposeRungs(market, [resolveLine(market, refOf(before))], 1);
}
