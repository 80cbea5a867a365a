import { formatSigned } from '#core/format.ts';
import type { Exposure } from '#core/tracking/risk/totals.ts';
import type { LegRisk, PortfolioLegs } from '#core/tracking/risk/leg-risk.ts';
import type { RiskReport, UnderlyingRisk } from '#core/tracking/risk/report.ts';
import type { Money } from '#core/units.ts';

/** A line of the table of positions. Units of different underlyings do not add, so a currency's has none. */
export interface TreeRow extends Omit<Exposure, 'greeks'> {
  readonly level: 'currency' | 'underlying' | 'portfolio' | 'leg';
  readonly key: string;
  readonly name: string;
  readonly currency: string;
  readonly synthetic?: boolean;
  readonly greeks: Partial<Exposure['greeks']>;
  readonly var99?: Money;
  readonly esShare?: Money;
  /** Absent where it has nothing beneath it. */
  readonly isOpen?: boolean;
  readonly portfolioId?: number;
  readonly leg?: LegRisk;
}

const portfolioKey = (underlying: string, name: string): string => `${underlying} / ${name}`;

/** The ids of the portfolios whose legs are shown. */
export function openedIn({ underlyings }: RiskReport, toggled: ReadonlySet<string>): number[] {
  return underlyings.flatMap(({ underlying, portfolios }) =>
    portfolios.filter(({ name }) => toggled.has(portfolioKey(underlying, name))).map(({ id }) => id),
  );
}

/** Underlyings start open and portfolios shut; `toggled` holds the keys of those turned the other way. */
export function treeOf(
  { currencies, underlyings }: RiskReport,
  legs: PortfolioLegs,
  toggled: ReadonlySet<string>,
): TreeRow[] {
  return currencies.flatMap((total) => {
    const rows = underlyings
      .filter(({ underlying }) => total.underlyings.includes(underlying))
      .flatMap((underlying) => underlyingRows(underlying, legs, toggled));
    if (total.underlyings.length === 1) return rows;
    const name = `All in ${total.currency}`;
    return [...rows, { ...total, level: 'currency', key: name, name, esShare: total.es975 }];
  });
}

function underlyingRows(
  risk: UnderlyingRisk,
  legsOf: PortfolioLegs,
  toggled: ReadonlySet<string>,
): TreeRow[] {
  const { underlying: name, currency } = risk;
  const isOpen = !toggled.has(name);
  const head: TreeRow = { ...risk, level: 'underlying', key: name, name, esShare: risk.es975, isOpen };
  const portfolios = isOpen ? risk.portfolios.toSorted((a, b) => b.esShare - a.esShare) : [];
  return [
    head,
    ...portfolios.flatMap((portfolio): TreeRow[] => {
      const key = portfolioKey(name, portfolio.name);
      const portfolioId = portfolio.id;
      const legs = (toggled.has(key) ? (legsOf[portfolioId] ?? []) : []).map((leg): TreeRow => {
        const name = `${formatSigned(leg.quantity, 0, 4)} ${leg.name}`;
        return { ...leg, level: 'leg', key: `${key} / ${name}`, name, currency, leg };
      });
      return [
        { ...portfolio, level: 'portfolio', key, currency, portfolioId, isOpen: toggled.has(key) },
        ...legs,
      ];
    }),
  ];
}
