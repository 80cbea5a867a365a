const ENGLISH = 'january february march april may june july august september october november december'.split(
  ' ',
);
/** Cboe stamps a download in the language of the user's browser. */
const LOCALES = 'de fr es it pt nl sv da nb fi pl cs ro hu tr ru uk el id'.split(' ');

let foreign: Map<string, number> | undefined;

function foreignMonths(): Map<string, number> {
  const months = new Map<string, number>();
  for (const style of ['long', 'short'] as const) {
    for (const locale of LOCALES) {
      const format = new Intl.DateTimeFormat(locale, { day: 'numeric', month: style, timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const part = format.formatToParts(Date.UTC(2001, month - 1, 15)).find(({ type }) => type === 'month');
        const name = part?.value.toLowerCase().replace('.', '') ?? '';
        if (name.length > 2 && !months.has(name)) months.set(name, month);
      }
    }
  }
  return months.set('mrz', 3);
}

/** From 1 to 12 for an English name or its first letters, in any case; otherwise 0. */
export function englishMonth(word: string): number {
  const start = word.toLowerCase();
  return start.length < 3 ? 0 : ENGLISH.findIndex((name) => name.startsWith(start)) + 1;
}

/** The month that one of these lower-case words names, or 0. */
export function monthAmong(words: readonly string[]): number {
  // From the end, because "mar" is also Tuesday in French, Spanish and Italian.
  for (const word of words.toReversed().filter(({ length }) => length > 2)) {
    const month = englishMonth(word) || (foreign ??= foreignMonths()).get(word);
    if (month) return month;
  }
  return 0;
}

/** The letters by which futures name January to December. */
export const MONTH_CODES = 'FGHJKMNQUVXZ';
