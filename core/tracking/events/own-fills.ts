// A broker's report covers a whole account, and a portfolio one underlying.
import type { FileFill } from '../../import/positions/fill-file.ts';
import { productWith, underlyingName } from '../../instruments/products.ts';
import { futuresOf } from '../../market/futures.ts';
import type { Event } from '../ledger/ledger.ts';
import type { PortfolioRecord } from '../portfolio/portfolio.ts';

const ANY_DAY = '9999-12-31';

/** The row's reading if it is on the portfolio's underlying, with its root as the chains write it; else it is passed. */
export function ownFill(
  { names, kind, reading }: FileFill,
  { underlying, terms }: Pick<PortfolioRecord, 'underlying' | 'terms'>,
  events: readonly Event[],
): FileFill['reading'] {
  const futures = futuresOf({ underlying, terms, date: ANY_DAY }).flatMap(({ root, broker }) => [
    root,
    broker?.symbol,
  ]);
  const traded = (): (string | null | undefined)[] =>
    events.flatMap((event) =>
      event.kind === 'trade' ? event.fills.map(({ contract }) => contract?.root) : [],
    );
  const isOwn = (name: string): boolean =>
    underlyingName(name) === underlying ||
    (kind === 'future' && [...futures, ...traded()].includes(name.toUpperCase()));
  if (names.length > 0 && !names.some(isOwn)) return { passed: `Not on ${underlying}.` };
  if (!('fill' in reading)) return reading;
  const { fill, currency } = reading;
  if (currency && currency !== terms.currency)
    return { fault: `It is priced in ${currency}, and the portfolio in ${terms.currency}.` };
  if (fill.type === 'underlying' || fill.type === 'future' || !fill.root) return reading;
  const isAlias = productWith(underlying, terms).aliases.includes(fill.root);
  return isAlias ? { ...reading, fill: { ...fill, root: underlying } } : reading;
}
