import { DAYS_PER_YEAR, daysBetween } from '../dates.ts';
import { decide, type Span, type TendedHolding } from '../hedging/tending/decide.ts';
import type { Rule } from '../hedging/tending/rule.ts';
import { type Contract, contractKey, contractOf, type OptionContract } from '../instruments/contracts.ts';
import { holdingOf, type Leg, optionsIn } from '../instruments/holding.ts';
import type { Mark } from '../market/market.ts';
import { sumOf } from '../math/arrays.ts';
import { payoff } from '../models/black.ts';
import type { IsoDate, Price } from '../units.ts';
import { forwardFills, forwardsPerUnit } from './dealer.ts';
import { MethodBook, type TargetTerms } from './method-book.ts';
import {
  type BacktestMethod,
  isStatic,
  perMethod,
  type PerMethod,
  type StaticMethodName,
} from './methods.ts';
import { NO_CHAIN_AT_RUNG } from './open-hedges.ts';
import type { MarketDay, Priced, Prices } from './prices.ts';
import type { CarriedHedge, OpenedHedge, Skipped, SpanAsked, Spanning } from './records.ts';
import { type BacktestRule, methodsOf, tendingOf } from './rule.ts';

/** One sold target, hedged by every method at once, from its opening day to its last. */
export class LiveHedge {
  readonly opened: OpenedHedge;
  /** Null until it has ended. */
  outcome: CarriedHedge | Skipped | null = null;
  private readonly rule: BacktestRule;
  private readonly methods: readonly BacktestMethod[];
  private readonly tending: PerMethod<Rule>;
  private readonly prices: Prices;
  private readonly target: Priced;
  private readonly books: Record<BacktestMethod, MethodBook>;
  private readonly rehedges: Spanning[] = [];
  private readonly dates: IsoDate[] = [];
  private readonly spots: Price[] = [];
  private lastMark: Mark;
  private rate: number;
  /** The expiries of the rungs not yet settled. */
  private readonly unsettled: Set<IsoDate>;
  /** The methods whose rules want options today, each with the key of what it asked for. */
  private waiting: { readonly method: BacktestMethod; readonly span: Span; readonly key: string }[] = [];

  constructor(opened: OpenedHedge, day: MarketDay, rule: BacktestRule, prices: Prices) {
    this.opened = opened;
    this.rule = rule;
    this.prices = prices;
    this.lastMark = opened.target.mark;
    this.target = prices.of(contractOf(opened.target), this.lastMark.price);
    this.rate = opened.funding.rate;
    this.unsettled = new Set(opened.rungs.map(({ expiry }) => expiry));
    this.methods = methodsOf(rule);
    this.tending = perMethod(this.methods, (method) => tendingOf(rule, method));
    const sold = {
      book: 'target',
      contract: this.target.contract,
      quantity: opened.target.quantity,
    } as const;
    this.books = perMethod(this.methods, () => new MethodBook(sold, opened.premium));
    for (const method of this.methods.filter(isStatic))
      this.books[method].span(opened.tickets[method], opened.rungs[0].expiry, prices);
    if (this.methods.includes('gq2')) this.books.gq2.spreadOver(opened.rungs, rule.nodes);
    this.followRules(day, new Map());
    this.record(day);
  }

  /** The first half of a day: settles it, and adds to `asked` the options that its rules want. */
  begin(day: MarketDay, asked: Map<string, SpanAsked>): void {
    const { date, until, target } = this.opened;
    const skip = (reason: string): void => void (this.outcome = { date, reason });
    if (day.date > until) return skip(CANNOT_PRICE);
    for (const expiry of this.unsettled) if (expiry < day.date) return skip(NO_CHAIN_AT_RUNG);

    const years = daysBetween(this.dates[this.dates.length - 1], day.date) / DAYS_PER_YEAR;
    const growth = Math.exp(this.rate * years);
    const settles = this.unsettled.delete(day.date);
    for (const method of this.methods) {
      this.books[method].earnInterest(growth);
      if (settles) this.books[method].settle(day);
    }
    const mark = this.target.markOn(day);
    this.lastMark = mark ?? this.lastMark;
    if (day.date < until) return this.followRules(day, asked);
    const isPaid = until === target.expiry;
    if (!mark && !isPaid) return skip(CANNOT_PRICE);
    this.record(day);
    this.outcome = {
      ...this.opened,
      deltaIn: 'forward',
      rehedges: this.rehedges,
      dates: this.dates,
      spots: this.spots,
      paths: perMethod(this.methods, (method) => this.books[method].path),
      targetFromSurface: target.mark.source === 'surface' || (!isPaid && mark?.source === 'surface'),
    };
  }

