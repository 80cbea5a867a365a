// The daily report's part of the Risk screen: the totals, and then a section for each underlying.
import { formatAmount, formatCount, formatNumber } from '#core/format.ts';
import { AMOUNT, type ColumnOf, DECIMAL, SIGNED_WHOLE, WHOLE } from '#core/results/columns.ts';
import {
  episodeColumns,
  EXPOSURE,
  EXPOSURE_COLUMNS,
  LOSS_COLUMNS,
  LOSS_SHARES,
  MARGIN,
} from '#core/results/risk.ts';
import type { Episode } from '#core/risk/totals/replay.ts';
import type { Shifted } from '#core/risk/totals/shift.ts';
import type { RiskSurvey, SurveyedUnderlying } from '#core/tracking/risk/survey.ts';
import { charts, facts, labelled, pointsOf, spotVolTable, table } from '../document/blocks.ts';
import type { Block, Chart, Section } from '../document/model.ts';

export const moneyName = (one: { currency: string; synthetic: boolean }): string =>
  labelled(one.currency, one);

export const MONEY: ColumnOf<Parameters<typeof moneyName>[0]> = ['Currency', 'text', moneyName];
const UNDERLYING: ColumnOf<SurveyedUnderlying> = ['Underlying', 'text', (one) => one.underlying];

export function totalRiskTables({ underlyings, currencies }: RiskSurvey): Block[] {
  const { cash, vega, theta, rho } = EXPOSURE;
  const losses = {
    name: 'Value at risk',
    title: 'What can be lost in one trading day, modelled',
    note: "Expected shortfall is the mean loss on the worst 2.5% of days. Margin is an estimate by the OCC's price range, for broad US indexes only; a broker may ask for more.",
  };
  const summed = {
    name: 'Risk by currency',
    title: 'Risk by currency',
    note: 'Losses are added with no offset between underlyings.',
  };
  return [
    ...table(losses, underlyings, [
      UNDERLYING,
      MONEY,
      ['Priced', 'date', (one) => one.date],
      ...LOSS_COLUMNS,
      ['Breaches', WHOLE, (one) => one.breaches?.count],
      ['Days tested', WHOLE, (one) => one.breaches?.tested],
      MARGIN,
    ]),
    ...table({ name: 'Greeks', title: 'Greeks by underlying' }, underlyings, [
      UNDERLYING,
      MONEY,
      ...EXPOSURE_COLUMNS,
    ]),
    ...table(summed, currencies.length < underlyings.length ? currencies : [], [
      MONEY,
      cash,
      vega,
      theta,
      rho,
      ...LOSS_COLUMNS,
    ]),
  ];
}

const MOST_EPISODES = 5;
/** Each takes a line of the page. */
const MOST_NAMED_BARS = 16;

/** Sheets are numbered after the first underlying's, since a sheet's name is never a user's text. */
export function underlyingSection(risk: SurveyedUnderlying, index: number): Section {
  const { underlying, currency, breaches, replay, whatIf, surfaceMarks } = risk;
  const named = (name: string): string => (index === 0 ? name : `${name} ${index + 1}`);
  const episodes = (['day', 'week'] as const).flatMap((span) =>
    (replay?.[`${span}s`].worst ?? [])
      .slice(0, MOST_EPISODES)
      .map((one): Episode & { span: string } => ({ ...one, span })),
  );
  const portfolios = {
    name: named('Risk shares'),
    title: `${underlying} by portfolio, in ${currency}`,
    note: 'The shares add up to the expected shortfall; one below zero offsets the others.',
  };
  const worst = {
    name: named('Worst days'),
    title: `The worst of ${formatCount(replay?.days.count ?? 0, 'stored day')} and ${formatCount(replay?.weeks.count ?? 0, 'week')}, on these positions`,
    note: 'Each past move of spot and of the vol surface, at its full size, with no trade on the way.',
  };
  return {
    title: `${underlying} risk${risk.synthetic ? ', on synthetic data' : ''}`,
    blocks: [
      facts(
        [
          'Prices',
          `${formatNumber(risk.spot)} on ${risk.date}${surfaceMarks > 0 ? `; ${formatCount(surfaceMarks, 'leg')} marked from the surface` : ''}`,
        ],
        ['Risk model', risk.model],
        breaches && ['Breaches', breaches.verdict],
        replay && replay.splits.length > 0 && ['Not replayed', `Likely splits: ${replay.splits.join(', ')}`],
      ),
      ...table(
        portfolios,
        risk.portfolios.toSorted((a, b) => b.esShare - a.esShare),
        [['Portfolio', 'text', (one) => one.name], ...EXPOSURE_COLUMNS, ...LOSS_SHARES],
      ),
      ...charts(curveChart(risk), breachChart(risk)),
      ...(risk.vegaByExpiry.length > 0 ? charts(...vegaCharts(risk)) : []),
      ...shiftedTable(risk, whatIf, named('Spot and vol'), underlying),
      ...table(worst, episodes, [['Span', 'text', (one) => one.span], ...episodeColumns(currency)]),
      ...sheetsOf(risk, named),
    ],
  };
}

