import { buffer } from 'node:stream/consumers';
import PDFDocument from 'pdfkit';
import type { Monitor } from '#core/monitor.ts';
import type { Imprint, Report } from '../../document/model.ts';
import { imprintText, INK } from '../cells.ts';
import { drawable } from './glyphs.ts';
import { FONTS, PAGE, Pen, type Piece, type Type } from './pen.ts';
import { blockPieces, headingPiece, titlePieces } from './pieces.ts';

const FOOTER: Type = { size: 7, colour: INK.muted };

export async function writePdf(
  given: Report,
  imprint: Imprint,
  monitor: Monitor,
): Promise<{ bytes: Uint8Array; warnings: string[] }> {
  const { report, warnings } = drawable(given);
  const doc = new PDFDocument({
    size: [PAGE.width, PAGE.height],
    margin: 0,
    font: FONTS.regular,
    bufferPages: true,
    lang: 'en',
    displayTitle: true,
    info: {
      Title: `${given.title}: ${given.kind}`,
      Creator: `Spandesk ${imprint.version}`,
      CreationDate: new Date(imprint.writtenAt),
    },
  });
  const pen = new Pen(doc);

  let top: number = PAGE.top;
  report.sections.forEach((section, i) => {
    monitor.progress(i / report.sections.length, 'Writing the report');
    const opening = i === 0 ? titlePieces(pen, report) : [headingPiece(pen, section)];
    const pieces = [...opening, ...section.blocks.flatMap((block) => blockPieces(pen, block))];
    top = flow(doc, i === report.sections.length - 1 ? withEndTogether(pieces) : pieces, top);
  });
  drawFooters(pen, report, imprint);
  doc.end();
  return { bytes: new Uint8Array(await buffer(doc)), warnings };
}

/** The least that a last page holds, where its section has that much. */
const LEAST_ENDING = (PAGE.bottom - PAGE.top) / 3;

function withEndTogether(pieces: readonly Piece[]): Piece[] {
  let [from, height] = [pieces.length, 0];
  while (from > 0 && height < LEAST_ENDING) height += pieces[--from].height;
  return pieces.map((piece, i) => (i >= from ? { ...piece, keepsNext: true } : piece));
}

/** Draws the pieces from `start` down, turning pages as needed, and returns where they end. */
function flow(doc: PDFKit.PDFDocument, pieces: readonly Piece[], start: number): number {
  let top = start;
  const place = (piece: Piece): void => {
    piece.draw(top);
    top += piece.height;
  };
  pieces.forEach((piece, i) => {
    const startsRun = !pieces[i - 1]?.keepsNext;
    const run = startsRun ? runHeight(pieces, i) : piece.height;
    const needed = run < PAGE.bottom - PAGE.top ? run : piece.height;
    if (top + needed > PAGE.bottom && top > PAGE.top) {
      // Room left at the foot of a page is not carried over.
      if (piece.isGap && !piece.keepsNext) return;
      doc.addPage();
      top = PAGE.top;
      piece.reprise?.forEach(place);
    }
    place(piece);
  });
  return top;
}

/** Of the piece at `from` and those that it keeps with it. */
function runHeight(pieces: readonly Piece[], from: number): number {
  const { height, keepsNext } = pieces[from];
  return height + (keepsNext && from + 1 < pieces.length ? runHeight(pieces, from + 1) : 0);
}

function drawFooters(pen: Pen, { title, synthetic }: Report, imprint: Imprint): void {
  const { count } = pen.doc.bufferedPageRange();
  const y = PAGE.bottom + 14;
  for (let page = 0; page < count; page++) {
    pen.doc.switchToPage(page);
    const right = [
      ...(synthetic ? ['Synthetic data'] : []),
      imprintText(imprint),
      `Page ${page + 1} of ${count}`,
    ].join('  ·  ');
    const width = pen.width(right, FOOTER);
    pen.rule(y - 4);
    pen.line(shortened(pen, title, PAGE.inner - width - 20), FOOTER, PAGE.left, y);
    pen.line(right, FOOTER, PAGE.left + PAGE.inner - width, y);
  }
}

function shortened(pen: Pen, text: string, room: number): string {
  if (pen.width(text, FOOTER) <= room) return text;
  const characters = [...text];
  while (pen.width(`${characters.join('')}…`, FOOTER) > room) characters.pop();
  return `${characters.join('')}…`;
}
