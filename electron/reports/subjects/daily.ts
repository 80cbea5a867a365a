import { daysBetween } from '#core/dates.ts';
import { formatCount } from '#core/format.ts';
import type { Snapshot } from '#core/market/snapshot.ts';
import { minBy, sumOf } from '#core/math/arrays.ts';
import { DECIMAL, SIGNED, SIGNED_WHOLE, WHOLE } from '#core/results/columns.ts';
import { EXPOSURE } from '#core/results/risk.ts';
import type { PortfolioSummary } from '#core/tracking/portfolio/portfolio.ts';
import { FRESH_DAYS } from '#core/tracking/risk/caveats.ts';
import type { RiskSurvey } from '#core/tracking/risk/survey.ts';
import type { IsoDate, Money } from '#core/units.ts';
import { charts, labelled, paragraph, table, warnings } from '../document/blocks.ts';
import type { Chart, Report, Section } from '../document/model.ts';
import { MONEY, moneyName, totalRiskTables, underlyingSection } from './daily-risk.ts';

export interface DailyPortfolio extends PortfolioSummary {
  /** What the trader is to do now, if anything. */
  readonly due: string | null;
  /** Null where today's position cannot be priced in full. */
  readonly risk: { readonly by: IsoDate; readonly error: Money; readonly worstGap: Money } | null;
}

export interface DailyContent {
  /** The date asked for, or else the calendar's in UTC. */
  readonly today: IsoDate;
  /** The open ones. */
  readonly portfolios: readonly DailyPortfolio[];
  readonly closedCount: number;
  /** How many were not chosen. */
  readonly otherCount: number;
  readonly risk: RiskSurvey;
  /** For a nightly run. */
  readonly imported: FolderImport | null;
}

const MOST_BARS = 12;

export function dailyReport(content: DailyContent): Report {
  const { today, portfolios, closedCount, otherCount, risk, imported } = content;
  const dates = portfolios.map(({ date }) => date).sort();
  const marked =
    dates.length === 0 ? [] : [`marked on ${[...new Set([dates[0], dates[dates.length - 1]])].join(' to ')}`];
  const closed = closedCount > 0 ? [`${closedCount} closed and left out`] : [];
  const others = otherCount > 0 ? [`${otherCount} not chosen`] : [];
  return {
    kind: 'Daily report',
    title: `Open portfolios, ${today}`,
    subtitle: [formatCount(portfolios.length, 'portfolio'), ...marked, ...closed, ...others].join(' · '),
    fileName: `spandesk-daily-${today}`,
    synthetic: portfolios.length > 0 && portfolios.every(({ synthetic }) => synthetic),
    sections: [
      summarySection(content),
      ...(portfolios.length > 0
        ? [pnlSection(portfolios), riskSection(portfolios), dueSection(portfolios)]
        : []),
      ...risk.underlyings.map(underlyingSection),
      ...(imported ? [importSection(imported)] : []),
    ],
  };
}

function summarySection({ today, portfolios, risk, imported }: DailyContent): Section {
  // Amounts are added only within one of these, so never across currencies, nor made-up money to real.
  const books = [...Map.groupBy(portfolios, moneyName)].sort(([a], [b]) => a.localeCompare(b));
  const matters = portfolios.flatMap((portfolio) =>
    mattersOf(portfolio, today).map((matter) => ({ name: portfolio.name, matter })),
  );
  const totals = {
    name: 'Totals',
    title: 'Totals by currency',
    note: 'Each portfolio counts at its own last mark. Currencies are never added together.',
  };
  return {
    title: 'Summary',
    blocks: [
      ...warnings(
        portfolios.some(({ synthetic }) => synthetic) &&
          'Portfolios on synthetic data are labelled so, and totalled apart from the others.',
        imported &&
          imported.leftOut.length > 0 &&
          `${formatCount(imported.leftOut.length, 'file was', 'files were')} not imported; see the last section.`,
        imported && !imported.snapshots.some(({ isNew }) => isNew) && 'This run imported no new chain.',
      ),
      ...table(totals, books, [
        ['Currency', 'text', ([book]) => book],
        ['Portfolios', WHOLE, ([, all]) => all.length],
        ['Premium received', DECIMAL, ([, all]) => sumOf(all, (one) => one.premium)],
        [
          'Since the last mark',
          SIGNED,
          ([, all]) =>
            all.every((one) => one.dayPnl === null) ? null : sumOf(all, (one) => one.dayPnl ?? 0),
        ],
        ['Net P&L', SIGNED, ([, all]) => sumOf(all, (one) => one.pnl)],
      ]),
      ...totalRiskTables(risk),
      ...table({ name: 'Caveats', title: 'Stale, doubtful or left out of the risk above' }, risk.caveats, [
        ['Underlying', 'text', (one) => one.underlying],
        ['Caveat', 'text', (one) => one.message],
      ]),
      ...table({ name: 'Attention', title: 'Needs attention' }, matters, [
        ['Portfolio', 'text', (row) => row.name],
        ['Matter', 'text', (row) => row.matter],
      ]),
      ...(matters.length === 0
        ? [paragraph(portfolios.length > 0 ? 'Nothing needs attention.' : 'There is no open portfolio.')]
        : []),
      ...books.flatMap(([book, all]) => charts(all.length > 1 && pnlChart(book, all))),
    ],
  };
}

