import type { Comparison } from '#core/lab/chain-comparison.ts';
import type { Curves } from '#core/lab/chain-curves.ts';
import { COMPARISON_KEY, comparisonColumns, curveColumns, questionsOf } from '#core/results/comparison.ts';
import { paragraphs } from '../../reports/document/blocks.ts';
import { tableText } from '../../reports/writers/text.ts';

export function comparisonText({ methods, notes }: Comparison, currency: string): string {
  const table = tableText(
    methods,
    comparisonColumns(methods, currency),
    `Methods side by side: modelled, in ${currency}`,
  );
  return paragraphs(table, [COMPARISON_KEY, ...notes].join('\n'));
}

export function curvesText(curves: Curves, currency: string): string {
  return paragraphs(
    ...questionsOf(curves).map((question) =>
      question.points.length === 0
        ? `${question.title}: no other choice can be traded.`
        : tableText(
            question.points,
            curveColumns(question, currency),
            `${question.title}: GQ_n, modelled, in ${currency}`,
          ),
    ),
  );
}
