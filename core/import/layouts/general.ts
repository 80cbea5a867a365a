import type { Facts, Layout } from './layout.ts';
import { baseName, textOf } from '../1-table/table.ts';
import { datesWithin } from '../cells/stamps.ts';
import { parseOptionType } from '../cells/symbols.ts';

const JSON_NOTES = {
  underlying: /(^|\.)(underlying|underlying_?symbol|symbol|ticker|asset)$/,
  expiry: /(^|\.)(expiry|expiration)(_?date)?$/,
  date: /(^|\.)(quote_?date|date|as_?of|as_?of_?date|timestamp|snapshot_?(date|time))$/,
  spot: /(^|\.)(spot|(spot|stock|index|underlying)[._]?(price|last|value|level))$|^(data\.)?(last_?(trade_?)?|current_?)price$/,
};
const TITLE_SPOT =
  /(?:^|, )(?:spot|underlying|index|stock)(?: price| level| value| last)?[:=,]+ *[$€£]?((?:\d{1,3}(?:,\d{3})+|\d+)(?:\.\d+)?)(?:, |$)/i;

/** Any other table. Separate lists of calls and puts are told apart by a heading or the file's name. */
export const general: Layout = {
  name: 'Table',
  isUnknown: true,
  recognises: () => true,
  facts({ table, above }, readStamp) {
    const titled = above.map((row) => TITLE_SPOT.exec(textOf(row))?.[1]).find(Boolean);
    const note = (key: RegExp): string | undefined => [...table.notes].find(([path]) => key.test(path))?.[1];
    const named = baseName(table.name).match(/(?<![a-z])(calls?|puts?|[cp]e)(?![a-z])/gi) ?? [];
    const types = new Set(named.map(parseOptionType));
    return {
      type: (types.size === 1 && [...types][0]) || undefined,
      underlying: note(JSON_NOTES.underlying),
      expiry: readStamp(note(JSON_NOTES.expiry) ?? '')?.date,
      stamp: readStamp(note(JSON_NOTES.date) ?? ''),
      spot: Number(note(JSON_NOTES.spot) ?? titled?.replaceAll(',', '')) || undefined,
    };
  },
  heading(text) {
    const facts: Facts = {};
    const type = /^(calls?|puts?)( options)?:?$/i.exec(text)?.[1];
    const dates = /^(exp|maturity)/i.test(text) ? datesWithin(text) : [];
    if (type) facts.type = parseOptionType(type) ?? undefined;
    if (dates.length === 1) facts.expiry = dates[0];
    return type || facts.expiry ? facts : null;
  },
};
