// What a split, a moved expiry or a new lot does to a contract. None of them changes what a position is worth.
import { formatAmount } from '../../format.ts';
import { type Contract, isOption } from '../../instruments/contracts.ts';
import type { Leg } from '../../instruments/holding.ts';
import { type ContractChange, type Event, isContractChange } from './ledger.ts';

/** By how much an event divides prices. */
export function splitRatio(event: Event): number {
  return event.kind === 'split' ? event.ratio : 1;
}

/** A whole split gives more contracts, and any other a larger or smaller one. Strikes go to the nearest cent. */
export function changedContract(contract: Contract, change: ContractChange): Contract {
  switch (change.kind) {
    case 'split': {
      const { ratio } = change;
      if (ratio === 1) return contract;
      const multiplier = Number.isInteger(ratio) ? contract.multiplier : contract.multiplier * ratio;
      return isOption(contract)
        ? { ...contract, multiplier, strike: Math.max(1, Math.round((100 * contract.strike) / ratio)) / 100 }
        : { ...contract, multiplier };
    }
    case 'redate':
      return contract.root !== null && contract.expiresAt === change.from.expiresAt
        ? { ...contract, ...change.to }
        : contract;
    case 'lot':
      return contract.root === change.root && contract.expiry === change.expiry
        ? { ...contract, multiplier: change.multiplier }
        : contract;
  }
}

export function ratioOver(events: readonly Event[]): number {
  return events.reduce((ratio, event) => ratio * splitRatio(event), 1);
}

export function changedOver(contract: Contract, events: readonly Event[]): Contract {
  return events.filter(isContractChange).reduce(changedContract, contract);
}

export function changedLeg(leg: Leg, change: ContractChange): Leg {
  const contract = changedContract(leg.contract, change);
  const scale = (splitRatio(change) * leg.contract.multiplier) / contract.multiplier;
  return { ...leg, contract, quantity: Number((leg.quantity * scale).toPrecision(15)) };
}

/** Those `held` and those traded in `events`, each as the later ones among these have changed it. */
export function contractsAfter(events: readonly Event[], held: readonly Contract[] = []): Contract[] {
  let contracts = [...held];
  for (const event of events) {
    if (event.kind === 'trade') contracts.push(...event.fills.flatMap(({ contract }) => contract ?? []));
    else if (isContractChange(event)) contracts = contracts.map((one) => changedContract(one, event));
  }
  return contracts;
}

/** 4 reads "4 for 1", 1.5 "3 for 2", and 0.1 "1 for 10". */
export function describeRatio(ratio: number): string {
  for (let old = 1; old <= 100; old++) {
    if (Math.abs(ratio * old - Math.round(ratio * old)) < 1e-9)
      return `${Math.round(ratio * old)} for ${old}`;
  }
  return `${formatAmount(ratio)} for 1`;
}

export function describeChange(change: ContractChange): string {
  switch (change.kind) {
    case 'split':
      return change.ratio === 1 ? 'No split took place' : `Split ${describeRatio(change.ratio)}`;
    case 'redate':
      return change.from.expiresAt === change.to.expiresAt
        ? `The expiry of ${change.from.expiry} stands`
        : `Expiry moved from ${change.from.expiry} to ${change.to.expiry}`;
    case 'lot':
      return `Lot of ${change.root} ${change.expiry} set to ${formatAmount(change.multiplier)}`;
  }
}
