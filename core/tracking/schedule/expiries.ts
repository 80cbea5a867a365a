// A portfolio's expiries, and what each is called.
import type { BuiltHedge } from '../../hedging/ticket.ts';
import { isOption } from '../../instruments/contracts.ts';
import type { Horizon } from '../../risk/analysis.ts';
import type { Instant } from '../../units.ts';
import type { Account } from '../ledger/account.ts';
import type { Event, Trade } from '../ledger/ledger.ts';

export interface HedgeOutline extends Pick<BuiltHedge, 'rungs'> {
  readonly id: number;
}

/** Its label is empty for a future, or a leg outside every rung. */
export type Expiry = Required<Horizon>;

export type ExpiryNamer = (expiresAt: Instant) => Pick<Expiry, 'label' | 'name'>;

const FUTURE = { label: '', name: 'Future expiry' };
const HEDGE = { label: '', name: 'Hedge expiry' };

/** Earliest first. */
export function heldExpiries(account: Account, nameOf: ExpiryNamer): Expiry[] {
  return [...Map.groupBy(account.positions, (position) => position.contract.expiresAt)]
    .map(([expiresAt, [{ contract }]]) => ({ ...nameOf(expiresAt), expiry: contract.expiry, expiresAt }))
    .sort((a, b) => a.expiresAt - b.expiresAt);
}

/** The rungs of hedges in force in which nothing was traded. */
export function emptyRungs(
  events: readonly Event[],
  hedges: readonly HedgeOutline[],
  nameOf: ExpiryNamer,
): Expiry[] {
  const trades = events.filter((event) => event.kind === 'trade');
  const traded = new Set(
    trades.flatMap(({ fills }) =>
      fills.flatMap(({ contract }) => (contract && isOption(contract) ? [contract.expiresAt] : [])),
    ),
  );
  return hedges
    .filter((hedge) => trades.some(({ hedgeId }) => hedgeId === hedge.id))
    .flatMap((hedge) => hedge.rungs.filter((rung) => !traded.has(rung.expiresAt)))
    .map(({ expiry, expiresAt }) => ({ ...nameOf(expiresAt), expiry, expiresAt }));
}

export function titleOf({ label, name }: Pick<Expiry, 'label' | 'name'>): string {
  return label ? `${name}, ${label}` : name;
}

/** A roll's rung is numbered after those of the hedge that it continues. */
export function expiryNames(events: readonly Event[], hedges: readonly HedgeOutline[]): ExpiryNamer {
  const names = new Map<Instant, Pick<Expiry, 'label' | 'name'>>();
  const [withOptions, withFutures] = [new Set<Instant>(), new Set<Instant>()];
  let count = 0;
  for (const event of events) {
    if (event.kind === 'redate' && names.has(event.from.expiresAt))
      names.set(event.to.expiresAt, names.get(event.from.expiresAt)!);
    if (event.kind === 'redate')
      for (const held of [withOptions, withFutures])
        if (held.has(event.from.expiresAt)) held.add(event.to.expiresAt);
    if (event.kind !== 'trade') continue;
    if (event.purpose === 'rehedge') count = 0;
    const rungs = hedges.find((hedge) => hedge.id === event.hedgeId)?.rungs ?? [];
    for (const { expiresAt } of rungs) {
      if (event.purpose === 'roll' && names.get(expiresAt)?.label) continue;
      const name = rungName(event.purpose, count, rungs.length);
      names.set(expiresAt, { label: `u${++count}`, name });
    }
    for (const { book, contract } of event.fills) {
      if (!contract) continue;
      if (isOption(contract)) withOptions.add(contract.expiresAt);
      if (isOption(contract) && book === 'target')
        names.set(contract.expiresAt, { label: 'T', name: 'Target expiry' });
      if (!isOption(contract)) withFutures.add(contract.expiresAt);
    }
  }
  return (expiresAt) =>
    names.get(expiresAt) ?? (withFutures.has(expiresAt) && !withOptions.has(expiresAt) ? FUTURE : HEDGE);
}

function rungName(purpose: Trade['purpose'], index: number, count: number): string {
  if (purpose === 'roll') return 'Rolled expiry';
  if (index > 0) return 'Nearer expiry';
  return count > 1 ? 'Longer expiry' : 'Hedge expiry';
}
