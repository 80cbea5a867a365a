import type { ProductTerms } from '../instruments/exchanges/terms.ts';
import { blackPrice, payoff } from '../models/black.ts';
import { type ExpiryTerms, impliedVol } from '../models/implied-vol.ts';
import type { OptionType, Price, Volatility } from '../units.ts';
import type { Market, MarketQuote, QuoteFault } from './market.ts';
import { isTwoSided, livePrice, marketFault } from './quote-price.ts';
import { interpolatedVol } from './smile.ts';
import type { Quote } from './snapshot.ts';

/** A spread is wide when it is above both of these shares, of the mid and of the forward. */
const [WIDE_OF_MID, WIDE_OF_FORWARD] = [0.5, 0.003];
/** A price is off the smile when it is further from it than this share of the vol plus this of the forward. */
const [OFF_VOL, OFF_FORWARD] = [0.15, 0.0003];
/** An exchange fits its marks to a smile of its own, so they are held to less of the vol, but not to a tick. */
const [MARK_OFF_VOL, MARK_OFF_FORWARD] = [0.08, 0.001];

export function priceAtVol(type: OptionType, strike: Price, vol: Volatility, terms: ExpiryTerms): Price {
  return terms.discount * blackPrice(type, terms.forward, strike, vol * Math.sqrt(terms.years));
}

/** What the rest of the market says, against which one quote is judged. */
export interface Surroundings extends Pick<Market, 'basis' | 'smiles'> {
  readonly exercise: ProductTerms['exercise'];
}

export function toMarketQuote(quote: Quote, terms: ExpiryTerms, market: Surroundings): MarketQuote {
  const { type, strike, bid, ask, last, settlement, markVol, bidSize, askSize, volume, openInterest } = quote;
  const live = livePrice(quote, market.basis);
  const mark = markVol ? priceAtVol(type, strike, markVol, terms) : (live?.price ?? (settlement || null));
  const markSource = markVol ? 'mark-vol' : (live?.source ?? (settlement ? 'settlement' : null));
  const vol = markVol || (mark === null ? null : impliedVol(type, strike, mark, terms));
  const fault = isMarkAstray(quote, terms, market)
    ? 'off-smile'
    : (marketFault(quote, market.basis) ??
      (mark && vol ? priceFault(quote, mark, vol, live?.error ?? 0, terms, market) : 'no-vol'));
  // Spelt out because spreading 14,000 quotes costs more than their implied vols do.
  return {
    type,
    strike,
    bid,
    ask,
    last,
    settlement,
    markVol,
    bidSize,
    askSize,
    volume,
    openInterest,
    mark,
    markSource,
    impliedVol: vol,
    usable: fault === null,
    fault,
  };
}

/** A mark vol that leaves the smile stands only if the contract's own quote sides with it. */
function isMarkAstray(quote: Quote, terms: ExpiryTerms, { smiles }: Surroundings): boolean {
  const { type, strike, markVol } = quote;
  if (!markVol || smiles.length === 0) return false;
  const fairVol = interpolatedVol(smiles, Math.log(strike / terms.forward), terms.years);
  if (Math.abs(markVol / fairVol - 1) < MARK_OFF_VOL) return false;
  const [marked, fair] = [markVol, fairVol].map((vol) => priceAtVol(type, strike, vol, terms));
  if (Math.abs(marked - fair) < MARK_OFF_FORWARD * terms.forward) return false;
  if (!isTwoSided(quote)) return true;
  const outside = (price: Price): Price => Math.max(0, quote.bid - price, price - quote.ask);
  return outside(marked) >= outside(fair);
}

function priceFault(
  quote: Quote,
  mark: Price,
  vol: Volatility,
  error: Price,
  terms: ExpiryTerms,
  { smiles, exercise }: Surroundings,
): QuoteFault | null {
  const { forward, years } = terms;
  if (isTwoSided(quote) && quote.ask - quote.bid > Math.max(WIDE_OF_MID * mark, WIDE_OF_FORWARD * forward))
    return 'wide';
  if (quote.markVol || smiles.length === 0) return null;
  const fair = interpolatedVol(smiles, Math.log(quote.strike / forward), years);
  if (Math.abs(vol / fair - 1) < OFF_VOL) return null;
  const isInTheMoney = payoff(quote.type, forward, quote.strike) > 0;
  // The right to exercise early is worth more than the smile says.
  if (exercise === 'american' && vol > fair && isInTheMoney) return null;
  const edge = priceAtVol(quote.type, quote.strike, fair * (vol > fair ? 1 + OFF_VOL : 1 - OFF_VOL), terms);
  // An old trade in the money mostly shows where spot then was. That explains its price, but does not make it today's.
  const excused = isInTheMoney && !isTwoSided(quote) ? 0 : error;
  return Math.abs(mark - edge) > excused + OFF_FORWARD * forward ? 'off-smile' : null;
}
