import { badInput } from '#core/errors.ts';
import { formatAmount, formatCount, formatNumber, formatPercent } from '#core/format.ts';
import type { Chain } from '#core/market/chain-view.ts';
import type { Calibration } from '#core/market/market.ts';
import type { MarketOverrides } from '#core/market/overrides.ts';
import { describeModel } from '#core/models/describe.ts';
import { forwardColumns } from '#core/results/chain.ts';
import { AMOUNT, DECIMAL, PERCENT, WHOLE } from '#core/results/columns.ts';
import { labelled, lines, paragraphs } from '../../reports/document/blocks.ts';
import { tableText } from '../../reports/writers/text.ts';

const SHOWN_FLAGS = 10;

/** Also lists the quotes of `quotedExpiry`. */
export function chainText(chain: Chain, quotedExpiry?: string): string {
  const { underlying, date, spot, spotSource, terms, expiries, calibrations, flags } = chain;
  const flagLines = flags
    .slice(0, SHOWN_FLAGS)
    .map(({ root, expiry, message }) => `  ${root} ${expiry}: ${message}`);
  return paragraphs(
    `${labelled(underlying, chain)} on ${date}: spot ${formatNumber(spot)} ${terms.currency} (${spotSource})`,
    tableText(expiries, [...forwardColumns(terms.currency), ['Quotes', WHOLE, (one) => one.quoteCount]]),
    Object.entries(calibrations).map(calibrationText).join('\n'),
    lines(
      formatCount(flags.length, 'arbitrage flag') +
        (flags.length > SHOWN_FLAGS ? '; --json lists them all' : ''),
      ...flagLines,
    ),
    quotedExpiry !== undefined && quotesText(chain, quotedExpiry),
  );
}

export function overridesText({ spot, rate, series = [] }: MarketOverrides): string {
  const text = lines(
    spot !== undefined && `Spot ${formatAmount(spot)}`,
    rate !== undefined && `Rate ${formatPercent(rate, 2)}`,
    ...series.flatMap(({ root, expiry, forward, discount }) => [
      forward !== undefined && `${root} ${expiry} forward ${formatAmount(forward)}`,
      discount !== undefined && `${root} ${expiry} discount factor ${discount}`,
    ]),
  );
  return text || 'No overrides: every figure comes from the file and its quotes.';
}

function calibrationText([kind, calibration]: [string, Calibration | null]): string {
  if (!calibration) return `Too few quotes to fit the ${kind} model`;
  const { params, rmsVolError, quoteCount } = calibration;
  return `${describeModel(params)}: RMS error ${formatNumber(100 * rmsVolError)} vol points on ${formatCount(quoteCount, 'quote')}`;
}

function quotesText({ expiries }: Chain, expiry: string): string {
  const listed = expiries.filter((one) => one.expiry === expiry);
  if (listed.length === 0)
    throw badInput(
      `This chain has no live options that expire on ${expiry}. Leave out --quotes to see its expiries.`,
    );
  const quotes = listed.flatMap(({ root, quotes }) => quotes.map((quote) => ({ root, ...quote })));
  return tableText(quotes, [
    ['Root', 'text', (quote) => quote.root],
    ['Strike', AMOUNT, (quote) => quote.strike],
    ['Type', 'text', (quote) => quote.type],
    ['Bid', DECIMAL, (quote) => quote.bid],
    ['Ask', DECIMAL, (quote) => quote.ask],
    ['Mark', DECIMAL, (quote) => quote.mark],
    ['From', 'text', (quote) => quote.markSource],
    ['Vol', PERCENT, (quote) => quote.impliedVol],
    ['Not usable', 'text', (quote) => quote.fault],
  ]);
}
