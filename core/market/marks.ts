import { yearsBetween } from '../dates.ts';
import { badInput } from '../errors.ts';
import { formatContract, formatPercent } from '../format.ts';
import type { OptionContract } from '../instruments/contracts.ts';
import { clamp } from '../math/arrays.ts';
import { blackVega, payoff } from '../models/black.ts';
import { discountFactor, growthFactor } from '../models/carry.ts';
import { type ExpiryTerms, impliedVol } from '../models/implied-vol.ts';
import type { OptionType, Price, Volatility, Years } from '../units.ts';
import { priceAtVol } from './market-quote.ts';
import type { Mark, Market, MarketQuote, MarketSeries } from './market.ts';
import { isTwoSided } from './quote-price.ts';
import { interpolatedVol } from './smile.ts';

/** A mid stands as the mark if half its spread is within this share of the vol, or this of the forward. */
const [TIGHT_VOL, TIGHT_FORWARD] = [0.08, 0.0002];

export function forwardAt(market: Pick<Market, 'spot' | 'carry'>, years: Years): Price {
  return market.spot * growthFactor(market.carry, 0, years);
}

/** Of an expiry at `years`, seen from a later time `from` if spot is then where it is now. */
export function termsAt(
  { spot, carry }: Pick<Market, 'spot' | 'carry'>,
  years: Years,
  from = 0,
): ExpiryTerms {
  const forward = spot * growthFactor(carry, from, years);
  return { years: years - from, forward, discount: discountFactor(carry, from, years) };
}

export function surfaceVol(market: Market, strike: Price, years: Years): Volatility {
  return volAt(market, Math.log(strike / forwardAt(market, years)), years);
}

/** The contract's own price where that can be trusted; else its twin's by parity, or the surface's. */
export function markContract(market: Market, contract: OptionContract): Mark {
  const { type, strike, root, expiry } = contract;
  const series = market.series.find((one) => one.expiry === expiry && one.root === root);
  const terms = series ?? unlistedTerms(market, contract);
  const { forward, discount, years } = terms;
  const mark = (price: Price, source: Mark['source'], vol: Volatility): Mark => ({
    price,
    source,
    vol,
    forward,
    discount,
    years,
  });

  const own = series && findQuote(series, type, strike);
  const intrinsic = payoff(type, forward, strike);
  if (own && isTrusted(own, terms)) return mark(own.mark, 'quote', own.impliedVol);
  const twin =
    series && intrinsic > 0 ? findQuote(series, type === 'call' ? 'put' : 'call', strike) : undefined;
  const vol =
    twin && isTrusted(twin, terms) ? twin.impliedVol : volAt(market, Math.log(strike / forward), years);
  const price = priceAtVol(type, strike, vol, terms);
  // A quote too wide to give the price still bounds it.
  const isLive = own && (own.usable || own.fault === 'wide' || own.markSource === 'mark-vol');
  const bounded = isLive && isTwoSided(own) ? clamp(price, own.bid, own.ask) : price;
  const used = mark(
    bounded,
    'surface',
    bounded === price ? vol : (impliedVol(type, strike, bounded, terms) ?? vol),
  );
  return own?.fault === 'off-smile' ? { ...used, doubt: doubtOf(contract, own, used) } : used;
}

function doubtOf(contract: OptionContract, { markSource, impliedVol }: MarketQuote, used: Mark): string {
  const what =
    markSource === 'mark-vol' ? "exchange's mark" : markSource === 'mid' ? 'quote' : 'traded price';
  return `The ${what} for the ${formatContract(contract)}, at a vol of ${formatPercent(impliedVol)}, is far from its smile. It is priced at ${formatPercent(used.vol)} instead.`;
}

export function findQuote(
  { quotes }: MarketSeries,
  type: OptionType,
  strike: Price,
): MarketQuote | undefined {
  let [low, high] = [0, quotes.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (quotes[middle].strike < strike) low = middle + 1;
    else high = middle;
  }
  const quote: MarketQuote | undefined = quotes[quotes[low]?.type === type ? low : low + 1];
  return quote?.strike === strike && quote.type === type ? quote : undefined;
}

function isTrusted(
  quote: MarketQuote,
  { forward, discount, years }: ExpiryTerms,
): quote is MarketQuote & { mark: Price; impliedVol: Volatility } {
  if (quote.markSource === 'mark-vol') return quote.fault !== 'off-smile';
  if (!quote.usable || quote.impliedVol === null) return false;
  if (!isTwoSided(quote)) return true;
  const deviation = quote.impliedVol * Math.sqrt(years);
  const perVol = discount * blackVega(forward, quote.strike, deviation) * deviation;
  return (quote.ask - quote.bid) / 2 <= Math.max(TIGHT_VOL * perVol, TIGHT_FORWARD * forward);
}

function unlistedTerms(market: Market, contract: OptionContract): ExpiryTerms {
  const years = yearsBetween(market.asOf, contract.expiresAt);
  if (years <= 0)
    throw badInput(
      `${formatContract(contract)} has expired by the prices of ${market.date}. Use an earlier chain.`,
    );
  return termsAt(market, years);
}

function volAt({ smiles, underlying, date }: Market, moneyness: number, years: Years): Volatility {
  if (smiles.length > 0) return interpolatedVol(smiles, moneyness, years);
  throw badInput(
    `No quote in the ${underlying} chain of ${date} has an implied vol, so nothing can be priced from it. Import a chain with bids and asks, or with traded settlement prices.`,
  );
}
