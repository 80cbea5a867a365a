import { headerKey } from '../cells/fields.ts';
import type { Layout, Page } from './layout.ts';
import { textOf } from '../1-table/table.ts';
import { roughNumber } from '../cells/numbers.ts';
import { closeBefore, parseStamp, type Stamp } from '../cells/stamps.ts';

const TITLE = /quote for (\S+) on (.+)$/i;
/** `8 NOV 23  (1)  100 (Weeklys)`: expiry, days left, deliverable and kind. */
const BLOCK = /^(\d\d? [a-z]{3} \d\d) +\((-?\d+)\) +(\d+)(.*)$/i;

const titleOf = ({ above }: Page): RegExpExecArray | undefined =>
  above.map((row) => TITLE.exec(textOf(row))).find((match) => match !== null);

function spotOf({ above }: Page): number | undefined {
  const at = above.findIndex(({ cells }) => cells.some((cell) => headerKey(cell) === 'last'));
  const column = above[at]?.cells.findIndex((cell) => headerKey(cell) === 'last');
  return roughNumber(above[at + 1]?.cells[column] ?? '') || undefined;
}

/** The title is by the user's clock, and can be a day ahead; the days left count from the exchange's day. */
function stampOf(page: Page): Stamp | undefined {
  const block = page.above.map((row) => BLOCK.exec(textOf(row))).find((match) => match !== null);
  const expiry = block && parseStamp(block[1], 'day-first')?.date;
  if (!expiry || Math.abs(Number(block[2])) > 9999) return undefined;
  const close = closeBefore(expiry, Number(block[2]));
  const titled = (['month-first', 'day-first'] as const).map((order) =>
    parseStamp(titleOf(page)?.[2] ?? '', order),
  );
  return { ...close, ...titled.find((one) => one?.date === close.date) };
}

export const thinkorswim: Layout = {
  name: 'thinkorswim',
  recognises: (page) => page.has('Exp', 'Strike') && page.above.some((row) => BLOCK.test(textOf(row))),
  facts: (page) => ({ underlying: titleOf(page)?.[1], spot: spotOf(page), stamp: stampOf(page) }),
  heading(text) {
    const [, expiry, , size, kind] = BLOCK.exec(text) ?? [];
    if (!expiry) return null;
    return {
      multiplier: Number(size),
      settlesAt: /\bAM\b/i.test(kind) ? 'open' : /weekly|quarterly|\bPM\b/i.test(kind) ? 'close' : undefined,
      adjusted: /\d|mini/i.test(kind.replace(/\b(week(ly)?s?|wk) ?\d/gi, '')),
    };
  },
};
