import { LiveHedge } from './live-hedge.ts';
import { type MarketDay, Prices } from './prices.ts';
import type { CarriedHedge, OpenedHedge, Skipped, SpanAsked, Spanning } from './records.ts';
import type { BacktestRule } from './rule.ts';

/** Carries hedges through a history one day at a time, and holds only those that are under way. */
export class Carrier {
  private readonly rule: BacktestRule;
  private readonly prices = new Prices();
  /** In the order opened. One that has ended waits for those before it. */
  private readonly queue: LiveHedge[] = [];

  constructor(rule: BacktestRule) {
    this.rule = rule;
  }

  get isIdle(): boolean {
    return this.queue.length === 0;
  }

  /** Starts a day. Returns the tickets that its rules want, each once; workers make them. */
  begin(day: MarketDay): Map<string, SpanAsked> {
    const asked = new Map<string, SpanAsked>();
    for (const hedge of this.queue) if (!hedge.outcome) hedge.begin(day, asked);
    return asked;
  }

  /** Ends it, with those tickets under the same keys. Returns the hedges that are over, in the order opened. */
  end(
    day: MarketDay,
    opened: readonly OpenedHedge[],
    spans: ReadonlyMap<string, Spanning | null>,
  ): (CarriedHedge | Skipped)[] {
    for (const hedge of this.queue) if (!hedge.outcome) hedge.end(day, spans);
    for (const hedge of opened) this.queue.push(new LiveHedge(hedge, day, this.rule, this.prices));
    this.prices.endDay(day.date);
    const firstLive = this.queue.findIndex((hedge) => !hedge.outcome);
    return this.queue.splice(0, firstLive < 0 ? Infinity : firstLive).flatMap((hedge) => hedge.outcome ?? []);
  }

  /** What is left when the history runs out. */
  finish(): (CarriedHedge | Skipped)[] {
    return this.queue
      .splice(0)
      .map(
        ({ outcome, opened: { date } }) =>
          outcome ?? { date, reason: 'The history ends before the hedge does' },
      );
  }
}