export function shiftedTable(
  risk: SurveyedUnderlying,
  { date, grid }: Shifted,
  name: string,
  whose: string,
): Block[] {
  const title = `${whose} by move in spot and vol: P&L ${date === risk.date ? 'at once' : `by ${date}`}, in ${risk.currency}`;
  return spotVolTable({ name, title }, risk.spot, grid);
}

function sheetsOf(risk: SurveyedUnderlying, named: (name: string) => string): Block[] {
  const sheet = (name: string): { name: string; title: string; dataOnly: true } => ({
    name: named(name),
    title: `${risk.underlying}: ${name.toLowerCase()}, in ${risk.currency}`,
    dataOnly: true,
  });
  const legs = risk.portfolios.flatMap(({ name, legs }) => legs.map((leg) => ({ ...leg, portfolio: name })));
  return [
    ...table(sheet('Legs'), legs, [
      ['Portfolio', 'text', (leg) => leg.portfolio],
      ['Leg', 'text', (leg) => leg.name],
      ['Quantity', AMOUNT, (leg) => leg.quantity],
      ['Mark', DECIMAL, (leg) => leg.price],
      ['Source', 'text', (leg) => leg.source],
      ...EXPOSURE_COLUMNS,
    ]),
    ...table(sheet('Vega by expiry'), risk.vegaByExpiry, [
      ['Expiry', 'date', (one) => one.expiry],
      ['Vega, per point', SIGNED_WHOLE, (one) => one.vega],
    ]),
    ...table(sheet('Vega by strike'), risk.vegaByStrike, [
      ['Strike', AMOUNT, (one) => one.strike],
      ['Vega, per point', SIGNED_WHOLE, (one) => one.vega],
    ]),
  ];
}

function curveChart({ underlying, currency, spot, whatIf: { curve } }: SurveyedUnderlying): Chart {
  return {
    title: 'P&L by spot, at once and with vols as now',
    x: { name: underlying, scale: 'number' },
    y: `P&L, ${currency}`,
    marker: { x: spot, label: 'Spot' },
    series: [{ name: 'P&L', points: pointsOf(curve.spots, curve.pnl), shape: 'line', colour: 0 }],
  };
}

function breachChart({ breaches, currency }: SurveyedUnderlying): Chart | null {
  if (!breaches || breaches.tested < 2) return null;
  const { days } = breaches;
  return {
    title: 'Value at risk against the next day',
    x: { name: 'Date', scale: 'date' },
    y: `P&L, ${currency}`,
    series: [
      { name: "The day's P&L", points: days.map(({ date, pnl }) => [date, pnl]), shape: 'dots', colour: 5 },
      {
        name: 'Value at risk',
        points: days.map(({ date, var99 }) => [date, -var99]),
        shape: 'line',
        colour: 0,
      },
    ],
  };
}

function vegaCharts({
  currency,
  vegaByExpiry,
  vegaByStrikeBand,
  strikeBand,
  spot,
}: SurveyedUnderlying): Chart[] {
  const y = `Vega, ${currency}`;
  const bars = { name: 'Vega', shape: 'bars', colour: 0 } as const;
  return [
    {
      title: 'Vega by expiry',
      x: { name: 'Expiry', scale: vegaByExpiry.length > MOST_NAMED_BARS ? 'date' : 'names' },
      y,
      series: [{ ...bars, points: vegaByExpiry.map(({ expiry, vega }) => [expiry, vega]) }],
    },
    {
      title: `Vega by strike, to the nearest ${formatAmount(strikeBand)}`,
      x: { name: 'Strike', scale: 'number' },
      y,
      marker: { x: spot, label: 'Spot' },
      series: [{ ...bars, points: vegaByStrikeBand.map(({ strike, vega }) => [strike, vega]) }],
    },
  ];
}
