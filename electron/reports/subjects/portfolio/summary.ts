// The first page: what is hedged, with what, at what cost, the P&L, what could be lost, what is due, and how forecasts fared.
import {
  formatAmount,
  formatContract,
  formatCount,
  formatMoney,
  formatNumber,
  formatPercent,
  formatSigned,
  methodName,
} from '#core/format.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import { isOption } from '#core/instruments/contracts.ts';
import { minBy, sumOf } from '#core/math/arrays.ts';
import { SIGNED_WHOLE } from '#core/results/columns.ts';
import type { Stress } from '#core/risk/stress.ts';
import type { Observation } from '#core/tracking/marks/observation.ts';
import { eventsOf, type PortfolioView } from '#core/tracking/portfolio/portfolio.ts';
import type { Money } from '#core/units.ts';
import { charts, facts, lines, sentences, SYNTHETIC, warnings } from '../../document/blocks.ts';
import type { Figure, Section } from '../../document/model.ts';
import type { PortfolioContent } from './content.ts';
import { ticketCosts } from './ledger.ts';
import { greeksTable } from './legs.ts';
import { outcomeBlocks, recipe } from './outcome.ts';
import { pnlChart } from './pnl.ts';

const METHODS: Partial<Record<string, string>> = {
  listed: "the listed method, which spreads the target's gamma over the listed strikes",
  fit: 'the fit method, which picks the few legs that track the target best',
  gq: "the paper's quadrature, with its nodes moved to listed strikes",
};

const SPOT_SOURCES: Record<Observation['spotSource'], string> = {
  stated: '',
  settlement: '',
  parity: ' (inferred from put-call parity)',
  manual: ' (set by hand)',
  given: ' (given with a trade)',
  fill: ' (implied by a fill)',
  carried: ' (carried from an earlier day)',
};

const LATER_SHOWN = 2;

export function summarySection(content: PortfolioContent): Section {
  const { view } = content;
  return {
    title: 'Summary',
    blocks: [
      ...warnings(
        view.synthetic && SYNTHETIC,
        view.asOf &&
          `This is the portfolio as it stood at the end of ${view.asOf}. Later entries and chains are left out.`,
        view.next && view.next.action !== 'wait' && `Action needed. ${view.next.message}`,
        ...view.doubts,
      ),
      { kind: 'figures', figures: figuresOf(view) },
      facts(
        ['What is hedged', hedged(view)],
        ['With what', hedgedWith(view)],
        view.hedges.length > 0 && ['To reproduce it', recipe(content)],
        ['At what cost', cost(view)],
        ['P&L so far', pnlSoFar(view)],
        [
          'What could be lost',
          view.status === 'closed' ? 'Nothing more: the portfolio is closed.' : atRisk(content),
        ],
        ['What is due next', due(view)],
        !content.judged && [
          'Forecast',
          'No simulation of this hedge is stored, so there is no forecast to judge.',
        ],
      ),
      ...(content.judged ? outcomeBlocks(content.judged) : []),
      ...charts(pnlChart(view)),
      ...greeksTable(view),
    ],
  };
}

function figuresOf(view: PortfolioView): Figure[] {
  const figure = (label: string, value: Money | null): Figure => ({
    label,
    value,
    style: SIGNED_WHOLE,
    unit: view.currency,
  });
  return [
    figure('Net P&L', view.pnl),
    figure('Since the last mark', view.dayPnl),
    figure('Target P&L', view.targetPnl),
    figure('Hedge P&L', view.hedgePnl),
    figure('If delta-hedged', view.marks[view.marks.length - 1].deltaHedgePnl),
  ];
}

function hedged({ target, openedOn, premium, currency, underlying, spot, marks }: PortfolioView): string {
  const { spotSource } = marks[marks.length - 1];
  const inferred = SPOT_SOURCES[spotSource];
  return sentences(
    `${target}. Opened on ${openedOn} with ${formatMoney(Math.abs(premium), currency)} of premium ${premium < 0 ? 'paid' : 'received'}.`,
    `${underlying} was ${formatNumber(marks[0].spot)} then, and ${formatNumber(spot)} at the last mark${inferred}.`,
  );
}

