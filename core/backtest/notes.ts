import { formatAmount, formatCount } from '../format.ts';
import type { Ending } from './outcome.ts';
import type { Bootstrap } from './ratios.ts';
import { type BacktestRule, buysLater } from './rule.ts';

/** With fewer, a bootstrap's intervals are too narrow. */
const ENOUGH_BLOCKS = 10;

export function notesOn(
  rule: BacktestRule,
  endings: readonly Ending[],
  bootstrap: Bootstrap | null,
): string[] {
  let [separate, freeFrom] = [0, ''];
  const hedges = endings.map(({ outcome }) => outcome);
  for (const { date, until } of hedges.sort((a, b) => a.until.localeCompare(b.until))) {
    if (date >= freeFrom) [separate, freeFrom] = [separate + 1, until];
  }
  const fromSurface = endings.filter((ending) => ending.targetFromSurface).length;
  return [
    `Overlapping hedges are not independent: these ${formatAmount(hedges.length)} cover only ${formatCount(separate, 'separate period')}.`,
    ...intervalNotes(bootstrap),
    "Options settle on that day's spot, a proxy for the official price. Every method's delta is held in forwards for the target's expiry, marked daily.",
    rule.until === 'target-expiry'
      ? 'Static hedges are renewed as their last legs expire, and follow daily delta when no expiry is left before the target.'
      : 'What is left at the end is marked, not sold.',
    ...(buysLater(rule)
      ? [
          `${rule.roll ? 'Each nearer rung is rolled as it expires. ' : ''}Later tickets cannot be foreseen, so there are no bands.`,
        ]
      : []),
    ...(fromSurface > 0
      ? [
          `In ${formatAmount(fromSurface)} of them the target was marked from the surface, not from its own quote, at the start or the end.`,
        ]
      : []),
  ];
}

export function intervalNotes(bootstrap: Bootstrap | null): string[] {
  if (!bootstrap) return ['The history is too short to put an interval on a ratio.'];
  if (bootstrap.blocks >= ENOUGH_BLOCKS) return [];
  return [
    `The ratios' intervals rest on only ${bootstrap.blocks} blocks of days, and are likely too narrow.`,
  ];
}
