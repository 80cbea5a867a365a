// The colours and the imprint that pages share.
import type { Cell } from '#core/results/columns.ts';
import type { Imprint, Table } from '../document/model.ts';

export const INK = {
  text: '#1b2430',
  muted: '#566273',
  line: '#dde2e8',
  wash: '#f2f4f7',
  accent: '#1d5fc2',
  gain: '#11703f',
  loss: '#b92a2a',
  caution: '#7d5200',
  cautionWash: '#fff5dc',
} as const;

/** Read from the text, so that a figure which rounds to zero has no colour. */
export function toneOf(text: string): 'gain' | 'loss' | 'text' {
  return text.startsWith('+') ? 'gain' : text.startsWith('-') ? 'loss' : 'text';
}

const [DEEPEST_GAIN, DEEPEST_LOSS] = [
  [140, 210, 170],
  [240, 150, 145],
];

/** The cell's background in a heat table, if it has one. */
export function shadeOf({ heat }: Table, column: number, cell: Cell): string | null {
  if (!heat || column < heat.from || typeof cell !== 'number' || heat.scale === 0) return null;
  const depth = Math.sqrt(Math.min(1, Math.abs(cell) / heat.scale));
  const channels = (cell < 0 ? DEEPEST_LOSS : DEEPEST_GAIN).map((deepest) =>
    Math.round(255 + (deepest - 255) * depth),
  );
  return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`;
}

export function imprintText({ version, writtenAt }: Imprint): string {
  return `Spandesk ${version}, ${new Date(writtenAt).toISOString().slice(0, 16).replace('T', ' ')} UTC`;
}
