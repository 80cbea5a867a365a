import { formatAmount, formatContract, formatMoney, formatNumber } from '#core/format.ts';
import type { BuiltHedge, Ticket, TicketLeg } from '#core/hedging/ticket.ts';
import { describeModel } from '#core/models/describe.ts';
import { type ColumnOf, only } from '#core/results/columns.ts';
import { depthExceeded, ticketColumns, ticketTotal } from '#core/results/ticket.ts';
import type { Analysis } from '#core/risk/analysis.ts';
import { labelled, paragraphs } from '../../reports/document/blocks.ts';
import { tableText } from '../../reports/writers/text.ts';

export function ticketText(ticket: Ticket, underlying: string, currency: string): string {
  if (ticket.legs.length === 0) return 'Nothing to trade.';
  const isThin = ticket.legs.some((leg) => depthExceeded(leg).length > 0);
  const exceeds: ColumnOf<TicketLeg> = ['Order exceeds', 'text', (leg) => depthExceeded(leg).join(', ')];
  const columns = [...ticketColumns(ticket, underlying, currency), ...only(isThin, exceeds)];
  return paragraphs(tableText(ticket.legs, columns), ticketTotal(ticket, currency));
}

export function summaryText(built: BuiltHedge): string {
  const { underlying, date, spot, targets, rungs, rungNotes = [], model, method } = built;
  return [
    `${labelled(underlying, built)} at ${formatNumber(spot)} on ${date}; ${method} under ${describeModel(model)}`,
    ...targets.map(
      (target) =>
        `Target: ${formatAmount(target.quantity)} ${formatContract(target)}, worth ${formatNumber(target.mark.price)} a unit (${target.mark.source})`,
    ),
    ...rungs.map(
      (rung, i) =>
        `Rung u${i + 1}: ${rung.root} ${rung.expiry}, strikes ${formatAmount(rung.minStrike)} to ${formatAmount(rung.maxStrike)}`,
    ),
    ...rungNotes,
  ].join('\n');
}

export function riskText({ horizons, unhedged, riskModel }: Analysis, currency: string): string {
  return [
    ...horizons.map(
      ({ label, expiry, error, deltaError, unhedgedError }) =>
        `Typical error by ${expiry} (${label}), modelled: ${formatMoney(error, currency)}, against ${formatMoney(deltaError, currency)} for daily delta and ${formatMoney(unhedgedError, currency)} unhedged.`,
    ),
    `Risk model: ${riskModel}.`,
    ...unhedged.map(({ risk, text }) => `${risk}: ${text}`),
  ].join('\n');
}
