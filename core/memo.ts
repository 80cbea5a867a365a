const MAX_ENTRIES = 20_000;

/** A slice of a string keeps the whole of it alive; this copy does not. */
export function detached(text: string): string {
  return ` ${text}`.slice(1);
}

/** The value kept under `key`, which is made the first time that it is asked for. */
export function cached<Key, T>(
  known: { get(key: Key): T | undefined; set(key: Key, value: T): unknown },
  key: Key,
  make: () => T,
): T {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}

/** For cells that repeat down a column. */
export function memoized<T>(compute: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  let last: { text: string; value: T } | undefined;
  return (text) => {
    if (text === last?.text) return last.value;
    let value = known.get(text);
    if (value === undefined) {
      if (known.size >= MAX_ENTRIES) known.clear();
      const key = detached(text);
      known.set(key, (value = compute(key)));
    }
    last = { text, value };
    return value;
  };
}
