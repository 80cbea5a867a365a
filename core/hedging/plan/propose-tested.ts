// The rungs that spacing proposes, put to the test of the risk model.
import { unlessRefused } from '../../errors.ts';
import { formatCompact, formatPercent } from '../../format.ts';
import { isOption } from '../../instruments/contracts.ts';
import type { Market } from '../../market/market.ts';
import { sumOf } from '../../math/arrays.ts';
import type { Money } from '../../units.ts';
import { tradingCost, typicalError } from '../analysis.ts';
import type { HedgeRequest, RungRef } from '../request.ts';
import type { BuiltHedge, ListedRung } from '../ticket.ts';
import { resolveLine } from './contracts.ts';
import { longerRung, proposeRungs, secondRung } from './propose-rungs.ts';
import { openLines } from './setup.ts';

type Build = (request: HedgeRequest) => BuiltHedge;

/** A second rung, or a longer u1, must cut error and costs together by this share. */
const LEAST_GAIN = 0.05;

/** The hedge on the rungs that the request names or counts; else on those that earn their place, with notes that say why. */
export function onTestedRungs(market: Market, request: HedgeRequest, build: Build): BuiltHedge {
  if (request.rungs || request.rungCount || request.rungDays) return build(request);
  const { order, pinned, banned } = request;
  // Working on a ticket must not move its rungs.
  const { rungs, hedge, rungNotes } = testRungs(
    market,
    { ...request, order: undefined, pinned: [], banned: [] },
    build,
  );
  const isWorkedOn = order !== undefined || pinned.length + banned.length > 0;
  return isWorkedOn ? build({ ...request, rungs }) : { ...hedge, rungNotes };
}

function testRungs(
  market: Market,
  request: HedgeRequest,
  build: Build,
): { rungs: RungRef[]; hedge: BuiltHedge; rungNotes: string[] } {
  const targets = openLines(request.targets.map((target) => resolveLine(market, target)));
  const tryOn = (rungs: RungRef[]): BuiltHedge | undefined =>
    unlessRefused(
      () => build({ ...request, rungs }),
      () => undefined,
    );
  const rungNotes: string[] = [];
  let rungs = proposeRungs(market, targets);
  let hedge = build({ ...request, rungs });

  const longer = longerRung(market, targets, rungs[0]);
  const rival = longer && tryOn(rungs.with(0, longer));
  const nearest = hedge.rungs[rungs.length - 1];
  if (rival && gainOf(hedge, rival, [nearest]) >= LEAST_GAIN) {
    rungNotes.push(
      `A u1 on ${rungs[0].expiry} would raise the typical error by ${rungs.length === 1 ? 'then' : nearest.expiry} ${changeOf(rival, hedge, nearest)}.`,
    );
    [rungs, hedge] = [rungs.with(0, longer), rival];
  }

  const second = rungs.length === 1 ? secondRung(market, targets, rungs[0], request.allowShorts) : undefined;
  const fuller = second && tryOn([...rungs, second]);
  if (!fuller) return { rungs, hedge, rungNotes };
  const isUsed = fuller.ticket.legs.some((leg) => isOption(leg) && leg.expiry === second.expiry);
  // With selling, u2's legs are meant to be rolled; without, the hedge must also be the better for being left alone.
  if (isUsed && gainOf(hedge, fuller, request.allowShorts ? [fuller.rungs[1]] : fuller.rungs) >= LEAST_GAIN) {
    rungNotes.push(
      `u2 cuts the typical error by ${second.expiry} ${changeOf(hedge, fuller, fuller.rungs[1])}.`,
    );
    return { rungs: [...rungs, second], hedge: fuller, rungNotes };
  }
  rungNotes.push(`A u2 on ${second.expiry} would gain less than ${formatPercent(LEAST_GAIN, 0)}.`);
  return { rungs, hedge, rungNotes };
}

/** The mean share by which error and costs together fall, on the expiries of `dates`. */
function gainOf(before: BuiltHedge, after: BuiltHedge, dates: readonly ListedRung[]): number {
  const score = (hedge: BuiltHedge, { expiresAt }: ListedRung): Money =>
    Math.hypot(typicalError(hedge, expiresAt), tradingCost(hedge));
  return 1 - sumOf(dates, (date) => score(after, date) / score(before, date)) / dates.length;
}

function changeOf(before: BuiltHedge, after: BuiltHedge, { expiresAt }: ListedRung): string {
  const [from, to] = [before, after].map((hedge) =>
    formatCompact(Number(typicalError(hedge, expiresAt).toPrecision(3))),
  );
  return `from ${from} to ${to}`;
}
