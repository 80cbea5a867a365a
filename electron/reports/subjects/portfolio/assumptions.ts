import { formatAmount, formatCount, formatNumber, formatPercent } from '#core/format.ts';
import type { BuiltHedge } from '#core/hedging/ticket.ts';
import { contractKey } from '#core/instruments/contracts.ts';
import { describeRiskModel } from '#core/market/dynamics/describe.ts';
import { describeModel } from '#core/models/describe.ts';
import { SOURCE_HASH_NOTE } from '#core/results/chain.ts';
import { DECIMAL, WHOLE } from '#core/results/columns.ts';
import { contractColumns, inTicketOrder } from '#core/results/portfolio.ts';
import { valueDays } from '#core/tracking/marks/history.ts';
import { fundingAfter } from '#core/tracking/ledger/ledger.ts';
import { eventsOf, type SavedHedge } from '#core/tracking/portfolio/portfolio.ts';
import type { Volatility } from '#core/units.ts';
import { facts, lines, sentences, table } from '../../document/blocks.ts';
import type { Fact, Section, Table } from '../../document/model.ts';
import type { PortfolioContent } from './content.ts';

const MODEL_SOURCES: Record<BuiltHedge['modelSource'], string> = {
  calibrated: "fitted to that day's quotes",
  'target-vol': "at the target's implied vol",
  manual: 'set by hand',
};

/** More would fill page after page. */
const MOST_RUNS = 200;

export function assumptionsSection(content: PortfolioContent): Section {
  const { view, simulation } = content;
  const { terms } = view;
  const funding = fundingAfter(eventsOf(view));
  return {
    title: 'Assumptions and sources',
    blocks: [
      facts(
        ...view.hedges.map((saved) => hedgeFact(saved, content)),
        [
          'Contracts',
          `${terms.exercise === 'american' ? 'American' : 'European'} exercise, in ${terms.currency}; the day closes at ${terms.closeTime} ${terms.zone}.`,
        ],
        [
          'Funding',
          `Cash earns ${formatPercent(funding.rate, 2)} a year and the underlying yields ${formatPercent(funding.dividendYield, 2)}, from the forwards of one month to one year when they were last set.`,
        ],
        !('unavailable' in simulation) && [
          'Simulation',
          `Seed ${simulation.settings.seed}, ${formatNumber(simulation.settings.paths, 0)} paths.`,
        ],
        view.marks.every(({ source }) => source === 'quote') && [
          'Marks',
          "Every option's mark, on every day, was its own quote.",
        ],
        ['Sources', sourcesText(content)],
        ...overrideFacts(content),
        ...dataFacts(content),
      ),
      ...sourcesTable(content),
      ...unquotedTables(content),
    ],
  };
}

function hedgeFact({ hedge, purpose, snapshotId }: SavedHedge, { fits }: PortfolioContent): Fact {
  const { date, model, modelSource, modelError, rungs, warnings } = hedge;
  const ranges = rungs.map(
    ({ root, expiry, minStrike, maxStrike }) =>
      `${root} ${expiry}, strikes ${formatAmount(minStrike)} to ${formatAmount(maxStrike)}`,
  );
  const points = (error: Volatility): string => `${formatNumber(error * 100)} vol points (root mean square)`;
  const ofChain = fits.get(snapshotId)?.warnings ?? [];
  const best = fits.get(snapshotId)?.calibrations[model.kind];
  return [
    `${purpose === 'roll' ? 'Roll' : 'Hedge'} of ${date}`,
    lines(
      `Model: ${describeModel(model)}, ${MODEL_SOURCES[modelSource]}.`,
      modelError !== null
        ? `Fit error: ${points(modelError)}.`
        : best &&
            `Fit error: at best, such a model misses ${formatCount(best.quoteCount, 'quote')} of that day by ${points(best.rmsVolError)}.`,
      `Risk model: ${describeRiskModel(hedge.riskModel)}.`,
      `Rungs: ${ranges.join('; ')}.`,
      ...warnings.filter((warning) => !ofChain.includes(warning)),
    ),
  ];
}

function dataFacts({ chains, fits }: PortfolioContent): Fact[] {
  const all = [...fits.values(), ...chains].flatMap(({ date, warnings }) =>
    warnings.map((warning) => ({ date, warning })),
  );
  return [...Map.groupBy(all, ({ warning }) => warning)].map(([warning, uses]) => {
    const dates = new Set(uses.map(({ date }) => date));
    return [dates.size === 1 ? `Chain of ${uses[0].date}` : formatCount(dates.size, 'chain'), warning];
  });
}

