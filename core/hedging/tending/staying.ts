// The rungs that a roll leaves in place.
import { type Holding, optionsIn } from '../../instruments/holding.ts';
import { isOnNodes } from '../methods/roll.ts';
import { nodesOn, type StayingRung } from '../request.ts';
import type { ListedRung } from '../ticket.ts';

/** `earlier`, with the ranges that one more ticket spans. A roll into a rung that is held widens it. */
export function withSpanned(
  earlier: readonly StayingRung[],
  settings: { readonly method: string; readonly nodes?: readonly number[] },
  rungs: readonly ListedRung[],
  isRoll: boolean,
): StayingRung[] {
  const added = rungs.map(({ expiry, minStrike, maxStrike }, i): StayingRung => {
    const nodes = isOnNodes(settings.method) ? nodesOn(settings, i) : undefined;
    const same = isRoll ? earlier.find((rung) => rung.expiry === expiry) : undefined;
    if (!same) return { expiry, minStrike, maxStrike, nodes };
    return {
      expiry,
      minStrike: Math.min(minStrike, same.minStrike),
      maxStrike: Math.max(maxStrike, same.maxStrike),
      nodes: nodes && same.nodes && nodes + same.nodes,
    };
  });
  return [...earlier.filter(({ expiry }) => !added.some((rung) => rung.expiry === expiry)), ...added];
}

/** Those of `spanned` that still hold legs, longest first. Legs that no ticket bought span their own strikes. */
export function stayingIn(holding: Holding, spanned: readonly StayingRung[] = []): StayingRung[] {
  const byExpiry = Map.groupBy(optionsIn(holding, 'hedge'), ({ contract }) => contract.expiry);
  const known = spanned.filter(({ expiry }) => byExpiry.has(expiry));
  const own = [...byExpiry].map(([expiry, legs]) => {
    const strikes = legs.map(({ contract }) => contract.strike);
    return { expiry, minStrike: Math.min(...strikes), maxStrike: Math.max(...strikes) };
  });
  return (known.length > 0 ? known : own).sort((a, b) => b.expiry.localeCompare(a.expiry));
}
