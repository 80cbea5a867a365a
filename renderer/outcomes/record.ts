import type { Tally } from '#core/tracking/outcomes/record.ts';

export function recordStat({
  synthetic,
  moving,
  judged,
  held,
  worse,
}: Tally): Record<'label' | 'value' | 'note', string> {
  return {
    label: `Forecasts that held${moving ? '' : ', in a model'}${synthetic ? ', synthetic' : ''}`,
    value: `${held} of ${judged}`,
    note: `9 in 10 should; ${worse} did worse, ${judged - held - worse} better`,
  };
}
