import { capitalised, formatNumber } from '../format.ts';
import type { StoredRun } from '../tracking/outcomes/assumed.ts';
import type { ChoiceOutcome } from '../tracking/outcomes/choices.ts';
import type { HorizonOutcome, Outcome, Reasons } from '../tracking/outcomes/judge.ts';
import type { IsoDate, Money } from '../units.ts';
import { type ColumnOf, inUnit, MOVE, PERCENT, SIGNED, SIGNED_WHOLE, WHOLE } from './columns.ts';

export function runName(run: StoredRun): string {
  const { id, date, strategies, settings } = run;
  const kind = settings.world?.kind ?? 'still world';
  const world = kind === 'market' ? 'moving market' : kind;
  const costs = settings.costs ? 'with costs' : 'before costs';
  return `Run ${id}: ${strategies[0].label} from ${date}, ${world}, ${costs}, ${formatNumber(settings.paths, 0)} paths`;
}

export interface OutcomeRow extends Outcome {
  readonly date: IsoDate;
  readonly label: string;
  readonly asTraded: Money | null;
}

export function outcomeRows({ strategies }: StoredRun, horizons: readonly HorizonOutcome[]): OutcomeRow[] {
  return horizons.flatMap((horizon) => [
    { ...horizon, label: strategies[0].label },
    { ...horizon.delta, date: horizon.date, label: 'Daily delta', asTraded: null },
  ]);
}

export function outcomeColumns(unit: string): ColumnOf<OutcomeRow>[] {
  const asSimulated =
    'What the position that the run assumed made on the real chains, with costs only if the run had them';
  const asTraded = "The ledger's own P&L over the same days, with every trade and cost";
  return [
    ['Date', 'date', (row) => row.date],
    ['Hedge', 'text', (row) => row.label],
    ...inUnit<OutcomeRow>(unit, [
      ['Forecast RMSE', WHOLE, (row) => row.forecast.rmse],
      ['5%', SIGNED_WHOLE, (row) => row.forecast.p5, { hint: 'One path in twenty ended below this' }],
      ['95%', SIGNED_WHOLE, (row) => row.forecast.p95, { hint: 'One path in twenty ended above this' }],
      ['Outcome', SIGNED_WHOLE, (row) => row.asSimulated, { hint: asSimulated }],
    ]),
    ['Percentile', PERCENT, (row) => row.percentile, { hint: "The share of the run's paths that did worse" }],
    [
      'Forecast',
      'text',
      (row) => capitalised(row.verdict ?? 'not marked'),
      { hint: 'It held if the outcome lies from 5% to 95%' },
    ],
    ['As traded', SIGNED_WHOLE, (row) => row.asTraded, { unit, hint: asTraded }],
  ];
}

export type ReasonRow = HorizonOutcome & { readonly reasons: Reasons };

export function reasonRows(horizons: readonly HorizonOutcome[]): ReasonRow[] {
  return horizons.filter((horizon): horizon is ReasonRow => horizon.reasons !== null);
}

export function reasonColumns(unit: string): ColumnOf<ReasonRow>[] {
  const part = (title: string, value: (reasons: Reasons) => Money, hint: string): ColumnOf<ReasonRow> => [
    title,
    SIGNED_WHOLE,
    (row) => value(row.reasons),
    { unit, hint },
  ];
  return [
    ['Date', 'date', (row) => row.date],
    ['Spot move', MOVE, (row) => row.reasons.spotMove],
    [
      'Vol move, pt',
      SIGNED,
      ({ reasons: { volMove } }) => (volMove === null ? null : 100 * volMove),
      { hint: "The change in the target's implied vol" },
    ],
    part('Spot and time', (all) => all.spot + all.time, 'Together, as gamma and decay offset each other'),
    part('Vol', (all) => all.vol, "Each option's implied vol"),
    part('Basis', (all) => all.basis, 'Forwards, futures and settlement prices against spot'),
    part(
      'Other',
      (all) => all.carry + all.trading + all.residual,
      'Interest, carry, and any costs that the run counted',
    ),
    ['Outcome', SIGNED_WHOLE, (row) => row.asSimulated, { unit }],
    part(
      'First day',
      (all) => all.firstDay,
      "The first day's spreads, fees and prices, where the run left them out",
    ),
    part(
      'Trades since',
      (all) => all.tradedSince,
      'All that the ledger did later and the run did not assume',
    ),
    ['As traded', SIGNED_WHOLE, (row) => row.asTraded, { unit }],
  ];
}

export type ChoiceRow = ChoiceOutcome['results'][number] & { readonly choice: ChoiceOutcome };

export function choiceRows(choices: readonly ChoiceOutcome[]): ChoiceRow[] {
  return choices.flatMap((choice) => choice.results.map((result) => ({ ...result, choice })));
}

export const CHOICES_NOTE = "P&L from the day of the choice, with the roll's costs and no later trade.";

export function choiceColumns(unit: string): ColumnOf<ChoiceRow>[] {
  return [
    ['Chosen on', 'date', (row) => row.choice.date],
    ['Choice', 'text', (row) => (row.choice.chosen === 'roll' ? 'Rolled' : 'Held the cash')],
    ['Roll into', 'date', (row) => row.choice.rollTo],
    ['By', 'date', (row) => row.date],
    ...inUnit<ChoiceRow>(unit, [
      ['Holding', SIGNED_WHOLE, (row) => row.hold],
      ['Rolling', SIGNED_WHOLE, (row) => row.roll],
      [
        'Gain from the choice',
        SIGNED_WHOLE,
        (row) => (row.choice.chosen === 'roll' ? 1 : -1) * (row.roll - row.hold),
      ],
    ]),
  ];
}
