import { formatAmount, formatCount, formatMoney, formatNumber, formatSigned } from '#core/format.ts';
import { cellText, MOVE } from '#core/results/columns.ts';
import { episodeColumns, EXPOSURE_COLUMNS, LOSS_COLUMNS, MARGIN } from '#core/results/risk.ts';
import type { Replay } from '#core/risk/totals/replay.ts';
import type { Shifted } from '#core/risk/totals/shift.ts';
import type { RiskSurvey, SurveyedUnderlying } from '#core/tracking/risk/survey.ts';
import { lines, paragraphs } from '../../reports/document/blocks.ts';
import { shiftedTable, totalRiskTables, underlyingSection } from '../../reports/subjects/daily-risk.ts';
import { blocksText, tableText } from '../../reports/writers/text.ts';

interface Detail {
  readonly legs?: boolean;
  readonly isShifted: boolean;
}

export function riskText(survey: RiskSurvey, detail: Detail): string {
  const { underlyings, caveats, date } = survey;
  return paragraphs(
    blocksText(totalRiskTables(survey)),
    ...underlyings.map((risk) => underlyingText(risk, detail)),
    underlyings.length === 0 && `Nothing that can be priced is held${date ? ` on ${date}` : ''}.`,
    lines(...caveats.map(({ message }) => message)),
  );
}

function underlyingText(risk: SurveyedUnderlying, { legs, isShifted }: Detail): string {
  const { currency, margin, replay, trial, whatIf } = risk;
  // The replay is given in full below, and there is no chart to stand for the strikes.
  const vegaByStrike = risk.vegaByStrikeBand.filter(({ vega }) => vega !== 0);
  const { title, blocks } = underlyingSection({ ...risk, replay: null, vegaByStrike }, 0);
  const pointText = ({ point }: Shifted): string | false =>
    isShifted &&
    `With the moves given, at ${formatNumber(point.spot)}: ${formatSigned(point.pnl, 0)}, and a delta of ${formatSigned(point.delta)}. The grid has their skew.`;
  return paragraphs(
    lines(
      title,
      `One-day value at risk, 99%: ${formatMoney(risk.var99, currency)}.`,
      `Strikes are grouped to the nearest ${formatAmount(risk.strikeBand)}.`,
      margin &&
        `Margin is estimated over moves of ${margin.range.map((move) => cellText(move, MOVE)).join(' to ')}.`,
    ),
    blocksText(blocks, ['Vega by expiry', 'Vega by strike', ...(legs ? ['Legs'] : [])]),
    pointText(whatIf),
    replay && replayText(replay, currency),
    trial && trialText(trial, currency),
    trial && blocksText(shiftedTable(risk, trial.whatIf, 'Trial', 'With the trial trade')),
    trial && pointText(trial.whatIf),
  );
}

function replayText(replay: Replay, currency: string): string {
  const tables = (['day', 'week'] as const).map((span) => {
    const { count, worst } = replay[`${span}s`];
    const stored = formatCount(count, `stored ${span}`);
    if (count === 0) return `No two stored chains are a ${span} apart.`;
    if (worst.length === 0) return `None of ${stored} would lose money.`;
    return tableText(worst, episodeColumns(currency), `The worst of ${stored}, on these positions`);
  });
  const { splits } = replay;
  return paragraphs(...tables, splits.length > 0 && `Left out, as likely splits: ${splits.join(', ')}.`);
}

function trialText(trial: NonNullable<SurveyedUnderlying['trial']>, currency: string): string {
  const { legs, outlay, edge, before, after } = trial;
  return lines(
    `Trial trade, not recorded: an outlay of ${formatMoney(outlay, currency)}, and ${formatSigned(edge, 0)} against the marks`,
    ...legs.map(
      ({ quantity, name, price, source }) =>
        `  ${formatSigned(quantity, 0, 4)} ${name}, marked at ${formatNumber(price)} (${source})`,
    ),
    tableText(
      [before, after],
      [
        ['', 'text', (row) => (row === before ? 'Before' : 'After')],
        ...EXPOSURE_COLUMNS,
        ...LOSS_COLUMNS,
        MARGIN,
      ],
    ),
  );
}