function hedgedWith(view: PortfolioView): string {
  const { positions, units, underlying, hedges, status } = view;
  const underlyingUnits = units.hedge;
  const inHedge = positions.filter((position) => position.book === 'hedge');
  const legs = inHedge.filter(({ contract }) => isOption(contract));
  const byExpiry = [...Map.groupBy(legs, (leg) => leg.contract.expiry)].sort(([a], [b]) =>
    a.localeCompare(b),
  );
  const expiries = byExpiry.map(([expiry, all], i) =>
    sentences(byExpiry.length > 1 && String(all.length), i === 0 && 'expiring', `on ${expiry}`),
  );
  const side = underlyingUnits > 0 ? 'long' : 'short';
  const held = [
    legs.length > 0 && `${formatCount(legs.length, 'option leg')} (${expiries.join(', ')})`,
    ...inHedge
      .filter(({ contract }) => !isOption(contract))
      .map(
        ({ contract, quantity }) =>
          `${formatAmount(Math.abs(quantity))} ${formatContract(contract)}s held ${quantity > 0 ? 'long' : 'short'}`,
      ),
    underlyingUnits !== 0 && `${formatAmount(Math.abs(underlyingUnits))} units of ${underlying} held ${side}`,
  ].filter((part) => part !== false);
  const nothing = status === 'closed' ? 'Nothing is held any more' : 'Nothing: the target is unhedged';
  const { hedge: built, purpose } = hedges.at(-1) ?? {};
  const how = ({ method, rungs }: BuiltHedge): string | undefined =>
    METHODS[method] ?? (purpose === 'roll' ? METHODS.gq : methodName(method, rungs.length));
  const traded = eventsOf(view).filter((entry) => entry.kind === 'trade' && entry.purpose === 'trade');
  return sentences(
    `${held.join(' and ') || nothing}.`,
    built ? `Last built on ${built.date} by ${how(built)}.` : 'It was started from positions already held.',
    traded.length > 0 &&
      `${formatCount(traded.length, 'trade was', 'trades were')} recorded outside a ticket.`,
  );
}

function cost(view: PortfolioView): string {
  const money = (amount: Money): string => formatMoney(amount, view.currency);
  const paid = (amount: Money): string => `${money(Math.abs(amount))} ${amount < 0 ? 'received' : 'paid'}`;
  const [opening, ...later] = ticketCosts(view).filter(({ purpose }) => purpose !== 'close');
  const ticket = view.hedges.find(({ id }) => id === opening.hedgeId)?.hedge.ticket;
  const unquoted = (ticket?.legs ?? []).filter(
    ({ priceSource }) => priceSource === 'mark' || priceSource === 'surface',
  ).length;
  return sentences(
    `At the opening, ${paid(opening.options)} for the options${opening.underlying === 0 ? '' : ` and ${paid(opening.underlying)} for the underlying`}.`,
    ticket &&
      opening.spread !== null &&
      `Against the marks, spreads and fees took ${money(opening.spread + opening.fees)}.`,
    unquoted > 0 &&
      `${formatCount(unquoted, 'leg')} had no bid or ask, so the ticket allowed no spread there.`,
    later.length > 0 &&
      `On ${formatCount(later.length, 'later trade')}, ${paid(sumOf(later, (trade) => trade.cost))}.`,
  );
}

function pnlSoFar({ pnl, targetPnl, premium, currency, surfaceMarks }: PortfolioView): string {
  const share = premium === 0 ? '' : `, or ${formatPercent(pnl / Math.abs(premium))} of the premium`;
  return sentences(
    `${formatSigned(pnl)} ${currency} after costs, interest and carry${share}; the target alone made ${formatSigned(targetPnl, 0)} ${currency}.`,
    surfaceMarks > 0 &&
      `${formatCount(surfaceMarks, 'position is', 'positions are')} marked from the fitted surface, not from a quote.`,
  );
}

function atRisk({ view, whatIf }: PortfolioContent): string {
  if ('unavailable' in whatIf) return `Not worked out. ${whatIf.unavailable}`;
  const signed = (amount: Money): string => `${formatSigned(amount, 0)} ${view.currency}`;
  const [{ expiry, error, unhedgedError }] = whatIf.analysis.horizons;
  const gap = minBy(whatIf.stress.gaps, (one) => one.staticHedge)!;
  const worst = worstCell(whatIf.stress);
  const basis =
    whatIf.basis === 'built'
      ? `the hedge as built on ${whatIf.from}, not from today's position`
      : 'the last marks';
  return lines(
    `Typical error by ${expiry}: ${formatMoney(error, view.currency)} either way, against ${formatMoney(unhedgedError, view.currency)} unhedged.`,
    `Worst stress by then: ${signed(worst.pnl)}, with spot ${moved(worst.move, '%')} and vols ${moved(worst.shift, ' points')}.`,
    `Worst overnight gap: ${signed(gap.staticHedge)} at ${formatSigned(gap.move * 100, 0)}%, against ${signed(gap.deltaHedge)} delta-hedged.`,
    `These are modelled from ${basis}. None is a limit on the loss.`,
    ...whatIf.notes,
  );
}

const moved = (by: number, unit: string): string =>
  by === 0 ? 'unchanged' : formatSigned(by * 100, 0, 1) + unit;

function worstCell({ staticHedge, spotMoves, volShifts }: Stress): {
  move: number;
  shift: number;
  pnl: Money;
} {
  const cells = volShifts.flatMap((shift, i) =>
    spotMoves.map((move, j) => ({ move, shift, pnl: staticHedge[i][j] })),
  );
  return minBy(cells, (cell) => cell.pnl)!;
}

function due({ next, timeline }: PortfolioView): string {
  if (!next) return 'Nothing.';
  const later = timeline.filter(({ state, date }) => state !== 'done' && date > next.date);
  const shown = later.slice(0, LATER_SHOWN).map(({ title, date }) => `${title}, on ${date}.`);
  return lines(
    next.message,
    ...shown,
    later.length > LATER_SHOWN &&
      `And ${later.length - LATER_SHOWN} more, up to ${later[later.length - 1].date}.`,
  );
}
