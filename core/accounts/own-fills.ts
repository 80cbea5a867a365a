// A broker's report covers a whole account, and a portfolio one underlying.
import { badInput, type Cure } from '../errors.ts';
import { formatCount } from '../format.ts';
import type { FileFill, FillFile } from '../import/positions/fill-file.ts';
import type { FillRef } from '../import/positions/fill-ref.ts';
import { productWith, underlyingName } from '../instruments/products.ts';
import { futuresOf } from '../market/futures.ts';
import type { Event } from '../tracking/ledger/ledger.ts';
import type { PortfolioRecord } from '../tracking/portfolio/portfolio.ts';

export type Owner = Pick<PortfolioRecord, 'underlying' | 'terms'> & { readonly events: readonly Event[] };
type Refusal = { readonly line: number; readonly note: string };

const ANY_DAY = '9999-12-31';
const FAULTS_SHOWN = 5;

/** The row's reading if it is on the portfolio's underlying, with its root as the chains write it; else it is passed. */
export function ownFill({ names, kind, reading }: FileFill, owner: Owner): FileFill['reading'] {
  const { underlying, terms } = owner;
  const isOwn = (name: string): boolean =>
    underlyingName(name) === underlying || (kind === 'future' && isOwnFuture(name.toUpperCase(), owner));
  if (names.length > 0 && !names.some(isOwn)) return { passed: `Not on ${underlying}.` };
  if (!('fill' in reading)) return reading;
  const { fill, currency } = reading;
  if (currency && currency !== terms.currency)
    return { fault: `It is priced in ${currency}, and the portfolio in ${terms.currency}.` };
  if (fill.type === 'underlying' || fill.type === 'future' || !fill.root) return reading;
  const isAlias = productWith(underlying, terms).aliases.includes(fill.root);
  return isAlias ? { ...reading, fill: { ...fill, root: underlying } } : reading;
}

function isOwnFuture(name: string, { underlying, terms, events }: Owner): boolean {
  const listed = futuresOf({ underlying, terms, date: ANY_DAY });
  return (
    listed.some(({ root, broker }) => name === root || name === broker?.symbol) ||
    events.some((event) => event.kind === 'trade' && event.fills.some((one) => one.contract?.root === name))
  );
}

export function ownPositions({ name, rows }: FillFile, owner: Owner): FillRef[] {
  const readings = rows.map((row) => ({ line: row.line, ...ownFill(row, owner) }));
  const refused = readings.flatMap((one) => ('fault' in one ? { line: one.line, note: one.fault } : []));
  refuseAny(name, refused, 'Mend the file.');
  const positions = readings.flatMap((one) => ('fill' in one ? one.fill : []));
  if (positions.length > 0) return positions;
  throw badInput(`${name} has no position in ${owner.underlying}. Check the underlying.`);
}

export function refuseAny(file: string, rows: readonly Refusal[], advice: string, ...cures: Cure[]): void {
  if (rows.length === 0) return;
  const heading = `${formatCount(rows.length, 'line')} of ${file} cannot be used.`;
  const shown = rows.slice(0, FAULTS_SHOWN).map(({ line, note }) => `Line ${line}: ${note}`);
  throw badInput([heading, ...shown, advice].join('\n'), ...cures);
}
