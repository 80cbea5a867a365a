// The hedge judged: each forecast beside what happened, and the settings that would give the same hedge.
import { DAYS_PER_YEAR } from '#core/dates.ts';
import { formatAmount, formatCount, methodName, takesNodes } from '#core/format.ts';
import { isOnNodes } from '#core/hedging/methods/roll.ts';
import { nodesOn } from '#core/hedging/request.ts';
import { describeModel } from '#core/models/describe.ts';
import {
  choiceColumns,
  choiceRows,
  CHOICES_NOTE,
  outcomeColumns,
  outcomeRows,
  reasonColumns,
  reasonRows,
  runName,
} from '#core/results/outcomes.ts';
import { methodLabel } from '#core/simulation/strategies.ts';
import type { ChoiceOutcome } from '#core/tracking/outcomes/choices.ts';
import type { JudgedRun } from '#core/tracking/outcomes/judge.ts';
import type { SavedHedge } from '#core/tracking/portfolio/portfolio.ts';
import { charts, exposureBand, lines, paragraph, table } from '../../document/blocks.ts';
import type { Block, Chart, Section, Table } from '../../document/model.ts';
import type { PortfolioContent } from './content.ts';

export function outcomeBlocks({ run, horizons, notes }: JudgedRun): Block[] {
  const about = {
    name: 'Outcomes',
    title: `Forecast and outcome, in ${run.currency}`,
    note: `${runName(run)}. The outcome is what that position made, left alone, on the real chains. As traded is the ledger's P&L over those days.`,
    isLate: true,
  };
  return [...table(about, outcomeRows(run, horizons), outcomeColumns(run.currency)), ...notes.map(paragraph)];
}

export function reasonTable({ run, horizons }: JudgedRun): Table[] {
  const about = {
    name: 'Outcomes explained',
    title: `Why: the outcome by cause, in ${run.currency}`,
    note: "Modelled by repricing from mark to mark. First day is that day's spreads, fees and prices, where the run left them out.",
    isLate: true,
  };
  return table(about, reasonRows(horizons), reasonColumns(run.currency));
}

export function choiceBlocks(choices: readonly ChoiceOutcome[], currency: string): Block[] {
  const about = {
    name: 'Hold or roll',
    title: `Hold or roll, in ${currency}`,
    note: CHOICES_NOTE,
    isLate: true,
  };
  return [
    ...table(about, choiceRows(choices), choiceColumns(currency)),
    ...choices.flatMap(({ notes }) => notes).map(paragraph),
  ];
}

function pathCharts({ run, path }: JudgedRun): Chart[] {
  if (path.length < 2) return [];
  const delta = run.strategies.find(({ method }) => method === 'delta')!;
  const drawn = [
    { name: run.strategies[0].label, exposure: run.strategies[0].exposure, side: 'hedge' },
    { name: 'Daily delta', exposure: delta.exposure, side: 'delta' },
  ] as const;
  return drawn.map(({ name, exposure, side }, colour) => ({
    title: `${name}: outcome against forecast, discounted`,
    x: { name: `Days from ${run.date}`, scale: 'number' },
    y: `P&L, ${run.currency}`,
    series: [
      {
        name: 'Outcome',
        shape: 'line',
        colour,
        points: path.map((day) => [day.time * DAYS_PER_YEAR, day[side]]),
      },
    ],
    bands: [exposureBand('Forecast, 5% to 95%', exposure, 5, DAYS_PER_YEAR)],
  }));
}

export function outcomeSection({ view, judged, choices }: PortfolioContent): Section {
  const own = judged ? [...charts(...pathCharts(judged)), ...reasonTable(judged)] : [];
  return { title: 'Forecast against outcome', blocks: [...own, ...choiceBlocks(choices, view.currency)] };
}

/** Of the hedge that the run shown is of, or else of the last: from its opening through its rolls. */
export function recipe({ view: { hedges }, judged }: PortfolioContent): string {
  const shown = hedges.findIndex(({ id }) => id === judged?.run.hedgeId);
  const opening = hedges.findLastIndex(({ purpose }, i) => purpose !== 'roll' && (shown < 0 || i <= shown));
  const next = hedges.findIndex(({ purpose }, i) => purpose !== 'roll' && i > opening);
  return lines(...hedges.slice(Math.max(0, opening), next < 0 ? undefined : next).map(settingsOf));
}

const DELTA_IN = { underlying: 'the underlying', future: 'a future', synthetic: 'a synthetic forward' };

function settingsOf({ purpose, request, hedge }: SavedHedge): string {
  const { date, method, rungs, model } = hedge;
  const onNodes = purpose === 'roll' ? 'GQ' : methodName(method, rungs.length);
  const name = isOnNodes(method) ? onNodes : methodLabel(method);
  const ranges = rungs.map(
    ({ root, expiry, minStrike, maxStrike }, i) =>
      `${root} ${expiry} in [${formatAmount(minStrike)}, ${formatAmount(maxStrike)}]` +
      ((purpose === 'roll' ? isOnNodes(method) : takesNodes(method))
        ? ` with ${formatCount(nodesOn(request, i), 'node')}`
        : ''),
  );
  const parts = [
    `${name}${method === 'fit' ? `, at most ${formatCount(request.maxLegs, 'leg')},` : ''} on ${ranges.join(' and ')}`,
    describeModel(model),
    request.optionsOnly ? 'options only' : `delta in ${DELTA_IN[request.deltaIn]}`,
    request.allowShorts && 'sales allowed',
    request.minOpenInterest > 0 && `open interest from ${formatAmount(request.minOpenInterest)}`,
    request.minSize > 0 && `quoted size from ${formatAmount(request.minSize)}`,
    request.pinned.length > 0 && `${formatCount(request.pinned.length, 'leg')} pinned`,
    request.banned.length > 0 && `${formatCount(request.banned.length, 'leg')} banned`,
    request.order && 'then edited by hand',
  ];
  return `${purpose === 'roll' ? 'Rolled' : 'Built'} on ${date}: ${parts.filter(Boolean).join('; ')}.`;
}
