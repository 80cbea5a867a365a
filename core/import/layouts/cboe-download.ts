import { isKnownProduct, underlyingName } from '../../instruments/products.ts';
import { minBy } from '../../math/arrays.ts';
import type { Layout, Page } from './layout.ts';
import { type Row, textOf } from '../1-table/table.ts';
import { roughNumber } from '../cells/numbers.ts';
import { parseSymbol } from '../cells/symbols.ts';

// Three generations, told apart by their title lines and by whether expiry and strike have columns:
//   until 2019   SPX (S&P 500 INDEX),2750.79,-16.34      Oct 15 2018 @ 20:00 ET
//   until 2020   ^SPX (name),2881.4,0.0001               May 13 2019 @ 04:47 ET,Bid,...
//   since        name,Last: 6632.19,Change: -40.43       Date: 14 March 2026 at 07:34 GMT-4,Bid: ...
const TICKER = /^([\^$]?[A-Z.]{1,6}) \(/i;
const DELAY_MS = 15 * 60_000;

function titleOf({ above }: Page): Row | undefined {
  return (
    above.findLast(({ cells }) => cells.some((cell) => /^last:/i.test(cell))) ??
    above.findLast(({ cells }) => TICKER.test(cells[0]))
  );
}

function spotOf({ cells }: Row): number | undefined {
  const text = cells.find((cell) => /^last:/i.test(cell))?.slice(5) ?? cells[1] ?? '';
  // Cboe writes no thousands mark here, so a lone comma is a decimal one.
  return roughNumber(text.trim().replace(/^(\d+),(\d+)$/, '$1.$2')) || undefined;
}

/** The newest title has only a long name, so the shortest root stands for the underlying. */
function underlyingOf(title: Row | undefined, { below }: Page): string | undefined {
  const named = underlyingName(TICKER.exec(title?.cells[0] ?? '')?.[1] ?? title?.cells[0] ?? '');
  if (isKnownProduct(named)) return named;
  const roots = below.flatMap(({ cells }) =>
    cells.slice(0, 2).flatMap((cell) => parseSymbol(cell)?.root ?? []),
  );
  return minBy(roots, (root) => root.length)?.replace(/\d$/, '');
}

export const cboeDownload: Layout = {
  name: 'Cboe download',
  recognises: ({ has }) => has('Calls', 'Puts', 'Last Sale', 'Bid', 'Ask'),
  facts(page, readStamp) {
    const title = titleOf(page);
    const dated = page.above.map(textOf).findLast((text) => /^date:|\d @ \d/i.test(text));
    const stamp = dated && readStamp(dated.replace(/^date:|, bid\b.*$/gi, '').trim());
    return {
      underlying: underlyingOf(title, page),
      spot: title && spotOf(title),
      stamp: stamp ? { ...stamp, delay: DELAY_MS } : undefined,
    };
  },
  isSynthetic: ({ above }) => above.some((row) => /\bsynthetic\b/i.test(textOf(row))),
};
