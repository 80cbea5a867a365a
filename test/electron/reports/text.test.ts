import { expect, test } from 'vitest';
import { cellText, type ColumnOf, SIGNED_WHOLE } from '#core/results/columns.ts';
import { DELTA_UNITS, GAMMA_UNITS } from '#core/results/risk.ts';
import { facts, table } from '#electron/reports/document/blocks.ts';
import { blocksText } from '#electron/reports/writers/text.ts';

const COLUMNS: ColumnOf<{ name: string; pnl?: number }>[] = [
  ['Name', 'text', (row) => row.name],
  ['P&L', SIGNED_WHOLE, (row) => row.pnl],
];
const ROWS = [{ name: '2026', pnl: 1234.4 }, { name: '7' }];

test('a terminal aligns by style, and prints a table for spreadsheets only when asked', () => {
  const blocks = [
    facts(['Model', 'Merton']),
    ...table({ name: 'Detail', title: 'Each day', note: 'Modelled.', dataOnly: true }, ROWS, COLUMNS),
  ];
  expect(blocksText(blocks)).toBe('Model: Merton');
  expect(blocksText(blocks, ['Detail']).split('\n').slice(2)).toEqual([
    'Each day',
    'Name     P&L',
    '2026  +1,234',
    '7          –',
    'Modelled.',
  ]);
});

test('Greeks keep their decimals only while they are small', () => {
  const sizes = [0.00321, -12.3456, 1234.56];
  expect(sizes.map((size) => cellText(size, GAMMA_UNITS))).toEqual(['+0.0032', '-12.35', '+1,235']);
  expect(sizes.map((size) => cellText(size, DELTA_UNITS))).toEqual(['0', '-12.35', '+1,235']);
});