function mattersOf({ due, doubts, date, synthetic, underlying }: DailyPortfolio, today: IsoDate): string[] {
  const age = daysBetween(date, today);
  return [
    due !== null && due,
    ...doubts,
    !synthetic &&
      age > FRESH_DAYS &&
      `Last marked on ${date}, ${formatCount(age, 'day')} ago. Import a newer ${underlying} chain.`,
  ].filter((matter) => matter !== false);
}

function pnlChart(book: string, all: readonly DailyPortfolio[]): Chart {
  const largest = all
    .toSorted((a, b) => Math.abs(b.pnl) - Math.abs(a.pnl))
    .slice(0, MOST_BARS)
    .sort((a, b) => a.pnl - b.pnl);
  return {
    title: `Net P&L in ${book}${all.length > MOST_BARS ? `: the ${MOST_BARS} largest of ${all.length}` : ''}`,
    x: { name: 'Portfolio', scale: 'names' },
    y: `Net P&L, ${all[0].currency}`,
    series: [
      { name: 'Net P&L', shape: 'bars', colour: 0, points: largest.map(({ name, pnl }) => [name, pnl]) },
    ],
  };
}

function pnlSection(portfolios: readonly DailyPortfolio[]): Section {
  const about = {
    name: 'P&L',
    title: 'P&L of each portfolio',
    note: '"Surface" counts the positions that are marked from the fitted smile, not from a quote.',
  };
  const blocks = table(about, portfolios, [
    ['Portfolio', 'text', (one) => one.name],
    MONEY,
    ['Marked', 'date', (one) => one.date],
    ['Spot', DECIMAL, (one) => one.spot],
    ['Target P&L', SIGNED_WHOLE, (one) => one.targetPnl],
    ['Hedge P&L', SIGNED_WHOLE, (one) => one.hedgePnl],
    ['Net P&L', SIGNED_WHOLE, (one) => one.pnl],
    ['Since the last mark', SIGNED_WHOLE, (one) => one.dayPnl],
    ['Surface', WHOLE, (one) => one.surfaceMarks],
  ]);
  return { title: 'P&L', blocks };
}

function riskSection(portfolios: readonly DailyPortfolio[]): Section {
  const about = {
    name: 'Risk',
    title: 'Net risk of each portfolio, modelled',
    note: 'The typical error is the root mean square of the P&L to the date beside it. The worst gap is over overnight moves of up to 20% either way. Both are left out where a position cannot be priced.',
  };
  const blocks = table(about, portfolios, [
    ['Portfolio', 'text', (one) => one.name],
    MONEY,
    EXPOSURE.delta,
    EXPOSURE.gamma,
    EXPOSURE.vega,
    EXPOSURE.theta,
    ['Worst gap', SIGNED_WHOLE, (one) => one.risk?.worstGap],
    ['Typical error', WHOLE, (one) => one.risk?.error],
    ['By', 'date', (one) => one.risk?.by],
  ]);
  return { title: 'Risk', blocks };
}

function dueSection(portfolios: readonly DailyPortfolio[]): Section {
  const byDate = portfolios.toSorted((a, b) => (a.next?.date ?? '').localeCompare(b.next?.date ?? ''));
  const blocks = table({ name: 'Due', title: 'The next event of each portfolio, earliest first' }, byDate, [
    ['Date', 'date', (one) => one.next?.date],
    ['Portfolio', 'text', (one) => one.name],
    ['Target', 'text', (one) => one.target],
    ['Event', 'text', (one) => one.next?.message],
  ]);
  return { title: 'What is due', blocks };
}

function importSection({
  fileCount,
  snapshots,
  leftOut,
  skippedRows,
  warnings: notes,
}: FolderImport): Section {
  const fresh = snapshots.filter(({ isNew }) => isNew);
  const counts = `${formatCount(fresh.length, 'new chain')}, ${snapshots.length - fresh.length} already stored; ${formatCount(skippedRows, 'row')} left out`;
  return {
    title: 'Import',
    blocks: [
      paragraph(
        fileCount === 0 ? 'The folder held no files.' : `${formatCount(fileCount, 'file')} read: ${counts}.`,
      ),
      ...table({ name: 'Not imported', title: 'Files that were not imported' }, leftOut, [
        ['Reason', 'text', (reason) => reason],
      ]),
      ...table(
        { name: 'Imported', title: 'New chains' },
        [...Map.groupBy(fresh, ({ underlying }) => underlying)],
        [
          ['Underlying', 'text', ([underlying, all]) => labelled(underlying, all[0])],
          ['From', 'date', ([, all]) => minBy(all, ({ asOf }) => asOf)?.date],
          ['To', 'date', ([, all]) => minBy(all, ({ asOf }) => -asOf)?.date],
          ['Chains', WHOLE, ([, all]) => all.length],
          ['Quotes', WHOLE, ([, all]) => sumOf(all, ({ quoteCount }) => quoteCount)],
        ],
      ),
      ...table({ name: 'Import warnings', title: 'Warnings' }, notes, [['Warning', 'text', (note) => note]]),
    ],
  };
}

interface ImportedChain extends Pick<Snapshot, 'underlying' | 'date' | 'asOf' | 'synthetic'> {
  readonly quoteCount: number;
  readonly isNew: boolean;
}

export interface FolderImport<Chain = ImportedChain> {
  readonly fileCount: number;
  readonly snapshots: readonly Chain[];
  /** For each file that gave nothing, its name and why. */
  readonly leftOut: readonly string[];
  readonly skippedRows: number;
  readonly warnings: readonly string[];
}
