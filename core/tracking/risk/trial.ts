import { badInput } from '../../errors.ts';
import { formatContract } from '../../format.ts';
import type { FillRef } from '../../import/positions/fill-ref.ts';
import { type Contract, isOption } from '../../instruments/contracts.ts';
import { futuresIn, type Holding, holdingOf, lineOf, netHolding } from '../../instruments/holding.ts';
import { type MarkedLeg, markLeg } from '../../market/marked-leg.ts';
import type { Market } from '../../market/market.ts';
import { sumOf } from '../../math/arrays.ts';
import { settingIn, standingOf } from '../../risk/standing.ts';
import { type PackedPosition, packPosition } from '../../risk/totals/packed.ts';
import { type Reach, reachOf } from '../../risk/totals/shift.ts';
import type { IsoDate, Money } from '../../units.ts';
import { contractNamed, inChainUnits } from '../events/naming.ts';
import { type LegRisk, legRisks } from './leg-risk.ts';
import { type NamedLedger, netOn, type Totals, totalsOf } from './totals.ts';

/** A trade that is not recorded, and what it would do to the risk of one underlying. */
export interface TrialEffect {
  /** One for each fill, at its mark. */
  readonly legs: readonly LegRisk[];
  /** Paid for options and the underlying, with fees. A future costs nothing to enter. */
  readonly outlay: Money;
  /** Gained at once against the marks. The sliders count it, and the one-day losses do not. */
  readonly edge: Money;
  readonly before: Totals;
  readonly after: Totals;
}

export interface Trial {
  readonly effect: TrialEffect;
  /** With the trade. */
  readonly position: PackedPosition;
  readonly reach: Reach;
}

/** A fill without a price is at its mark. */
export function tryTrade(
  market: Market,
  ledgers: readonly NamedLedger[],
  date: IsoDate,
  fills: readonly FillRef[],
): Trial {
  const before = netOn(market, ledgers, date);
  const known = before.positions.map(({ contract }) => contract);
  const traded = fills.map((given) => {
    const fill = inChainUnits(market, given);
    const contract = contractNamed(market, known, fill);
    const holding = bought(market, contract, fill.quantity);
    const [leg] = legRisks(market, holding);
    const { price = leg.price, fee = 0 } = fill;
    const units = fill.quantity * (contract?.multiplier ?? 1);
    const outlay = fee + (contract && !isOption(contract) ? 0 : units * price);
    return { holding, leg, outlay, edge: units * (leg.price - price) - fee };
  });
  const after = netHolding([before, ...traded.map(({ holding }) => holding)]);
  const edge = sumOf(traded, (one) => one.edge);
  const position = packPosition(standingOf(settingIn(market), after), edge, futuresIn(after).map(lineOf));
  return {
    effect: {
      legs: traded.map(({ leg }) => leg),
      outlay: sumOf(traded, ({ outlay }) => outlay),
      edge,
      before: totalsOf(market, before),
      after: totalsOf(market, after),
    },
    position,
    reach: reachOf(position),
  };
}

function bought(market: Market, contract: Contract | null, quantity: number): Holding<MarkedLeg> {
  if (!contract) return holdingOf([], quantity);
  if (contract.expiresAt <= market.asOf)
    throw badInput(
      `${formatContract(contract)} had expired by the prices of ${market.date}. Try a later one.`,
    );
  return holdingOf([markLeg(market, { book: 'hedge', contract, quantity })]);
}