  /** The second half, with the tickets that could be had. */
  end(day: MarketDay, spans: ReadonlyMap<string, Spanning | null>): void {
    for (const { method, span, key } of this.waiting.splice(0)) {
      const next = spans.get(key);
      if (next) this.respan(method as StaticMethodName, next);
      else for (const { units } of span.failing) this.tradeDelta(method, units, day);
    }
    this.record(day);
  }

  private followRules(day: MarketDay, asked: Map<string, SpanAsked>): void {
    const { date, spot, market } = day;
    if (!market) return;
    const markOf = (contract: Contract): Mark | null =>
      contract === this.target.contract ? this.target.markOn(day) : null;
    const today = { date, spot, smiles: market.smiles, markOf };
    for (const method of this.methods) {
      const holding = this.books[method].holding(forwardsPerUnit(this.lastMark, spot));
      for (const action of decide(this.tending[method], holding, today)) {
        if (action.kind === 'delta') this.tradeDelta(method, action.units, day);
        else this.waiting.push({ method, span: action, key: ask(asked, method, holding, action) });
      }
    }
  }

  private tradeDelta(method: BacktestMethod, units: number, { spot }: MarketDay): void {
    const forwards = units * forwardsPerUnit(this.lastMark, spot);
    this.books[method].trade(forwardFills(forwards, this.lastMark.forward, this.rule), this.prices);
  }

  /** Only the change in the forwards is traded. Methods that trade the same rungs on one day share a record. */
  private respan(method: StaticMethodName, next: Spanning): void {
    const book = this.books[method];
    const wanted = sumOf(next.tickets[method], (fill) => (fill.contract ? 0 : fill.quantity));
    const fills = [
      ...next.tickets[method].filter((fill) => fill.contract),
      ...forwardFills(wanted - book.forwards, this.lastMark.forward, this.rule),
    ];
    book.span(fills, next.rungs[0].expiry, this.prices);
    if (method === 'gq2') book.spreadOver(next.rungs, this.rule.nodes);
    const last = this.rehedges.at(-1);
    const isShared = last?.date === next.date && last.rungs[0].expiry === next.rungs[0].expiry;
    const others = isShared
      ? this.rehedges.pop()!.tickets
      : perMethod(this.methods.filter(isStatic), () => []);
    this.rehedges.push({ ...next, tickets: { ...others, [method]: fills } });
    this.rate = next.funding.rate;
    for (const { expiry } of next.rungs) this.unsettled.add(expiry);
  }

  private record(day: MarketDay): void {
    this.dates.push(day.date);
    this.spots.push(day.spot);
    const terms = this.termsOn(day);
    for (const method of this.methods) this.books[method].record(day, terms);
  }

  private termsOn({ date, spot }: MarketDay): TargetTerms {
    const { type, strike, expiry, quantity, multiplier } = this.opened.target;
    const units = quantity * multiplier;
    if (date === expiry) return { value: units * payoff(type, spot, strike), forward: spot, discount: 1 };
    const { price, forward, discount } = this.lastMark;
    return { value: units * price, forward, discount };
  }
}

/** Hedges that hold the same options share their tickets, whatever forwards they hold. Returns the key of these. */
function ask(
  asked: Map<string, SpanAsked>,
  method: BacktestMethod,
  { positions, spanned = [] }: TendedHolding,
  { before }: Span,
): string {
  const legs = positions.map(({ contract, quantity }) => `${quantity} ${contractKey(contract)}`);
  const key = legs.join() + JSON.stringify(before ? spanned : []);
  const plain = ({ book, contract, quantity }: Leg<OptionContract>): Leg<OptionContract> => ({
    book,
    contract,
    quantity,
  });
  const one = asked.get(key) ?? {
    holding: { ...holdingOf(optionsIn(holdingOf(positions)).map(plain)), spanned },
    before: before && plain(before),
    methods: [],
  };
  asked.set(key, one);
  if (!one.methods.includes(method)) one.methods.push(method);
  return key;
}

const CANNOT_PRICE = "The last day's chain cannot price the target";
