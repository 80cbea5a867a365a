// The document in a terminal. Charts and headline figures are left out: they repeat the tables.
import { cellText, type ColumnOf, isNumeric } from '#core/results/columns.ts';
import { lines, table } from '../document/blocks.ts';
import type { Block, Report, Table } from '../document/model.ts';

export function reportText({ title, subtitle, sections }: Report, alsoData?: readonly string[]): string {
  const blocks = sections.flatMap((section) => section.blocks);
  return `${title}\n${subtitle}\n\n${blocksText(blocks, alsoData)}`;
}

/** `alsoData` names the tables for spreadsheets that are wanted too. */
export function blocksText(blocks: readonly Block[], alsoData: readonly string[] = []): string {
  const isShown = (block: Block): boolean =>
    block.kind !== 'table' || !block.dataOnly || alsoData.includes(block.name);
  return blocks.filter(isShown).map(blockText).filter(Boolean).join('\n\n');
}

export function tableText<Row>(rows: readonly Row[], columns: readonly ColumnOf<Row>[], title = ''): string {
  return blocksText(table({ name: title, title }, rows, columns));
}

function blockText(block: Block): string {
  if (block.kind === 'table') return lines(block.title, gridText(block), block.note);
  if (block.kind === 'facts')
    return lines(...block.facts.map(([label, text]) => (label ? `${label}: ${text}` : text)));
  return 'text' in block ? block.text : '';
}

function gridText({ columns, rows }: Table): string {
  const aligned = columns.map(({ title, style }, i) => {
    const texts = [title, ...rows.map((row) => cellText(row[i], style))];
    const width = texts.reduce((most, text) => Math.max(most, text.length), 0);
    return texts.map((text) => (isNumeric(style) ? text.padStart(width) : text.padEnd(width)));
  });
  return aligned[0]
    .map((_, line) =>
      aligned
        .map((texts) => texts[line])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
