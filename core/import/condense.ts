import { formatCount } from '../format.ts';
import type { Snapshot } from '../market/snapshot.ts';

/** The warnings of many snapshots, with those that differ only in their figures and dates given once. */
export function condensed(snapshots: readonly Pick<Snapshot, 'date' | 'warnings'>[]): string[] {
  const all = snapshots.flatMap(({ date, warnings }) => warnings.map((text) => ({ date, text })));
  const kinds = Map.groupBy(all, ({ text }) =>
    text.replace(/\d[\d,.-]*/g, '#').replace(/# quotes? (is|are)/, '#'),
  );
  return [...kinds.values()].flatMap((kind) => {
    const texts = [...new Set(kind.map(({ text }) => text))];
    const days = new Set(kind.map(({ date }) => date));
    if (texts.length === 1 || days.size === 1) return texts;
    return `On ${kind[0].date}, and likewise on ${formatCount(days.size - 1, 'other day')}: ${texts[0]}`;
  });
}
