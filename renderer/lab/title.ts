import { formatAmount } from '#core/format.ts';
import type { LabSpec } from '#core/lab/cases/spec.ts';

const MAX_TITLE = 120;
const IN_PERCENT = /^(sigma|rate|dividendYield|drift|jumpMean|jumpStdev|totalVol|options|underlying)$/;
const WORDS: Record<string, string> = { sigma: 'vol', maturity: 'expiry' };
const UNSAID = ['simulation', 'model', 'target', 'rungs', 'rows'];

type Path = readonly string[];

function nameOf(path: Path): string {
  const words = path.map((key, i) => {
    if (/^\d/.test(key)) return `${path[i - 1] === 'rungs' ? 'u' : 'row '}${Number(key) + 1}`;
    return UNSAID.includes(key)
      ? ''
      : (WORDS[key] ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`));
  });
  return words.filter(Boolean).join(' ');
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function changesOf(before: unknown, after: unknown, path: Path): string[] {
  if ((before ?? null) === (after ?? null)) return [];
  const [name, key] = [nameOf(path) || path[0], path.at(-1) ?? ''];
  if (isRecord(after)) {
    if (!isRecord(before) || before.kind !== after.kind)
      return [typeof after.kind === 'string' ? `${after.kind} ${key}` : `with ${name}`];
    const changes = Object.keys({ ...before, ...after }).flatMap((inner) =>
      changesOf(before[inner], after[inner], [...path, inner]),
    );
    return key === 'methods' && changes.length > 0 ? [Object.values(after).join(' ')] : changes;
  }
  if (typeof after === 'number')
    return [`${name} ${IN_PERCENT.test(key) ? `${formatAmount(after * 100)}%` : formatAmount(after)}`];
  return [typeof after === 'string' ? `${name} ${after}` : after ? name : `no ${name}`];
}

/** Whatever the order of their fields. One that is left out is the same as a blank. */
export function isSameSpec(a: LabSpec, b: LabSpec): boolean {
  return changesOf(a, b, []).length === 0;
}

/** The experiment's title, and what was changed in it as far as that fits: "Table 1 (vol 30%, u1 nodes 8)". */
export function runTitle(title: string, original: LabSpec, spec: LabSpec): string {
  const changes = changesOf(original, spec, []);
  if (changes.length === 0) return title;
  const naming = (count: number): string => {
    const rest = count < changes.length ? [`${changes.length - count} more`] : [];
    return ` (${[...changes.slice(0, count), ...rest].join(', ')})`;
  };
  let count = changes.length;
  while (count > 1 && title.length + naming(count).length > MAX_TITLE) count--;
  const named = naming(count).slice(0, MAX_TITLE / 2 + Math.max(0, MAX_TITLE / 2 - title.length));
  return title.slice(0, MAX_TITLE - named.length) + named;
}