function overrideFacts({ chains }: PortfolioContent): Fact[] {
  return chains.flatMap(({ date, overrides: { spot, rate, series = [] } }): Fact[] => {
    const parts = [
      spot !== undefined && `Spot ${formatNumber(spot)}.`,
      rate !== undefined && `Rate ${formatPercent(rate, 2)}.`,
      ...series.flatMap(({ root, expiry, forward, discount }) => [
        forward !== undefined && `Forward of ${root} ${expiry} ${formatNumber(forward)}.`,
        discount !== undefined && `Discount factor of ${root} ${expiry} ${formatNumber(discount, 4)}.`,
      ]),
    ];
    return parts.some(Boolean) ? [['Set by hand', sentences(`On ${date}:`, ...parts)]] : [];
  });
}

/** More names than this are left to the workbook. */
const MOST_NAMES = 3;

function sourcesText({ chains }: PortfolioContent): string {
  const names = [...new Set(chains.flatMap(({ sources }) => sources.map(({ name }) => name)))];
  if (names.length === 0) return 'The chains were generated, and come from no file.';
  const files =
    names.length > MOST_NAMES
      ? `${formatCount(names.length, 'file')}, from ${names[0]} to ${names[names.length - 1]}`
      : names.join(', ');
  return `${files}. The workbook lists each with its hash.`;
}

function sourcesTable({ chains }: PortfolioContent): Table[] {
  const uses = chains.flatMap(({ date, sources }) => sources.map((source) => ({ date, ...source })));
  return table(
    { name: 'Sources', title: 'Source files', note: SOURCE_HASH_NOTE, dataOnly: true },
    [...Map.groupBy(uses, ({ name, sha256 }) => `${name} ${sha256}`).values()],
    [
      ['From', 'date', (all) => all[0].date],
      ['To', 'date', (all) => all[all.length - 1].date],
      ['File', 'text', (all) => all[0].name],
      ['SHA-256', 'code', (all) => all[0].sha256],
    ],
  );
}

function unquotedTables({ view, observations }: PortfolioContent): Table[] {
  const days = observations.length > 0 ? valueDays(eventsOf(view), observations) : [];
  const marks = days.flatMap(({ positions, observation }, day) =>
    positions
      .filter(({ source }) => source === 'surface' || source === 'stale')
      .map((position) => ({ ...position, day, date: observation.date })),
  );
  const byContract = [
    ...Map.groupBy(
      marks.toSorted(inTicketOrder),
      ({ book, contract, source }) => `${book} ${contractKey(contract)} ${source}`,
    ).values(),
  ];
  // The place in the list less the day is constant along a run of consecutive days.
  const byRun = byContract.flatMap((same) =>
    [...Map.groupBy(same.keys(), (i) => same[i].day - i).values()].map((run) => run.map((i) => same[i])),
  );
  const isBrief = byRun.length > MOST_RUNS;
  const runs = (isBrief ? byContract : byRun).map((run) => ({
    ...run[run.length - 1],
    from: run[0].date,
    count: run.length,
  }));
  const about = {
    name: 'Not quotes',
    title: 'Marks that were not quotes',
    note: sentences(
      isBrief
        ? 'One row for each contract; the workbook lists each day.'
        : 'One row for each run of marked days.',
      'Surface: modelled from the fitted smile. Stale: modelled from the last vol known, or the intrinsic value of a contract not yet settled.',
    ),
  };
  return [
    ...table(about, runs, [
      ...contractColumns(view.underlying),
      ['Source', 'text', (run) => run.source],
      ['From', 'date', (run) => run.from],
      ['To', 'date', (run) => run.date],
      ['Marks', WHOLE, (run) => run.count],
      ['Last mark', DECIMAL, (run) => run.price],
    ]),
    ...table({ name: 'Not quotes by day', title: 'Each mark that was not a quote', dataOnly: true }, marks, [
      ['Date', 'date', (mark) => mark.date],
      ...contractColumns(view.underlying),
      ['Source', 'text', (mark) => mark.source],
      ['Mark', DECIMAL, (mark) => mark.price],
      ['Priced on', 'date', (mark) => mark.pricedOn],
    ]),
  ];
}
