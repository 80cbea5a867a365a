// The choice when a rung ends, to keep its payoff in cash or to roll, and what each would have made.
import { isOption } from '../../instruments/contracts.ts';
import { optionsIn } from '../../instruments/holding.ts';
import type { IsoDate, Money } from '../../units.ts';
import { Account } from '../ledger/account.ts';
import { type Event, type Trade, upTo } from '../ledger/ledger.ts';
import { scheduleOf } from '../schedule/schedule.ts';
import { caveatsOn } from './caveats.ts';
import type { History } from './judge.ts';
import { gain, leftAlone, markedOn, withSteadyDelta } from './left-alone.ts';

export interface Choice {
  readonly chosen: 'hold' | 'roll';
  readonly date: IsoDate;
  /** The events that led to it. */
  readonly before: readonly Event[];
  /** The roll that was made or turned down; absent where none was looked at. */
  readonly roll?: Trade;
}

/** Every roll, and every rung's end that no roll followed. One still open on `today` is left out. */
export function choicesIn(events: readonly Event[], today: IsoDate): Choice[] {
  const isRoll = (event: Event): event is Trade => event.kind === 'trade' && event.purpose === 'roll';
  return events.flatMap((event, i): Choice[] => {
    const { date } = event;
    if (isRoll(event)) return [{ chosen: 'roll', date, before: events.slice(0, i), roll: event }];
    if (event.kind !== 'settlement') return [];
    const before = events.slice(0, i + 1);
    if (scheduleOf(before, [], date).next?.action !== 'roll') return [];
    const next = events
      .slice(i + 1)
      .find(
        (one) => one.kind === 'hold' || one.kind === 'settlement' || (one.kind === 'trade' && one.hedgeId),
      );
    const isUndecided = !next && today < endOf({ before, date });
    if (isUndecided || (next && next.kind !== 'hold' && (isRoll(next) || next.date === date))) return [];
    const declined = next?.kind === 'hold' ? next.declined : undefined;
    const roll = declined && declined.date <= today ? declined : undefined;
    return [{ chosen: 'hold', date: roll?.date ?? date, before, roll }];
  });
}

export interface ChoiceOutcome extends Pick<Choice, 'chosen' | 'date'> {
  /** The roll's expiry. */
  readonly rollTo: IsoDate | null;
  /** P&L from before the roll, with its costs and no later trade: at each expiry that is marked, and the last mark. */
  readonly results: readonly { readonly date: IsoDate; readonly hold: Money; readonly roll: Money }[];
  readonly notes: readonly string[];
}

/** The first expiry of the legs that stay, when the two choices end. */
export function endOf({ before, date }: Pick<Choice, 'before' | 'date'>): IsoDate {
  const expiries = optionsIn(new Account(before), 'hedge').map(({ contract }) => contract.expiry);
  return expiries.sort().at(0) ?? date;
}

export function compareChoices(choice: Choice, history: History): ChoiceOutcome {
  const { chosen, date, before, roll } = choice;
  const end = endOf(choice);
  const observations = upTo(history.observations, end).filter((day) => day.date >= before[0].date);
  const first = observations.findIndex((day) => day.date === date);
  if (!roll || first < 0) {
    const why = first < 0 ? `no chain of ${date} is stored` : `the chain of ${date} gives none`;
    return { chosen, date, rollTo: null, results: [], notes: [`There is no roll to compare with: ${why}.`] };
  }
  const rollTo = roll.fills.find(({ contract }) => contract && isOption(contract))?.contract?.expiry ?? null;
  const [held, rolled] = [before, [...before, roll]].map((events) =>
    markedOn(withSteadyDelta(leftAlone(events, history.events), observations, date), observations),
  );
  const shown = [...observations.keys()].filter(
    (i) => i > first && (observations[i].date === rollTo || i === observations.length - 1),
  );
  return {
    chosen,
    date,
    rollTo,
    results: shown.map((i) => ({
      date: observations[i].date,
      hold: gain(held[first].pnl, held[i].pnl),
      roll: gain(held[first].pnl, rolled[i].pnl),
    })),
    notes: shown.flatMap((i) =>
      caveatsOn(rolled[i]).map((caveat) => `${caveat} That is with the roll of ${date}.`),
    ),
  };
}
