// Columns by the names that a user gives them, in any kind of table.
import { headerKey } from '../cells/fields.ts';

type Indexes = Partial<Record<string, number>>;
/** Each field's column by its name, or by its number from 1. An empty one means "no column". */
type Names = Readonly<Partial<Record<string, string>>>;

/** A distinct name for each column: "Bid", "Bid (2)", "Column 7". */
export function columnLabels(header: readonly string[]): string[] {
  const seen = new Map<string, number>();
  return header.map((text, i) => {
    const name =
      text
        .replace(/[\s\p{Cc}]+/gu, ' ')
        .trim()
        .slice(0, 80) || `Column ${i + 1}`;
    const count = (seen.get(name.toLowerCase()) ?? 0) + 1;
    seen.set(name.toLowerCase(), count);
    return count === 1 ? name : `${name} (${count})`;
  });
}

/** The column with this name, or else this number from 1; -1 if there is none. */
export function findColumn(labels: readonly string[], name: string): number {
  const key = headerKey(name);
  const index = [
    labels.indexOf(name.trim()),
    labels.findIndex((label) => key !== '' && headerKey(label) === key),
    /^#?\d+$/.test(name) && Number(key) <= labels.length ? Number(key) - 1 : -1,
  ].find((found) => found >= 0);
  return index ?? -1;
}

export function mappingOf(labels: readonly string[], columns: Indexes): Record<string, string> {
  return Object.fromEntries(Object.entries(columns).map(([key, index]) => [key, labels[index!]]));
}

/** A field whose column the table lacks stays as it was. */
export function withMapping(columns: Indexes, mapping: Names, labels: readonly string[]): Indexes {
  const chosen = Object.entries(mapping)
    .map(([key, name = '']) => ({ key, name, index: findColumn(labels, name) }))
    .filter(({ name, index }) => name === '' || index >= 0);
  // A column that is given a meaning loses the one it was guessed to have.
  const kept = Object.entries(columns).filter(
    ([key, index]) => !chosen.some((one) => one.key === key || one.index === index),
  );
  const placed = chosen.filter(({ index }) => index >= 0).map(({ key, index }) => [key, index] as const);
  return Object.fromEntries([...kept, ...placed]);
}
